namespace GnrpaCluster.Solvers;

/// <summary>Adapt where the bias is fixed and all vehicles share one table. Most of it waits in <see cref="Rows"/>.</summary>
/// <param name="arena">Holds its memory.</param>
/// <param name="layout">The instance.</param>
/// <param name="exponents">Reads the policy.</param>
/// <param name="path">Takes the best sequence and its probabilities.</param>
/// <param name="first">The policy to start from.</param>
/// <param name="rate">Alpha over the temperature squared: what Adapt adds to an exponent for each unit of probability.</param>
internal sealed unsafe class LazyAdapter<T, TPart>(
    Arena arena, Layout layout, Exponents exponents, BestPath path, FirstPolicy first, double rate) : IAdapter
    where T : unmanaged, ILanes<T>
    where TPart : unmanaged, IFloats<TPart>
{
    private readonly DepotRow<T> depot = new(arena, layout, exponents, path, rate, path.Leaving + layout.Stride);

    public CustomerRows<T, TPart> Rows { get; } = new(arena, layout, exponents, path, rate);

    public void FillFirst(float* policy) => first.Fill(policy);

    public void SwitchTo(float* policy)
    {
        Rows.Forget();
        path.ForgetLeastStays();
    }

    public void Aim(float* policy, LaneSequence best) => Aim(policy, best, once: false);

    public void Adapt(float* policy)
    {
        Rows.Adapt();
        Rows.Renew(policy);
        depot.Adapt(policy);
        depot.Refresh(policy);
    }

    public void AdaptOnce(float* policy, LaneSequence best)
    {
        SwitchTo(policy);
        Aim(policy, best, once: true);
        Rows.Adapt();
        depot.Adapt(policy);
        Rows.SettleAll(policy);
    }

    private void Aim(float* policy, LaneSequence best, bool once)
    {
        path.Follow(best, Rows.Stale);
        Rows.Refresh(policy, once);
        depot.Refresh(policy);
    }
}
