using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers;

/// <summary>
/// The paper's move code, bias and Adapt. Override <see cref="Bias"/> or <see cref="Biases"/>, <see cref="Code"/> or
/// <see cref="Adapt"/> to change one of them, and make a <see cref="PlainSolver{TSettings}"/> of it. One object serves one run.
/// </summary>
public class PlainGnrpa
{
    private readonly DynamicBias dynamicBias;
    private readonly int nodes;

    /// <summary>A virtual call for each move is dear, and only an override needs it.</summary>
    private readonly bool hasOwnCode, hasOwnBias;

    /// <summary>NRPA, NRPAD or GNRPA, whichever the settings are for, with any of their variants.</summary>
    public PlainGnrpa(Instance instance, NestedSettings settings)
    {
        Instance = instance;
        Settings = settings;
        dynamicBias = new(instance, BiasScales.Of(instance));
        nodes = instance.Nodes.Count;
        hasOwnCode = IsOverridden(Code);
        hasOwnBias = IsOverridden(Bias);
    }

    /// <summary>The problem.</summary>
    public Instance Instance { get; }

    /// <summary>The run's settings.</summary>
    public NestedSettings Settings { get; }

    internal bool HasOwnAdapt => IsOverridden(Adapt);

    internal bool HasOwnBiases => IsOverridden(Biases);

    /// <summary>The paper's algorithms, on a tour of their own.</summary>
    private LiteralNrpa Paper => field ??= new(NewTour(), Settings.Options);

    /// <summary>
    /// Routing as a problem for <see cref="NestedSearch"/> or a search of your own, with these codes and biases.
    /// </summary>
    public Tour NewTour() => Instance.Features == Features.None ? new PaperTour(this) : new FleetTour(this);

    /// <summary>The paper's code(m): under which number a policy keeps this move's weight. It may be a hash.</summary>
    public virtual int Code(Tour tour, int move) => FirstCode(tour) + move;

    /// <summary>The paper's β(m): a finite number, which is higher for a move that looks better.</summary>
    [MethodImpl(Jit.Inline)]
    public virtual double Bias(Tour tour, int move, BiasWeights weights) => PapersBias(tour, move, weights);

    /// <summary>Writes the <see cref="Bias"/> of each of a step's moves. Overriding this one is quicker.</summary>
    [MethodImpl(Jit.Warm)]
    public virtual void Biases(Tour tour, ReadOnlySpan<int> moves, BiasWeights weights, Span<double> biases)
    {
        if (hasOwnBias)
        {
            WriteOwnBiases(tour, moves, weights, biases);
        }
        else
        {
            dynamicBias.Write(tour, moves, weights, biases);
        }
    }

    /// <summary>The paper's o[m] / z for each of a step's moves. The span holds until the next call.</summary>
    /// <exception cref="InvalidOperationException">A bias is not a finite number.</exception>
    public ReadOnlySpan<double> Probabilities(Policy policy, SequenceStep step) => Paper.Probabilities(policy, step);

    /// <summary>Algorithm 3: makes a sequence likelier. All probabilities are taken before any weight changes.</summary>
    public virtual void Adapt(Policy policy, Sequence sequence) => Paper.Adapt(policy, sequence);

    /// <summary>The policy that a search starts from.</summary>
    internal Policy FirstPolicy() => new() { Bias = Settings.Rules.Bias };

    /// <summary>Adapt, and with a <c>bias-rate</c> the same kind of step for the three weights of the bias.</summary>
    internal void Learn(Policy policy, Sequence sequence)
    {
        var rate = Settings.Rules.BiasRate;
        var gradient = rate > 0 ? BiasGradient(policy, sequence) : default;
        Adapt(policy, sequence);
        policy.Bias = policy.Bias.Learn(rate, gradient);
    }

    /// <summary>Writes the <see cref="Code"/> of each move, counted from a first one.</summary>
    [MethodImpl(Jit.Inline)]
    internal void Codes(Tour tour, ReadOnlySpan<int> moves, int first, Span<int> codes)
    {
        if (hasOwnCode)
        {
            for (var m = 0; m < moves.Length; m++)
            {
                codes[m] = first + Code(tour, moves[m]);
            }

            return;
        }

        first += FirstCode(tour);
        if (moves.Length < 8)
        {
            for (var m = 0; m < moves.Length; m++)
            {
                codes[m] = first + moves[m];
            }

            return;
        }

        ref var move = ref MemoryMarshal.GetReference(moves);
        ref var code = ref MemoryMarshal.GetReference(codes[..moves.Length]);
        var (firsts, last) = (Vector256.Create(first), (nuint)(uint)(moves.Length - 8));
        for (nuint m = 0; m < last; m += 8)
        {
            (Vector256.LoadUnsafe(ref move, m) + firsts).StoreUnsafe(ref code, m);
        }

        // The last eight may overlap those before.
        (Vector256.LoadUnsafe(ref move, last) + firsts).StoreUnsafe(ref code, last);
    }

    [MethodImpl(Jit.Inline)]
    internal double PapersBias(Tour tour, int move, BiasWeights weights) => dynamicBias.Of(tour, move, weights);

    [MethodImpl(Jit.Hot)]
    private void WriteOwnBiases(Tour tour, ReadOnlySpan<int> moves, in BiasWeights weights, Span<double> biases)
    {
        biases = biases[..moves.Length];
        for (var m = 0; m < moves.Length; m++)
        {
            biases[m] = Bias(tour, moves[m], weights);
        }
    }

    private static bool IsOverridden(Delegate method) => method.Method.DeclaringType != typeof(PlainGnrpa);

    [MethodImpl(Jit.Inline)]
    private int FirstCode(Tour tour) => (tour.Table * nodes + tour.At) * nodes;

    /// <summary>It also brings the sequence's biases up to date: they were taken with other weights.</summary>
    [MethodImpl(Jit.Warm)]
    private BiasTerms BiasGradient(Policy policy, Sequence sequence)
    {
        var tour = (Tour)Paper.Problem;
        var gradient = default(BiasTerms);
        tour.Weights = policy.Bias;
        tour.Restart();
        for (var i = 0; i < sequence.Count; i++)
        {
            var step = sequence[i];
            tour.Describe(step.Moves, step.Codes, step.Biases);
            var probabilities = Probabilities(policy, step);
            for (var m = 0; m < step.Moves.Length; m++)
            {
                gradient = gradient.Plus((m == step.Chosen ? 1 : 0) - probabilities[m], dynamicBias.Terms(tour, step.Moves[m]));
            }

            tour.Play(step.Moves[step.Chosen]);
        }

        return gradient;
    }
}
