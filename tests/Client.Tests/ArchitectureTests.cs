using System.Reflection;
using System.Runtime.CompilerServices;

namespace GnrpaCluster.Client.Tests;

/// <summary>References point one way, as docs/architecture.md says.</summary>
public class ArchitectureTests
{
    private const string Prefix = "GnrpaCluster.";

    /// <summary>What each assembly may use, beside all that those may.</summary>
    private static readonly Dictionary<string, string[]> Below = new()
    {
        ["Routing"] = [],
        ["Search"] = [],
        ["Solvers"] = ["Routing", "Search"],
        ["OrTools"] = ["Solvers"],
        ["Formats"] = ["Routing"],
        ["Experiments"] = ["Solvers", "Formats"],
        ["Storage"] = ["Experiments"],
        ["Reporting"] = ["Experiments"],
        ["Tuning"] = ["Reporting"],
        ["Grains"] = ["Storage"],
        ["Outside"] = ["Experiments"],
        ["Shell"] = ["Outside", "OrTools"],
        ["Silo"] = ["Grains", "Shell"],
    };

    /// <summary>The only assemblies that may use a library.</summary>
    private static readonly Dictionary<string, string[]> Owners = new()
    {
        ["Orleans"] = ["Grains", "Silo"],
        ["Microsoft.AspNetCore"] = ["Silo"],
        ["Google"] = ["OrTools"],
        ["Npgsql"] = ["Storage", "Silo"],
        ["Microsoft.Data.Sqlite"] = ["Storage"],
        ["CsvHelper"] = ["Formats"],
        ["ExcelDataReader"] = ["Formats"],
        ["UtfUnknown"] = ["Formats"],
        ["SkiaSharp"] = ["Reporting"],
        ["System.Net.Http"] = ["Experiments"],
    };

    public static TheoryData<string> Parts => [.. Below.Keys];

    [Fact]
    public void Every_part_has_its_place() => Assert.Equal(Below.Keys.Order(),
        Directory.GetFiles(AppContext.BaseDirectory, Prefix + "*.dll")
            .Select(file => Path.GetFileName(file).Split('.')[1]).Order());

    [Theory, MemberData(nameof(Parts))]
    public void A_part_uses_only_what_lies_below_it(string part)
    {
        var used = References(part);

        Assert.Empty(used.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).Select(name => name[Prefix.Length..])
            .Except(AllBelow(part)));
        Assert.All(Owners.Where(library => !library.Value.Contains(part)),
            library => Assert.DoesNotContain(used, name => name.StartsWith(library.Key, StringComparison.Ordinal)));
    }

    [Theory, MemberData(nameof(Parts))]
    public void Only_the_library_is_public_and_its_solvers_need_nothing_but_the_runtime(string part)
    {
        if (part is "Routing" or "Search" or "Solvers")
        {
            Assert.All(References(part), name => Assert.Matches(@"^(System|GnrpaCluster)\b", name));
        }
        else if (part != "Formats")
        {
            Assert.DoesNotContain(Assembly.Load(Prefix + part).ExportedTypes,
                type => type.Namespace.StartsWith(Prefix, StringComparison.Ordinal));
        }
    }

    [Theory, MemberData(nameof(Parts))]
    public void A_part_opens_its_internals_only_to_the_parts_that_use_it(string part)
    {
        var product = Below.Keys.Select(other => Prefix + other).Append("gnrpa").ToList();
        var users = product.Where(
            other => Assembly.Load(other).GetReferencedAssemblies().Any(used => used.Name == Prefix + part));
        var friends = Assembly.Load(Prefix + part).GetCustomAttributes<InternalsVisibleToAttribute>();

        Assert.Empty(friends.Select(friend => friend.AssemblyName).Intersect(product).Except(users));
    }

    [Fact]
    public void No_two_types_share_a_name() => Assert.Empty(
        from name in Below.Keys.Select(part => Prefix + part).Append("gnrpa")
        from type in Assembly.Load(name).GetTypes()
        where !type.IsNested && type.Namespace?.StartsWith(Prefix, StringComparison.Ordinal) == true
        group type by type.Name into namesakes
        where namesakes.Count() > 1
        select namesakes.Key);

    [Fact]
    public void An_internal_type_has_the_namespace_of_its_folder()
    {
        string[] rooms = ["core", "grains", "shell", "silo", "client"];
        var internals = (
            from room in rooms
            from file in Directory.GetFiles(Repository.File(room), "*.cs", SearchOption.AllDirectories)
            let text = File.ReadAllText(file)
            where text.Contains("\ninternal ", StringComparison.Ordinal)
            let folder = Path.GetRelativePath(Repository.File(room == "core" ? room : "."), Path.GetDirectoryName(file))
            select (File: file, Text: text, Name: Prefix + folder.Replace(Path.DirectorySeparatorChar, '.'))).ToList();

        Assert.NotEmpty(internals);
        Assert.Empty(internals.Where(type => !type.Text.Contains($"namespace {type.Name};", StringComparison.OrdinalIgnoreCase))
            .Select(type => type.File));
    }

    private static IEnumerable<string> AllBelow(string part) => Below[part].Concat(Below[part].SelectMany(AllBelow));

    private static List<string> References(string part) =>
        [.. Assembly.Load(Prefix + part).GetReferencedAssemblies().Select(reference => reference.Name)];
}
