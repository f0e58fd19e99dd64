namespace GnrpaCluster.Solvers;

/// <summary>
/// The paper's Adapt, and with it the probability of every step of the best sequence. A playout needs nothing else for as long
/// as it follows that sequence.
/// </summary>
internal sealed unsafe class Guide<T, TPart>
    where T : unmanaged, ILanes<T>
    where TPart : unmanaged, IFloats<TPart>
{
    private readonly DepotRow<T> depot;

    /// <summary>
    /// The rate is alpha over the temperature squared: what Adapt adds to an exponent for each unit of probability.
    /// </summary>
    public Guide(Arena arena, Layout layout, Exponents exponents, double rate)
    {
        Trail = new(arena, layout);
        Leaving = arena.Zeroed<float>(2 * layout.Stride);
        Rows = new(arena, layout, exponents, Trail, rate, Leaving);
        depot = new(arena, layout, exponents, Trail, rate, Leaving + layout.Stride);
        Trail.Clear();
    }

    public Trail Trail { get; }

    public CustomerRows<T, TPart> Rows { get; }

    /// <summary>For each of the trail's slots, the probability of any move but the trail's.</summary>
    public float* Leaving { get; }

    /// <summary>Says that the policy is another one, so that no odds hold.</summary>
    public void Forget()
    {
        Rows.Forget();
        Trail.ForgetLeastStays();
    }

    /// <summary>Sets the sequence that Adapt moves towards: once only, or any number of times.</summary>
    public void Aim(float* policy, Sequence best, bool once = false)
    {
        Trail.Follow(best, Rows.Stale);
        Rows.Refresh(policy, once);
        depot.Refresh(policy);
    }

    /// <summary>One Adapt. Part of it may wait in <see cref="Rows"/>, which playouts allow for.</summary>
    public void Adapt(float* policy)
    {
        Rows.Adapt();
        Rows.Renew(policy);
        depot.Adapt(policy);
        depot.Refresh(policy);
    }

    /// <summary>One Adapt of a policy that is about to be copied, so that none of it may wait.</summary>
    public void AdaptOnce(float* policy, Sequence best)
    {
        Forget();
        Aim(policy, best, once: true);
        Rows.Adapt();
        depot.Adapt(policy);
        Rows.SettleAll(policy);
    }
}
