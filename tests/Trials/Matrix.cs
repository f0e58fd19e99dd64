using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;
using GnrpaCluster.Shell;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Trials;

/// <summary>Experiments for trials, all on one small generated instance.</summary>
internal static class Matrix
{
    private static readonly LabelledInstance Small = new("small", InstanceGenerator.Generate("r1", 25, 1));

    public static Experiment Of(string name, params Configuration[] columns) => new(name, [Small], columns);

    public static Configuration Trial(string label, int seeds, TrialSettings settings) =>
        Column(TrialSolver.Default, label, seeds, settings);

    /// <summary>The real GNRPA, with a search of a few playouts.</summary>
    public static Configuration Gnrpa(int seeds, int level = 2)
    {
        var solver = SolverRegistry.BuiltIn.Get("gnrpa");
        return Column(solver, "GNRPA", seeds, solver.Defaults.With("level", $"{level}").With("iterations", "10"));
    }

    /// <summary>The routes of a run when it is solved here and now, with no store and no silo.</summary>
    public static Solution Solve(RunSpec run)
    {
        var solver = TrialSolver.Registry.Get(run.Configuration.Kind);
        var settings = solver.Defaults.With(run.Configuration.Settings);
        return solver.Solve(run.Instance.Instance, settings is TrialSettings ? null : settings, run.Seed).Solution;
    }

    private static Configuration Column(Solver solver, string label, int seeds, SolverSettings settings) =>
        Configuration.Of(solver, settings, label, [.. Enumerable.Range(1, seeds)]);
}
