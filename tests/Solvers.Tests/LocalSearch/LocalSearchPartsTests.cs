using CsCheck;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Tests;

public class LocalSearchPartsTests
{
    private const ulong NoBlinks = ulong.MaxValue;

    [Fact]
    public void Portable_exp_and_log_agree_with_the_c_library() => Gen.Double[-700, 700].ForAll(x =>
    {
        Assert.Equal(1, PortableMath.Exp(x) / Math.Exp(x), 2e-11);
        Assert.Equal(x, PortableMath.Log(Math.Exp(x)), 2e-11);
    }, count: 5000);

    [Theory]
    [InlineData("r1", 90)]
    [InlineData("rc2", 40)]
    [InlineData("c1", 70)]
    public void The_scan_finds_the_cheapest_place_that_the_checker_allows(string kind, int customers)
    {
        var instance = InstanceGenerator.Generate(kind, customers, 5);
        var network = new Network(instance);
        var plan = new Plan(network);
        for (var customer = 1; customer <= customers; customer++)
        {
            var cost = double.PositiveInfinity;
            var slot = InsertionScan.Cheapest(network, plan, customer, NoBlinks, ref cost);

            Assert.Equal(CheapestByChecker(instance, plan.ToSolution(), customer), cost, 1e-9);
            if (slot >= 0)
            {
                plan.Insert(customer, slot);
            }
            else if (plan.Vehicles < network.Fleet)
            {
                Assert.True(plan.Write(plan.SpareRoute(), [(short)customer]));
            }
        }
    }

    [Fact]
    public void Adapt_teaches_playouts_a_plan_whose_vehicles_go_home_early()
    {
        var network = new Network(InstanceGenerator.Generate("r2", 40, 1));
        var (player, policy) = (new ArcPolicy(network, new(new GnrpaLsSettings(), null, default), 1), new float[41 * 41]);
        var (taught, played) = (new Plan(network), new Plan(network));
        player.Playout(policy, network.Fleet, taught);
        var route = taught.Read(0, new short[40]).ToArray();
        Assert.True(taught.Write(0, route.AsSpan(..2)) && taught.Write(taught.SpareRoute(), route.AsSpan(2..)));

        Assert.Equal(0, Repeats());
        for (var round = 0; round < 5; round++)
        {
            player.Adapt(policy, taught, 20);
        }

        Assert.InRange(Repeats(), 60, 100);

        int Repeats() => Enumerable.Range(0, 100).Count(_ =>
        {
            player.Playout(policy, network.Fleet, played);
            return Routes(played).SetEquals(Routes(taught));
        });

        static HashSet<string> Routes(Plan plan) => [.. plan.ToSolution().Routes.Select(visits => string.Join(' ', visits))];
    }

    private static double CheapestByChecker(Instance instance, Solution solution, int customer) => (
        from route in solution.Routes
        from at in Enumerable.Range(0, route.Count + 1)
        let verdict = Checker.Check(instance, new([[.. route.Take(at), customer, .. route.Skip(at)]]))
        where verdict.Violations.Count == verdict.Unvisited
        select verdict.Distance - Checker.Check(instance, new([route])).Distance).Append(double.PositiveInfinity).Min();
}
