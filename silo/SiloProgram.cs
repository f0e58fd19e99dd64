using GnrpaCluster.Shell;

namespace GnrpaCluster.Silo;

/// <summary><c>dotnet run --project silo -- OPTIONS</c> is <c>gnrpa silo OPTIONS</c>.</summary>
internal static class SiloProgram
{
    private static Task<int> Main(string[] args) =>
        CommandShell.RunAsync(CommandShell.StartsWorker(args) ? args : ["silo", .. args], [SiloCommand.Create()]);
}
