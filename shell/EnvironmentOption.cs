using System.CommandLine;

namespace GnrpaCluster.Shell;

/// <summary>
/// An option that an environment variable may give. The variable is no default value, since help would print it.
/// </summary>
internal sealed class EnvironmentOption : Option<string>
{
    public EnvironmentOption(string name, string variable, string valueName, string description)
        : base(name) => (Variable, HelpName, Description) = (variable, valueName, $"{description} [env: {variable}]");

    public string Variable { get; }
}
