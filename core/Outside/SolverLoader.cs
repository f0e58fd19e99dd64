using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Outside;

/// <summary>Turns the paths of <c>--solvers</c> into solvers. It is the only way by which outside code gets run.</summary>
internal static class SolverLoader
{
    private const string Expected = "a solver file (.toml), a plug-in (.dll), or a folder of them";

    /// <summary>The built-in solvers, and after them those that the paths name.</summary>
    /// <exception cref="InputException">One of them cannot be used.</exception>
    public static SolverRegistry Load(SolverRegistry builtIn, IEnumerable<string> paths)
    {
        var names = new SolverNames(builtIn);
        var byFile = new Dictionary<string, IReadOnlyList<Solver>>();
        foreach (var path in paths)
        {
            var isFolder = Directory.Exists(path);
            var found = (isFolder ? FilesIn(path) : [Existing(path)]).Sum(file => SolversOf(file).Count);
            if (found == 0)
            {
                throw Line.Whole(path).Error(isFolder
                    ? "this folder holds no solver file (.toml) and no plug-in (.dll). Its subfolders are not searched."
                    : "it has no solver. A plug-in has a public class that derives from Solver<TSettings>, with a public "
                        + "constructor that takes nothing.");
            }
        }

        return new([.. builtIn.All, .. byFile.Values.SelectMany(solvers => solvers)]);

        // A file may be named twice: by itself, and by its folder.
        IReadOnlyList<Solver> SolversOf(string file)
        {
            var whole = Path.GetFullPath(file);
            return byFile.GetValueOrDefault(whole) ?? (byFile[whole] = Read(file, names));
        }
    }

    private static List<Solver> Read(string file, SolverNames names) =>
        !HasEnding(file, ".dll") ? [SolverFile.Read(SolverFile.Parse(file), names)]
        : IsPlugin(file) ? [.. PluginSolver.Load(file, names)]
        : throw Line.Whole(file).Error("this is no .NET assembly that was built against GnrpaCluster.Solvers.");

    private static string Existing(string path) =>
        !File.Exists(path) ? throw new InputException($"--solvers {path}: there is no such file or folder. Name {Expected}.")
        : HasEnding(path, ".toml") || HasEnding(path, ".dll") ? path
        : throw new InputException($"--solvers {path}: name {Expected}. A program needs a solver file of one line or more: "
            + "command = [\"./solver\", \"{instance}\"]. A project must be built first.");

    /// <summary>Editors leave hidden copies, and a plug-in's dependencies lie beside it.</summary>
    private static IEnumerable<string> FilesIn(string folder) =>
        from file in Directory.GetFiles(folder).Order(StringComparer.Ordinal)
        where !Path.GetFileName(file).StartsWith('.')
        where HasEnding(file, ".dll") ? IsPlugin(file)
            : HasEnding(file, ".toml") && !SolverFile.IsSomethingElse(SolverFile.Parse(file))
        select file;

    private static bool HasEnding(string path, string ending) => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether an assembly uses the solver library. Reading its tables runs none of its code.</summary>
    private static bool IsPlugin(string file)
    {
        try
        {
            using var image = new PEReader(File.OpenRead(file));
            var tables = image.GetMetadataReader();
            var used = tables.AssemblyReferences.Select(handle => tables.GetString(tables.GetAssemblyReference(handle).Name));
            var name = tables.GetString(tables.GetAssemblyDefinition().Name);
            return !PluginAssembly.IsShared(name) && used.Any(PluginAssembly.IsShared);
        }
        catch (Exception error) when (error is BadImageFormatException or InvalidOperationException)
        {
            return false;
        }
    }
}
