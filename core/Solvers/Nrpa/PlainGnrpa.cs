using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers;

/// <summary>
/// The paper's Playout and Adapt, as its pseudo-code reads. Override <see cref="Bias"/>, <see cref="Code"/> or
/// <see cref="Adapt"/> to change one of them, and make a <see cref="PlainSolver{TSettings}"/> of it. One object serves one run.
/// </summary>
public class PlainGnrpa
{
    private readonly PolicyRules rules;
    private readonly DynamicBias dynamicBias;
    private readonly Tour tour;
    private readonly int nodes;
    private readonly double[] odds;
    private readonly List<(int Code, double Amount)> changes = [];

    /// <summary>NRPA, NRPAD or GNRPA, whichever the settings are for, with any of their variants.</summary>
    public PlainGnrpa(Instance instance, NestedSettings settings)
    {
        Instance = instance;
        Settings = settings;
        rules = settings.Rules;
        dynamicBias = new(instance);
        tour = new(instance, settings);
        nodes = instance.Nodes.Count;
        odds = new double[nodes];
    }

    /// <summary>The problem.</summary>
    public Instance Instance { get; }

    /// <summary>The run's settings.</summary>
    public NestedSettings Settings { get; }

    /// <summary>The policy that a search starts from.</summary>
    public Policy FirstPolicy() => new() { Bias = rules.Bias };

    /// <summary>The paper's code(m): under which number, from 0, a policy keeps this move's weight.</summary>
    public virtual int Code(Tour tour, int move)
    {
        var vehicle = Settings.MoveCode == MoveCode.ArcVehicle ? tour.Vehicle : 0;
        return (vehicle * nodes + tour.At) * nodes + move;
    }

    /// <summary>The paper's β(m): a finite number, which is higher for a move that looks better.</summary>
    public virtual double Bias(Tour tour, int move, BiasWeights weights)
    {
        var terms = dynamicBias.Terms(tour, move);
        return weights.Distance * terms.Distance + weights.Waiting * terms.Waiting + weights.Lateness * terms.Lateness;
    }

    /// <summary>The paper's o[m] / z for each of a state's legal moves. The span holds until the next call.</summary>
    /// <exception cref="InvalidOperationException">A weight or a bias is not a finite number.</exception>
    public ReadOnlySpan<double> Probabilities(Policy policy, Tour tour, ReadOnlySpan<int> moves)
    {
        var exponents = odds.AsSpan(0, moves.Length);
        for (var m = 0; m < moves.Length; m++)
        {
            exponents[m] = policy[Code(tour, moves[m])] / rules.Temperature + Bias(tour, moves[m], policy.Bias);
            if (!double.IsFinite(exponents[m]))
            {
                throw new InvalidOperationException(
                    $"The move from {tour.At} to {moves[m]} has a weight or a bias that is not a finite number.");
            }
        }

        return Softmax.InPlace(exponents);
    }

    /// <summary>Algorithms 2 and 3: makes a sequence likelier. All probabilities are taken before any weight changes.</summary>
    /// <param name="policy">The policy to change.</param>
    /// <param name="sequence">The moves from the root, with <see cref="Tour.Depot"/> at the end of each route.</param>
    public virtual void Adapt(Policy policy, IReadOnlyList<int> sequence)
    {
        var rate = Settings.Alpha / rules.Temperature;
        var biasGradient = default(BiasTerms);
        changes.Clear();
        tour.Restart();
        foreach (var chosen in sequence)
        {
            var moves = tour.LegalMoves();
            var probabilities = Probabilities(policy, tour, moves);
            for (var m = 0; m < moves.Length; m++)
            {
                var gradient = (moves[m] == chosen ? 1 : 0) - probabilities[m];
                changes.Add((Code(tour, moves[m]), rate * gradient));
                if (rules.BiasRate > 0)
                {
                    biasGradient = biasGradient.Plus(gradient, dynamicBias.Terms(tour, moves[m]));
                }
            }

            tour.Play(chosen);
        }

        foreach (var (code, amount) in changes)
        {
            policy[code] += amount;
        }

        policy.Bias = policy.Bias.Learn(rules.BiasRate, biasGradient);
    }

    /// <summary>Algorithm 1: fills the sequence with moves drawn from the policy, and returns its score.</summary>
    internal double Playout(Policy policy, List<int> sequence, ref RandomSource random)
    {
        sequence.Clear();
        tour.Restart();
        while (tour.LegalMoves() is { IsEmpty: false } moves)
        {
            var move = moves[Softmax.Draw(Probabilities(policy, tour, moves), random.NextDouble())];
            tour.Play(move);
            sequence.Add(move);
        }

        return tour.Score;
    }
}
