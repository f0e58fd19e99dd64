using System.CommandLine;
using System.CommandLine.Parsing;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Shell;

/// <summary>Says in one line what is wrong with a command line.</summary>
internal static class Usage
{
    public static string Problem(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var help = command is RootCommand ? "See: gnrpa --help" : $"See: gnrpa {command.Name} --help";
        if (command is RootCommand)
        {
            var commands = command.Subcommands.Select(known => known.Name);
            return parsed.UnmatchedTokens is [var word, ..] && !word.StartsWith('-')
                ? $"there is no command '{word}'. Did you mean '{Spelling.Nearest(word, commands)}'? {help}"
                : $"name a command first, then its options. {help}";
        }

        if (StrayOption(parsed) is { } stray)
        {
            var nearest = Spelling.Nearest(stray, command.Options.Select(option => option.Name).Append("--help"));
            return $"{command.Name} has no option {stray}. Did you mean {nearest}? {help}";
        }

        var error = parsed.Errors[0];
        return error.SymbolResult switch
        {
            ArgumentResult { Tokens: [], Parent: CommandResult } missing =>
                $"{command.Name} needs {missing.Argument.Name.ToUpperInvariant()}. {help}",
            OptionResult { Tokens: [], Implicit: false } option => $"{option.Option.Name} needs a value. {help}",
            OptionResult { Tokens: [var token] } option when error.Message.StartsWith("Cannot parse", StringComparison.Ordinal) =>
                $"{option.Option.Name} cannot be '{token.Value}'. {help}",
            _ => $"{error.Message} {help}",
        };
    }

    /// <summary>The first unknown option. The parser alone would take it for an argument, such as a file's name.</summary>
    public static string? StrayOption(ParseResult parsed) => parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash)
        ? null
        : parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal))?.Split('=')[0];
}
