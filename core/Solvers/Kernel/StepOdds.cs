using System.Runtime.CompilerServices;
using Eight = GnrpaCluster.Solvers.Floats256;

namespace GnrpaCluster.Solvers;

/// <summary>One step of the best sequence, as <see cref="EagerAdapter"/> keeps it.</summary>
internal unsafe struct StepOdds
{
    /// <summary>The lanes of each, times <see cref="Share"/>, add up to its expected value less the chosen move's.</summary>
    public Eight Distance, Early, Slack;

    /// <summary>The chosen move's entry in the policy.</summary>
    public float* ChosenEntry;

    /// <summary>The other moves. Eights of lanes with no legal move are left out.</summary>
    public MoveGroup* Groups, End;

    /// <summary>What the next Adapt adds to another move's entry for each unit of odds; 0 once that is done.</summary>
    public float Loss;

    /// <summary>The chosen move's probability.</summary>
    public float Share;

    /// <summary>Takes the sums of the other moves' odds, plain and times each term. Returns their probability.</summary>
    [MethodImpl(Jit.Inline)]
    public float Settle(float others, Eight distance, Eight early, Eight slack, float rate)
    {
        Distance = distance;
        Early = early;
        Slack = slack;
        var share = Share = 1 / (1 + others);
        Loss = -rate * share;
        return others * share;
    }
}

/// <summary>Eight neighbouring moves of one step. It is eight on every processor, which fixes the order of all sums.</summary>
internal unsafe struct MoveGroup
{
    /// <summary>Over the chosen move's odds. They are 0 for that move and for an illegal one, and for no other.</summary>
    public Eight Odds;

    /// <summary>What the bias is made of (see <see cref="LiveBias"/>), each less the chosen move's.</summary>
    public Eight Distance, Early, Slack;

    /// <summary>Their entries in the policy.</summary>
    public float* Entries;

    [MethodImpl(Jit.Inline)]
    public readonly Eight WithBias(Eight entries, Eight perDistance, Eight perWaiting, Eight perSlack) =>
        entries.PlusProduct(perDistance, Distance).PlusProduct(perSlack, Slack).PlusProduct(perWaiting, Early);
}
