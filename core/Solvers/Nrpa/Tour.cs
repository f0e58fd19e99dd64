using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers;

/// <summary>
/// The paper's state: routes being built one after another. A move is the customer that the vehicle goes to next, or
/// <see cref="Depot"/>. A real fleet has further moves, which are numbered after the nodes and listed last.
/// </summary>
/// <remarks><see cref="PlainGnrpa.NewTour"/> makes one, and gives it its codes and biases.</remarks>
public abstract class Tour : SearchProblem
{
    /// <summary>The first depot's node, and the move that ends a route, wherever that ends.</summary>
    public const int Depot = 0;

    private readonly PlainGnrpa algorithm;
    private readonly int nodes;
    private readonly double[] distances, times;

    /// <summary>A bit for each node.</summary>
    private readonly ulong[] customers, unserved;

    /// <summary>A random number for each node.</summary>
    private readonly ulong[] marks;

    private readonly int[] unservedList;

    /// <summary>Negative until someone asks for the list.</summary>
    private int listed;

    /// <summary>Where the arcs from <see cref="At"/> start in the matrices.</summary>
    private int row;

    private protected Tour(PlainGnrpa algorithm)
    {
        var instance = algorithm.Instance;
        this.algorithm = algorithm;
        nodes = instance.Nodes.Count;
        (distances, times) = instance.Arrays;
        customers = new ulong[(nodes + 63) / 64];
        foreach (var customer in instance.CustomerNodes)
        {
            customers[customer / 64] |= 1UL << customer;
        }

        unserved = new ulong[customers.Length];
        marks = [.. Enumerable.Range(0, nodes).Select(node => Hashes.Mix(Hashes.Mix(0, (uint)node), 0))];
        unservedList = new int[instance.Customers];
        Kind = instance.Kinds[0];
        Codes = new(instance, algorithm.Settings);
        Weights = algorithm.Settings.Rules.Bias;
        BiasMayRankMoves = algorithm.HasOwnBiases;
    }

    /// <summary>The node that the vehicle is at.</summary>
    public int At { get; private set; }

    /// <summary>When the vehicle can leave it.</summary>
    public double Time { get; private protected set; }

    /// <summary>The demand that the vehicle has served since it left a depot.</summary>
    public double Load { get; private protected set; }

    /// <summary>The vehicle's number, from 0, which is also how many are home again.</summary>
    public int Vehicle
    {
        get
        {
            BiasMayGoByVehicle = true;
            return VehiclesHome;
        }
    }

    /// <summary>The vehicle's kind.</summary>
    public VehicleKind Kind { get; private protected set; }

    /// <summary>The customers still to be served, in ascending order.</summary>
    public ReadOnlySpan<int> Unserved
    {
        get
        {
            HasToldOfOthers = true;
            return unservedList.AsSpan(0, listed >= 0 ? listed : ListUnserved());
        }
    }

    /// <inheritdoc/>
    public sealed override int TabledCodes => Codes.Count;

    /// <summary>Whether a span of biases may rank its moves against each other. An override may, until it is tried.</summary>
    internal bool BiasMayRankMoves { get; set; }

    /// <summary>
    /// Whether a move's code or bias may depend on who else is unserved. It cannot while neither has asked about that.
    /// </summary>
    private protected bool BiasMayGoByOthers { get; private set; }

    /// <summary>The same for the vehicle's number.</summary>
    private protected bool BiasMayGoByVehicle { get; private set; }

    /// <summary>Set by each answer that depends on who is unserved, such as the legal moves.</summary>
    private protected bool HasToldOfOthers { get; set; }

    private protected int VehiclesHome { get; set; }

    /// <summary>What the terms of the bias are multiplied by.</summary>
    internal BiasWeights Weights { get; set; }

    /// <summary>Which of a policy's tables of arcs the vehicle goes by.</summary>
    internal int Table { get; private protected set; }

    /// <summary>From <see cref="At"/> to the first node. The others follow.</summary>
    internal ref double Distances => ref distances[row];

    /// <summary>From <see cref="At"/> to the first node. The others follow.</summary>
    internal ref double TravelTimes => ref times[row];

