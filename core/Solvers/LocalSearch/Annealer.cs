using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers.LocalSearch;

/// <summary>
/// Makes the moves of a stint, in the region of one selection, under simulated annealing. It changes nothing of its walk but the
/// prices of its own absent customers, so several can work at once.
/// </summary>
internal sealed unsafe class Annealer
{
    private readonly Walk walk;
    private readonly Network network;
    private readonly SolverSettings settings;
    private readonly Graft graft;
    private readonly Excerpt excerpt;
    private readonly Region region;
    private readonly MovePolicy policy;
    private readonly Repairer repairer;
    private readonly RuinAndRecreate mover;
    private readonly Draft current, trial, best;
    private readonly Piece lastPiece = new(), bestPiece = new();
    private readonly int[] stops;
    private RandomSource random;

    public Annealer(Walk walk, Selection selection, Network network, GnrpaLsSettings settings, long seed)
    {
        this.walk = walk;
        this.network = network;
        this.settings = settings;
        Selection = selection;
        Last = Best = selection;
        random = new(seed);
        graft = new(network, (long)random.NextBits());
        excerpt = new(network, (long)random.NextBits());
        region = new(network);
        policy = new(region, settings.Alpha, (long)random.NextBits());
        repairer = Repairer.For(region, walk.Prices, (long)random.NextBits());
        mover = new(region, walk.Prices, repairer, settings, (long)random.NextBits());
        current = new(region);
        trial = new(region);
        best = new(region);
        stops = new int[network.MostStops];
    }

    public Selection Selection { get; }

    /// <summary>How many moves the next stint has.</summary>
    public int Moves { get; set; }

    /// <summary>What had become of the selection at the end of the stint.</summary>
    public Piece Last { get; private set; }

    /// <summary>
    /// The best that became of it, if with that the walk's plan would beat its best; else the selection itself.
    /// </summary>
    public Piece Best { get; private set; }

    /// <summary>With a donor, the stint begins from a graft, and cools down to nothing.</summary>
    public void Stint(Plan? donor)
    {
        var start = (donor is null ? null : graft.Make(Selection, donor)) ?? Selection;
        Enter(start);
        policy.Centres.Clear();
        if (start != Selection)
        {
            policy.Centres.AddRange(graft.Changed.Select(region.NumberOf).Where(node => node > 0 && node <= region.Customers));
        }

        Best = Wander(start, cools: donor is not null) ? Read(best, bestPiece) : Selection;
        Last = donor is null ? Read(current, lastPiece) : Best;
    }

    private void Enter(Selection start)
    {
        excerpt.Make(start);
        region.Load(excerpt, start.Garages, walk.Prices.ClosedArc);
        repairer.Clear(current, walk.VehicleCost, start.Available);
        repairer.Clear(trial, walk.VehicleCost, start.Available);
        repairer.Clear(best, walk.VehicleCost, start.Available);
        for (var index = 0; index < start.Routes.Count; index++)
        {
            repairer.Write(current, index, start.Routes[index].Kind, excerpt.Routes[index]);
        }

        current.ListAbsent();
        repairer.Total(current);
        trial.CopyFrom(current);
        policy.MeanRoute = start.Sums.Stops / Math.Max(1f, start.Routes.Count);
        policy.Adapt();
    }

    /// <summary>Returns whether it passed a draft that would beat the walk's best, and keeps the best such.</summary>
    [MethodImpl(Jit.Hot)]
    private bool Wander(Selection start, bool cools)
    {
        var (plan, prices, own) = (walk.Plan, walk.Prices, Selection.Sums);
        var othersAreLegal = plan.Overloaded == own.Overloaded && plan.ClosedArcs == own.ClosedArcs;
        var missingElsewhere = plan.Missing - Selection.Absent.Sum(errand => network.Errands[errand].Required);
        var atStart = Score(current) - own.ClosedArcs * (double)region.ClosedArc * network.DearestRate;
        var behind = plan.Score(settings) - walk.Best.Score(settings)
            + (start.Score(network, settings) - Selection.Score(network, settings));
        var toBeat = othersAreLegal ? atStart - behind : double.NegativeInfinity;
        var found = start != Selection && Beats(ref toBeat);
        for (var moves = Moves; moves > 0; moves--)
        {
            var temperature = cools ? walk.Temperature * moves / Moves : walk.Temperature;
            var recipe = policy.Draw(current);
            var allowance = -temperature * PortableMath.Log(1 - random.NextDouble());
            var accepted = mover.Try(trial, recipe, allowance)
                && (trial.Vehicles >= current.Vehicles || MaySaveVehicle(othersAreLegal, missingElsewhere, toBeat));
            policy.Record(recipe, accepted && mover.Gain > 0 ? mover.Gain / temperature : 0, mover.Removed);
            if (accepted)
            {
                current.CopyFrom(trial);
                found |= Beats(ref toBeat);
            }
            else
            {
                trial.CopyFrom(current);
            }

            for (var index = 0; current.Absent.Missing > 0 && index < current.Absent.Count; index++)
            {
                prices.Raise(region.Member(current.Absent[index]));
            }
        }

        return found;
    }

    /// <summary>Keeps the current draft as the best, if it is legal and has a lower score than this.</summary>
    [MethodImpl(Jit.Inline)]
    private bool Beats(ref double score)
    {
        if (current.Excess > 0 || Score(current) >= score || current.ClosedArcs() > 0)
        {
            return false;
        }

        score = Score(current);
        best.CopyFrom(current);
        return true;
    }

    /// <summary>Broken rules are cheap beside a vehicle, so the trial could buy off one that is needed.</summary>
    private bool MaySaveVehicle(bool othersAreLegal, int missingElsewhere, double toBeat)
    {
        if (trial.ClosedArcs() > current.ClosedArcs())
        {
            return false;
        }

        if (walk.VehicleCost <= 0)
        {
            return trial.Excess == 0 || trial.Vehicles + walk.Plan.Vehicles - Selection.Routes.Count >= network.FewestVehicles;
        }

        var servesAsMany = missingElsewhere + trial.Absent.Missing <= walk.Best.Missing;
        return othersAreLegal && trial.Excess == 0 && (servesAsMany || Score(trial) < toBeat);
    }

    /// <summary>A draft's part of the score, which counts vehicles and absences at their true cost.</summary>
    [MethodImpl(Jit.Warm)]
    private double Score(Draft draft) =>
        draft.Cost + (settings.VehicleCost - walk.VehicleCost) * draft.Vehicles
            + settings.UnvisitedCost * draft.Absent.Missing + draft.Absent.Prizes;

    /// <summary>Fills a piece from a draft. If the exact sums find a rule broken, the selection stays as it was.</summary>
    [MethodImpl(Jit.Warm)]
    private Piece Read(Draft draft, Piece piece)
    {
        piece.Clear();
        for (var index = 0; index < region.Routes; index++)
        {
            if (!draft.IsEmpty(index))
            {
                piece.Routes.Add(new(network, repairer.KindOf(draft, index), draft.Read(index, stops)));
            }
        }

        for (var index = 0; index < draft.Absent.Count; index++)
        {
            piece.Absent.Add(region.Member(draft.Absent[index]));
        }

        return piece.Routes.TrueForAll(route => route.Trip.KeepsRules) ? piece : Selection;
    }
}
