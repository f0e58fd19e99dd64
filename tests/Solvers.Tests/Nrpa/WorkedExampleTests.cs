using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Tests;

/// <summary>
/// Four customers, two to a vehicle. The longest arc is 10, the widest window is the depot's 200, and the earliest ready time
/// is 10. The expected values come from the formulas alone, evaluated with 30 digits outside this code.
/// </summary>
public sealed class WorkedExampleTests
{
    private static readonly Instance Four = Instance.FromCoordinates("four", 3, 20,
        [new(0, 0, 200, 0), new(10, 10, 40, 5), new(10, 30, 90, 5), new(10, 20, 120, 5), new(10, 15, 60, 5)],
        [new(0, 0), new(3, 4), new(6, 8), new(0, 8), new(6, 0)]);

    private static readonly Solution Routes = new([[1, 4], [3, 2]]);

    private readonly PlainGnrpa plain = new(Four, new GnrpaSettings());

    [Fact]
    public void The_bias_is_the_papers()
    {
        var steps = plain.Replay(plain.FirstPolicy(), Routes);

        // To 2 from the depot: 15 × 10/10 for the distance, 75 × 20/200 for waiting from 10 to 30, 10 × 60/200 for lateness.
        Near([-9, -25.5, -20.75, -13.125], steps[0].Biases, 1e-12);

        // To 3 from 1, which is left at 15: 15 × 5/10, no waiting, and 10 × 100/200.
        Near([-14.25, -12.5, -9.5], steps[1].Biases, 1e-12);
    }

    [Fact]
    public void Its_first_term_goes_by_distance_and_the_others_by_time()
    {
        var slow = Instance.FromMatrices("slow", 1, 1, [new(0, 0, 100, 0), new(1, 0, 50, 0), new(0, 40, 60, 0)],
            distances: [0, 2, 4, 2, 0, 1, 4, 1, 0], times: [0, 10, 30, 10, 0, 25, 30, 25, 0]);
        var timed = new PlainGnrpa(slow, new GnrpaSettings());

        var steps = timed.Replay(timed.FirstPolicy(), new([[1, 2]]));

        // To 2 from 1, which is left at 10: 15 × 1/4, 75 × 5/100 for waiting from 35 to 40, and 10 × 20/100.
        Near([-11.5, -24.5, -9.5], [.. steps[0].Biases, .. steps[1].Biases], 1e-12);
    }

    [Fact]
    public void A_playouts_probabilities_follow_from_it()
    {
        var steps = plain.Replay(plain.FirstPolicy(), Routes);

        Near([0.9840859019, 6.716980055e-8, 7.763773338e-6, 0.01590626715], steps[0].Probabilities, 1e-9);
        Near([0.008174015825, 0.04703821334, 0.9447877708], steps[1].Probabilities, 1e-9);
        Near([0.008577485414, 0.9914225146], steps[2].Probabilities, 1e-9);
    }

    [Fact]
    public void Adapt_takes_all_probabilities_before_it_changes_the_depots_row()
    {
        var policy = plain.FirstPolicy();

        plain.Learn(policy, Routes);

        Near([0.01591409809, -0.008577552584, 0.00856972164, -0.01590626715],
            [Weight(0, 1), Weight(0, 2), Weight(0, 3), Weight(0, 4)], 1e-9);
        Near([-0.008174015825, -0.04703821334, 0.05521222916], [Weight(1, 2), Weight(1, 3), Weight(1, 4)], 1e-9);

        double Weight(int from, int to) => policy[from * Four.Nodes.Count + to];
    }

    [Fact]
    public void The_kernel_has_the_same_probabilities_after_that_Adapt()
    {
        using var twins = new Twins(Four, new GnrpaSettings { Level = 1 }, seed: 1);
        twins.Enter(1);
        do
        {
            twins.Playout(double.PositiveInfinity);
        }
        while (!twins.Best(0).Routes.SelectMany(route => route).SequenceEqual([1, 4, 3, 2]));

        twins.Keep(1);
        twins.Adapt(1);

        Near([1 - 0.984576451, 1 - 0.9496060665, 1 - 0.9915671115, 0], twins.KernelLeaving(), 1e-5);
    }

    private static void Near(double[] expected, double[] actual, double share) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= share * Math.Abs(a) + 1e-20);
}
