using System.Text.RegularExpressions;
using GnrpaCluster.Experiments;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Outside.Definition;

/// <summary>Sees that an outside solver's kind and settings can be typed, and hide nothing else.</summary>
internal sealed partial class SolverNames(SolverRegistry builtIn)
{
    private readonly Dictionary<string, string> owners =
        builtIn.All.ToDictionary(solver => solver.Kind, _ => "a built-in algorithm", StringComparer.OrdinalIgnoreCase);

    /// <exception cref="InputException">No setting may have this name.</exception>
    public static string CheckSetting(string name) =>
        !Name().IsMatch(name) ? throw new InputException(
            $"{Echo.Quote(name)} cannot be a setting, which is also a flag. Use letters, digits and hyphens.")
        : SolverRegistry.IsKeyOrFlag(name) || CommandTemplate.OwnNames.Contains(name) ? throw new InputException(
            $"'{name}' is a key, a flag or a placeholder already. Give the setting another name.")
        : name;

    /// <exception cref="InputException">The kind is taken, or cannot be one.</exception>
    public string TakeKind(string kind, string source) =>
        !Name().IsMatch(kind) ? throw new InputException(
            $"{Echo.Quote(kind)} cannot be a kind. Give it a kind of up to 60 letters, digits and hyphens.")
        : owners.TryAdd(kind, source) ? kind
        : throw new InputException($"the kind '{kind}' is taken by {owners[kind]}. Give this solver another kind.");

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9._+-]{0,59}\z")]
    private static partial Regex Name();
}
