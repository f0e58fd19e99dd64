using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Tests;

public sealed class LaneOrderTests
{
    [Theory]
    [InlineData(100, false)]
    [InlineData(101, true)]
    public void Only_large_instances_have_their_lanes_by_latest_arrival(int customers, bool expected) =>
        Assert.Equal(expected, IsByLatestArrival(InstanceGenerator.Generate("R1", customers, seed: 1)));

    [Fact]
    public void Where_no_window_closes_early_the_lanes_follow_the_best_sequence()
    {
        var tight = InstanceGenerator.Generate("R1", 120, seed: 1);
        Node[] nodes = [.. tight.Nodes.Select(node => node with { Ready = 0, Due = tight.Nodes[0].Due })];

        Assert.False(IsByLatestArrival(Instance.FromCoordinates("open", tight.Fleet, tight.Capacity, nodes, tight.Coordinates)));
    }

    /// <summary>Everyone is in one place, so that a vehicle can arrive at the very moment at which a block closes.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1e9)]
    public void A_block_is_skipped_as_soon_as_its_last_window_has_closed(double opening)
    {
        const int Customers = 200;
        var customers = Enumerable.Range(0, Customers).Select(index => opening + 0.1 * (index * 37 % Customers + 1))
            .Select(due => new Node(Demand: 0, Ready: due, Due: due, Service: 0));
        var instance =
            Instance.FromCoordinates("point", 1, 1, [new(0, opening, opening + 99, 0), .. customers], new Point[Customers + 1]);
        using var arena = new Arena();
        var layout = new Layout(arena, instance, new GnrpaSettings(), BiasScales.Of(instance));

        for (var lane = 0; lane < Customers; lane++)
        {
            var position = layout.EarliestAt(lane);
            Assert.True(layout.Allows(position, lane));
            Assert.Equal(lane / Layout.Block * Layout.Block, layout.SkipClosedBlocks(0, layout.Clock(position)));
        }
    }

    internal static bool IsByLatestArrival(Instance instance)
    {
        using var arena = new Arena();
        return new Layout(arena, instance, new GnrpaSettings(), BiasScales.Of(instance)).IsByLatestArrival;
    }
}
