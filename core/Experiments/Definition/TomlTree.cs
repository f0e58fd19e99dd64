using System.Globalization;
using System.Text.RegularExpressions;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace GnrpaCluster.Experiments.Definition;

/// <summary>Turns TOML text into values with their lines. Keys may be in any letter case, with hyphens or underscores.</summary>
internal sealed partial class TomlTree(string source)
{
    private const int LongestQuote = 60;

    /// <exception cref="InputException">The text is not TOML.</exception>
    public static TomlValue Parse(string text, string source)
    {
        var tree = new TomlTree(source);
        var document = tree.Syntax(CodeFence().Replace(text, ""));
        var root = new TomlValue(source, 1, "") { Entries = [] };
        tree.Fill(root, document.KeyValues);
        foreach (var header in document.Tables)
        {
            tree.Fill(tree.Open(root, header), header.Items);
        }

        return root;
    }

    /// <summary>What comes along when an example is pasted from a Markdown page.</summary>
    [GeneratedRegex("^ *```[a-z]* *$", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex CodeFence();

    private static string[] Path(KeySyntax key) => [Name(key.Key), .. key.DotKeys.Select(part => Name(part.Key))];

    private static string Name(BareKeyOrStringValueSyntax? key) =>
        ((key as BareKeySyntax)?.Key?.Text ?? (key as StringValueSyntax)?.Value ?? "").Trim()
            .ToLowerInvariant().Replace('_', '-');

    private static TomlValue Add(TomlValue table, TomlValue entry)
    {
        if (table[entry.Key] is { } earlier)
        {
            throw entry.Error($"{entry.Key} is already given on line {earlier.LineNumber}. Remove one of them.");
        }

        (table.Entries ?? throw entry.Error($"{table.Key} is a value, so it cannot hold '{entry.Key}'.")).Add(entry);
        return entry;
    }

    private DocumentSyntax Syntax(string text)
    {
        var document = Attempt(text);

        // Word processors curl the quotes. Inside a proper string they are the user's own, so this is only a second try.
        var straight = text.Replace('“', '"').Replace('”', '"').Replace('„', '"').Replace('‘', '\'').Replace('’', '\'');
        if (document.HasErrors && Attempt(straight) is { HasErrors: false } straightened)
        {
            return straightened;
        }

        if (document.Diagnostics.Where(d => d.Kind == DiagnosticMessageKind.Error).MinBy(d => d.Span.Start.Offset) is { } fault)
        {
            var line = text.Split('\n').ElementAtOrDefault(fault.Span.Start.Line)?.Trim() ?? "";
            var advice = line.Contains('\\', StringComparison.Ordinal) ? "Write paths with / and not \\."
                : "Words and times need quotes, as in \"60s\"; decimals need a point; lists need [ ].";
            throw new Line(source, fault.Span.Start.Line + 1, line)
                .Error($"cannot read `{Echo.Printable(line, LongestQuote)}` as TOML. {advice}");
        }

        return document;
    }

    private DocumentSyntax Attempt(string text)
    {
        try
        {
            // Repeated keys are found while the tree is built, where other spellings of one key count as well.
            return SyntaxParser.Parse(text, source, validate: false);
        }
        catch (TomlException fault)
        {
            throw new Line(source, fault.Line ?? 0, "").Error($"this is not TOML that can be read. {fault.Message}");
        }
    }

    /// <summary>The table that a <c>[header]</c> or <c>[[header]]</c> starts.</summary>
    private TomlValue Open(TomlValue root, TableSyntaxBase header)
    {
        var path = Path(header.Name!);
        var parent = Descend(root, path[..^1], header);
        var table = At(header, path[^1]) with { Entries = [] };
        if (header is not TableArraySyntax)
        {
            return parent[table.Key] is null ? Add(parent, table)
                : throw table.Error($"[{table.Key}] stands twice. Write [[{table.Key}]], with double brackets, above each.");
        }

        (parent[table.Key]?.Items ?? Add(parent, At(header, table.Key) with { Items = [] }).Items!).Add(table);
        return table;
    }

    private TomlValue Descend(TomlValue table, string[] path, SyntaxNode where) => path.Aggregate(table, (outer, key) =>
        outer[key] is { } inner ? inner.Items?.LastOrDefault() ?? inner : Add(outer, At(where, key) with { Entries = [] }));

    private TomlValue Fill(TomlValue table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var path = Path(pair.Key!);
            Add(Descend(table, path[..^1], pair), Value(pair.Value!, path[^1]));
        }

        return table;
    }

    private TomlValue Value(ValueSyntax value, string key) => value switch
    {
        ArraySyntax list => At(value, key) with { Items = [.. list.Items.Select(item => Value(item.Value!, key))] },
        InlineTableSyntax table => Fill(At(value, key) with { Entries = [] }, table.Items.Select(item => item.KeyValue!)),
        StringValueSyntax text => Scalar(value, key, SettingType.Text, text.Value ?? ""),
        IntegerValueSyntax whole => Scalar(value, key, SettingType.Whole, whole.Value.ToString(CultureInfo.InvariantCulture)),
        FloatValueSyntax real => Scalar(value, key, SettingType.Fraction, real.Value.ToString(CultureInfo.InvariantCulture)),
        BooleanValueSyntax flag => Scalar(value, key, SettingType.Switch, flag.Value ? "true" : "false"),
        _ => throw At(value, key).Error($"{key} cannot be a date or a time of day. Write a duration as \"90s\" or \"30m\"."),
    };

    private TomlValue Scalar(SyntaxNode node, string key, SettingType type, string text) =>
        At(node, key) with { Scalar = text, ScalarType = type };

    private TomlValue At(SyntaxNode node, string key) => new(source, node.Span.Start.Line + 1, key);
}
