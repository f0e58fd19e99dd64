using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Experiments;

/// <summary>What makes one solution better than another, once both serve everyone.</summary>
internal enum Objective
{
    /// <summary>Fewer vehicles, then less distance, as in the paper and SINTEF's tables.</summary>
    Vehicles,

    /// <summary>Less distance, as in the DIMACS challenge.</summary>
    Distance,

    /// <summary>Less cost: the vehicles' own, and the prizes of those left out. Without either, it is the distance.</summary>
    Cost,
}

/// <summary>What follows from an <see cref="Objective"/>.</summary>
internal static class Objectives
{
    /// <exception cref="InputException">There is no such objective.</exception>
    public static Objective Parse(string name) => name.Trim().ToLowerInvariant() switch
    {
        "vehicles" => Objective.Vehicles,
        "distance" => Objective.Distance,
        "cost" => Objective.Cost,
        _ => throw new InputException($"there is no objective {Echo.Quote(name)}. Choose vehicles, distance or cost."),
    };

    /// <summary>The objective where none is stated.</summary>
    public static Objective DefaultFor(Instance instance) =>
        instance.HasCosts || Catalogue.RecogniseWithAnyRounding(instance)?.IsRankedByCost == true
            ? Objective.Cost
            : Objective.Vehicles;

    /// <summary>The same for the rows of one table, which are ranked by vehicles if only some sets are by cost.</summary>
    /// <exception cref="InputException">Some have costs, and others are ranked by vehicles.</exception>
    public static Objective DefaultFor(IEnumerable<LabelledInstance> rows)
    {
        var labels = rows.ToLookup(row => DefaultFor(row.Instance), row => row.Label);
        if (labels.Count > 1 && rows.Any(row => row.Instance.HasCosts))
        {
            throw new InputException(
                $"{labels[Objective.Cost].First()} is ranked by cost, and {labels[Objective.Vehicles].First()} by vehicles. "
                + "Choose one for all, with objective = \"cost\" or objective = \"vehicles\" at the top of the file.");
        }

        return labels.Count == 1 ? labels.Single().Key : Objective.Vehicles;
    }

    /// <summary>What to tell where no objective was stated, and rows that are published by cost are ranked by vehicles.</summary>
    public static string? Compromise(Experiment experiment) =>
        experiment is { StatedObjective: null, Objective: Objective.Vehicles }
        && experiment.Instances.FirstOrDefault(row => DefaultFor(row.Instance) == Objective.Cost) is { } byCost
            ? $"All instances are ranked by vehicles first, although {byCost.Label} is published by cost and so has no gap. "
                + "To rank all by cost, write objective = \"cost\" at the top of the experiment's file."
            : null;

    /// <summary>The problem that is solved. Under vehicles or distance nothing has a cost, and nobody is optional.</summary>
    public static Instance Applied(this Objective? objective, Instance instance) =>
        objective is Objective.Vehicles or Objective.Distance && instance.HasCosts
            ? instance.With(instance.Rules.WithoutCosts())
            : instance;

    /// <summary>What tables call the figure beside the vehicles.</summary>
    public static string Measure(this Objective objective) => objective == Objective.Cost ? "cost" : "distance";

    /// <summary>A solver's settings where none is given.</summary>
    public static SolverSettings DefaultsOf(Solver solver, Objective? objective) =>
        objective is Objective.Distance or Objective.Cost ? solver.Defaults with { VehicleCost = 0 } : solver.Defaults;

    /// <summary>The published result to compare with, if there is one under this objective.</summary>
    public static BestKnown? BestKnownFor(this Objective objective, Instance instance) =>
        objective == Objective.Vehicles ? Catalogue.BestKnownFor(instance) : Catalogue.ShortestKnownFor(instance);
}