    internal ReadOnlySpan<ulong> UnservedBits => unserved;

    internal ref ulong FirstUnservedBits => ref MemoryMarshal.GetArrayDataReference(unserved);

    private protected MoveCodes Codes { get; }

    /// <summary>The node that the move <see cref="Depot"/> drives to. It is <see cref="At"/> if the route just ends.</summary>
    private protected int Home { get; set; }

    /// <summary>The same for the same customers, in whatever order they were served.</summary>
    private protected ulong ServedHash { get; private set; }

    /// <summary>The length of a move.</summary>
    [MethodImpl(Jit.Inline)]
    public double DistanceTo(int node) => distances[row + NodeOf(node)];

    /// <summary>When a move would arrive, before any waiting.</summary>
    [MethodImpl(Jit.Inline)]
    public double ArrivalAt(int node) => Time + TravelTimeTo(node);

    /// <summary>Plays a whole sequence from the root, and returns its routes.</summary>
    public abstract Solution RoutesOf(IEnumerable<int> moves);

    /// <inheritdoc/>
    public sealed override int Code(int move) =>
        move < nodes ? Codes.FirstOfArcs + algorithm.Code(this, move) : FurtherCode(move);

    /// <inheritdoc/>
    public sealed override double Bias(int move)
    {
        var (code, bias) = (0, 0.0);
        Describe([move], new(ref code), new(ref bias));
        return bias;
    }

    /// <inheritdoc/>
    [MethodImpl(Jit.Warm)]
    public sealed override void Describe(ReadOnlySpan<int> moves, Span<int> codes, Span<double> biases)
    {
        HasToldOfOthers = false;

        // The further moves are no nodes, so a derived algorithm is not asked about them.
        var count = moves.Length;
        for (; count > 0 && moves[count - 1] >= nodes; count--)
        {
            codes[count - 1] = FurtherCode(moves[count - 1]);
            biases[count - 1] = algorithm.PapersBias(this, moves[count - 1], Weights);
        }

        algorithm.Codes(this, moves[..count], Codes.FirstOfArcs, codes);
        algorithm.Biases(this, moves[..count], Weights, biases[..count]);
        BiasMayGoByOthers |= HasToldOfOthers;
    }

    /// <summary>The length of the arc to a node, and when it would arrive.</summary>
    [MethodImpl(Jit.Inline)]
    internal (double Distance, double Arrival) ArcTo(int node) => (distances[row + node], Time + times[row + node]);

    /// <summary>The code of one of the further moves.</summary>
    private protected virtual int FurtherCode(int move) => throw new ArgumentOutOfRangeException(nameof(move));

    [MethodImpl(Jit.Inline)]
    private protected double TravelTimeTo(int node) => times[row + NodeOf(node)];

    [MethodImpl(Jit.Inline)]
    private protected void ServeNobody()
    {
        customers.AsSpan().CopyTo(unserved);
        ServedHash = 0;
        listed = -1;
    }

    [MethodImpl(Jit.Inline)]
    private protected void Serve(int customer)
    {
        unserved[customer >> 6] &= ~(1UL << customer);
        ServedHash += marks[customer];
        listed = -1;
    }

    [MethodImpl(Jit.Inline)]
    private protected void StandAt(int node)
    {
        At = node;
        row = node * nodes;
    }

    /// <summary>Where a move leads. The first further move is a reload, and the others have no length.</summary>
    [MethodImpl(Jit.Inline)]
    private int NodeOf(int move) => (uint)(move - 1) < (uint)(nodes - 1) ? move
        : move == Depot ? Home
        : move == nodes ? Kind.Start
        : At;

    [MethodImpl(Jit.Warm)]
    private int ListUnserved()
    {
        var count = 0;
        for (var word = 0; word < unserved.Length; word++)
        {
            for (var bits = unserved[word]; bits != 0; bits &= bits - 1)
            {
                unservedList[count++] = 64 * word + BitOperations.TrailingZeroCount(bits);
            }
        }

        return listed = count;
    }
}
