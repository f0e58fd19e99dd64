namespace GnrpaCluster.Solvers;

/// <summary>
/// The paper's Adapt, and with it the probability of every step of the best sequence, in <see cref="BestPath.Leaving"/>. A
/// playout needs nothing else for as long as it follows that sequence.
/// </summary>
internal unsafe interface IAdapter
{
    /// <summary>Writes the policy that a search starts from.</summary>
    void FillFirst(float* policy);

    /// <summary>Says that the policy is another one, so that no odds hold.</summary>
    void SwitchTo(float* policy);

    /// <summary>Sets the sequence that <see cref="Adapt"/> moves towards, any number of times.</summary>
    void Aim(float* policy, LaneSequence best);

    /// <summary>One Adapt of the policy that playouts draw from.</summary>
    void Adapt(float* policy);

    /// <summary>One Adapt of a policy that is about to be copied. Only <see cref="SwitchTo"/> may follow.</summary>
    void AdaptOnce(float* policy, LaneSequence best);
}
