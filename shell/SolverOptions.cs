using System.CommandLine;
using GnrpaCluster.Experiments;

namespace GnrpaCluster.Shell;

/// <summary>Which solvers a command has.</summary>
internal static class SolverOptions
{
    public static SolverRegistry Solvers(this ParseResult parsed) => SolverRegistry.BuiltIn;
}
