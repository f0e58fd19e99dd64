using System.Numerics;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Experiments.Definition;

/// <summary>
/// An experiment file or a preset, with every key and value checked but no instance read and no grid multiplied out.
/// </summary>
internal sealed class ExperimentFile
{
    private readonly TomlValue instances;
    private readonly Func<Objective?, IReadOnlyList<AlgorithmBlock>> blocksUnder;

    /// <param name="text">The TOML.</param>
    /// <param name="path">Names the file in messages. Instances' paths are relative to it.</param>
    /// <param name="solvers">The algorithms on offer.</param>
    /// <param name="objective">In place of the file's.</param>
    /// <exception cref="InputException">The file is at fault; the message gives the line.</exception>
    public ExperimentFile(string text, string path, SolverRegistry solvers, Objective? objective = null)
    {
        var root = TomlTree.Parse(text, path);
        root.AllowOnly(
            [.. Keys, .. SolverSettings.CostNames],
            key => key is "kind" or "label" or "sweep" || solvers.Settings.Any(setting => setting.Name == key)
                ? $"{key} belongs below an [[algorithm]] line."
                : null);
        instances = root["instances"] ?? throw new InputException(
            $"{path}: it names no instances. Add a line such as instances = [\"solomon/c1\"] at the top.");
        var algorithms = root["algorithm"] ?? throw new InputException(
            $"{path}: it names no algorithm. Add the line [[algorithm]], and below it a kind such as kind = \"gnrpa\".");

        var name = root["name"]?.Text ?? Path.GetFileNameWithoutExtension(path);
        Name = (root["name"] ?? root).Blame(() => ExperimentName.Checked(name));
        Folder = Path.GetDirectoryName(path) ?? "";
        Options = new InstanceEntries(Folder).Options(root);
        var seeds = root["seeds"] is { } given ? SeedList.Read(given) : SeedList.One;
        var stated = root["objective"] is { Text: var word } entry ? entry.Blame(() => Objectives.Parse(word)) : (Objective?)null;
        Objective = objective ?? stated;

        // Distance or cost from the command line replaces all that the top of the file says about vehicles.
        var costs = SolverSettings.CostNames.Except(objective is null or Experiments.Objective.Vehicles ? [] : ["vehicle-cost"])
            .Select(name => root[name]).OfType<TomlValue>().ToList();
        blocksUnder = inForce =>
            [.. algorithms.OneOrMore.Select(table => new AlgorithmBlock(table, seeds, solvers, inForce, costs))];
        Blocks = blocksUnder(Objective);
    }

    /// <summary>The keys at the top of a file, beside the costs, which may stand there too.</summary>
    public static IReadOnlyList<string> Keys { get; } =
        ["name", "instances", "seeds", "algorithm", .. InstanceEntries.OptionKeys, "objective"];

    public string Name { get; }

    public string? Preset { get; private init; }

    /// <summary>What instances' paths are relative to.</summary>
    public string Folder { get; }

    public InstanceOptions Options { get; }

    /// <summary>Null where none was given, and <see cref="For"/> has not chosen cost.</summary>
    public Objective? Objective { get; private set; }

    public IReadOnlyList<AlgorithmBlock> Blocks { get; private set; }

    /// <summary>Where the instances come from, each once.</summary>
    public IReadOnlyList<InstanceSource> Sources => field ??=
        [.. instances.OneOrMore.SelectMany(entry => new InstanceEntries(Folder).Resolve(entry, Preset is not null)).Distinct()];

    /// <summary>Opens a preset by its name, or a file by its path; <c>.toml</c> may be left out.</summary>
    public static ExperimentFile Open(string presetOrPath, SolverRegistry solvers, Objective? objective = null)
    {
        if (Presets.Find(presetOrPath) is { } preset)
        {
            return new(Presets.Text(preset), preset, solvers, objective) { Preset = preset };
        }

        var path = !File.Exists(presetOrPath) && File.Exists(presetOrPath + ".toml") ? presetOrPath + ".toml" : presetOrPath;
        if (!Path.Exists(path) && !path.AsSpan().ContainsAny('.', '/', '\\'))
        {
            throw new InputException(
                $"there is no preset or file {Echo.Quote(path)}. {Presets.Advice(path)} For your own, give its .toml file.");
        }

        var text = TextFile.ReadAll(path, "an experiment file");
        return !text.Contains("algorithm", StringComparison.OrdinalIgnoreCase) && InstanceFile.IsOne(text)
            ? throw new InputException($"{path}: this is an instance, not an experiment file. For one run, use 'gnrpa solve'. "
                + "For many, write a file with 'gnrpa new', and list the instance in it.")
            : new(text, path, solvers, objective);
    }

    /// <summary>Reads the instances and multiplies the grids out.</summary>
    /// <exception cref="InputException">There are too many runs, or an instance or a label is at fault.</exception>
    /// <exception cref="OutOfReachException">A benchmark cannot be had.</exception>
    public async Task<Experiment> ExpandAsync(InstanceLocator locator, CancellationToken cancellation)
    {
        Experiment.CheckSize(
            Name, Sources.Count * Blocks.Aggregate(BigInteger.Zero, (runs, block) => runs + block.RunsPerInstance));
        var configurations = Columns.Of(Blocks);
        var rows = await LoadInstancesAsync(locator, cancellation);
        var settled = For(rows);
        return new(Name, rows, settled == this ? configurations : Columns.Of(settled.Blocks), Preset, settled.Objective);
    }

    /// <summary>The instances, as the objective has them solved.</summary>
    /// <exception cref="InputException">One is at fault, or two differ only in costs that the objective drops.</exception>
    public async Task<IReadOnlyList<LabelledInstance>> LoadInstancesAsync(InstanceLocator locator, CancellationToken cancellation)
    {
        var loaded = await locator.LoadAsync(Sources, Options, cancellation);
        var rows = loaded.Select(row => row with { Instance = Objective.Applied(row.Instance) }).ToList();
        if (rows.GroupBy(row => row.Instance.ContentHash, row => row.Label).FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            throw instances.Error(
                $"{string.Join(" and ", twins)} differ only in costs or prizes. "
                + "Keep one of them, or write objective = \"cost\".");
        }

        return rows;
    }

    /// <summary>This file, with the objective that its instances call for if it states none.</summary>
    /// <exception cref="InputException">They call for different ones.</exception>
    public ExperimentFile For(IReadOnlyList<LabelledInstance> rows)
    {
        if (Objective is not null || instances.Blame(() => Objectives.DefaultFor(rows)) == Experiments.Objective.Vehicles)
        {
            return this;
        }

        var byCost = (ExperimentFile)MemberwiseClone();
        byCost.Objective = Experiments.Objective.Cost;
        byCost.Blocks = blocksUnder(byCost.Objective);
        return byCost;
    }
}
