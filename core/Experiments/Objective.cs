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
}

/// <summary>What follows from an <see cref="Objective"/>.</summary>
internal static class Objectives
{
    /// <exception cref="InputException">There is no such objective.</exception>
    public static Objective Parse(string name) => name.Trim().ToLowerInvariant() switch
    {
        "vehicles" => Objective.Vehicles,
        "distance" => Objective.Distance,
        _ => throw new InputException($"there is no objective {Line.Quote(name)}. Choose vehicles or distance."),
    };

    /// <summary>A solver's settings where none is given.</summary>
    public static SolverSettings DefaultsOf(Solver solver, Objective? objective) =>
        objective == Objective.Distance ? solver.Defaults with { VehicleCost = 0 } : solver.Defaults;

    /// <summary>The published result to compare with, if there is one under this objective.</summary>
    public static BestKnown? BestKnownFor(this Objective objective, Instance instance) =>
        objective == Objective.Distance ? Catalogue.ShortestKnownFor(instance) : Catalogue.BestKnownFor(instance);
}
