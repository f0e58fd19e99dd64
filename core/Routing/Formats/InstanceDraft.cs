namespace GnrpaCluster.Routing;

/// <summary>A node as a file gives it.</summary>
/// <param name="Line">Where it stands.</param>
/// <param name="Who">What messages call it, in the file's own numbering.</param>
/// <param name="Node">Its values.</param>
/// <param name="Point">Where it lies.</param>
internal sealed record DraftRow(Line Line, string Who, Node Node, Point? Point)
{
    /// <summary>Its row and column in the file's matrix.</summary>
    public int Place { get; init; }

    /// <summary>Where its demand stands, in a format that gives that a line of its own.</summary>
    public Line DemandLine { get; init; } = Line;
}

/// <summary>What a file says, whatever its format, before options are applied and it is checked as a whole.</summary>
internal sealed class InstanceDraft(string file)
{
    private const int LongestName = 80, MostWarnings = 10;

    private readonly List<string> warnings = [];

    public Line File { get; } = Line.Whole(file);

    public string? Name { get; set; }

    public int? Fleet { get; set; }

    public double? Capacity { get; set; }

    /// <summary>The depot, then the customers.</summary>
    public List<DraftRow> Rows { get; } = [];

    /// <summary>The distance between two rows' places, where the file gives a matrix.</summary>
    public Func<int, int, double>? Matrix { get; set; }

    /// <summary>The travel time between two rows' places, where that is not their distance.</summary>
    public Func<int, int, double>? Times { get; set; }

    public double? Speed { get; set; }

    public bool IsGeographic { get; set; }

    /// <summary>The rounding that holds unless options ask for another.</summary>
    public Rounding Rounding { get; init; }

    /// <summary>A finished instance, so that options can be applied to it.</summary>
    public static InstanceDraft Of(Instance instance, string file)
    {
        var draft = new InstanceDraft(file)
        {
            Name = instance.Name,
            Fleet = instance.Fleet,
            Capacity = instance.Capacity,
            Rounding = instance.Rounding,
            Matrix = instance.HasOwnMatrix ? instance.Distance : null,
            Times = instance is { HasOwnTimes: true, Speed: null } ? instance.TravelTime : null,
            Speed = instance.Speed,
            IsGeographic = instance.IsGeographic,
        };
        draft.Rows.AddRange(instance.Nodes.Select((node, place) =>
            new DraftRow(draft.File, InstanceRules.Who(place), node, instance.Coordinates?[place]) { Place = place }));
        return draft;
    }

    /// <summary>Notes what was passed over or assumed. It is told only if the file is accepted.</summary>
    public void Warn(Line line, string message) => warnings.Add(line.Say($"warning: {message}"));

    public Instance Build(InstanceOptions options, Action<string>? warn = null)
    {
        var rows = KeptRows(options.Customers);
        rows.ForEach(CheckRow);
        CheckDepot(rows[0]);
        var capacity = options.Capacity ?? Capacity ?? throw File.Error(
            "it does not say what a vehicle holds. Give that with --capacity, or 'capacity' in an experiment file.");

        if (Matrix is not null && Rounding != Rounding.Exact && (options.Rounding ?? Rounding) != Rounding)
        {
            throw File.Error($"its matrix is already rounded ({Rounding.Name()}). Take another rounding from the original file.");
        }

        // Until the instance is known to be sound, it bears the file's name, which its own messages then start with.
        var fleet = options.Vehicles ?? Fleet ?? rows.Count - 1;
        var instance = new Instance(File.File, fleet, capacity, rows.ConvertAll(row => row.Node), new()
        {
            Coordinates = rows[0].Point is null ? null : rows.ConvertAll(row => row.Point!.Value),
            IsGeographic = IsGeographic,
            Distances = MatrixOf(Matrix, rows),
            Times = MatrixOf(Times, rows),
            Speed = Speed,
            Rounding = options.Rounding ?? Rounding,
        });
        Reach.RefuseUnservable(instance, rows);

        warnings.Take(MostWarnings).ToList().ForEach(warning => warn?.Invoke(warning));
        if (warnings.Count > MostWarnings)
        {
            warn?.Invoke(File.Say(Invariant($"{warnings.Count - MostWarnings} more warnings.")));
        }

        var given = string.IsNullOrWhiteSpace(Name) ? Path.GetFileNameWithoutExtension(File.File) : Name;
        var name = Line.Printable(given, LongestName).Trim();
        return instance.Named(Catalogue.Find(name) is { } benchmark && Catalogue.Recognise(instance) == benchmark ? benchmark.Name
            : name.Length > 0 ? name : "instance");
    }

    private static void CheckRow(DraftRow row)
    {
        if (InstanceRules.Fault(row.Node) is { } fault)
        {
            throw (row.Node.Demand < 0 ? row.DemandLine : row.Line).Error($"{row.Who} {fault}");
        }
    }

    private static void CheckDepot(DraftRow depot)
    {
        if (depot.Node.Demand != 0)
        {
            throw depot.DemandLine.Error(Invariant($"this is taken for the depot, but it has a demand of {depot.Node.Demand}. ") +
                "Put the depot first, with a demand of 0.");
        }

        if (depot.Node.Service != 0)
        {
            throw depot.Line.Error(Invariant($"the depot has a service time of {depot.Node.Service}, which is not supported. ") +
                "Set it to 0, and add any loading time to the depot's ready time.");
        }
    }

    private List<DraftRow> KeptRows(int? customers) =>
        Rows.Count < 2 ? throw File.Error("it lists no customers. An instance needs a depot and at least one customer.")
        : customers >= Rows.Count
            ? throw File.Error(Invariant($"it has {Rows.Count - 1} customers, fewer than the {customers} asked for."))
        : Rows[..(customers + 1 ?? Rows.Count)];

    private static double[]? MatrixOf(Func<int, int, double>? entry, List<DraftRow> rows)
    {
        if (entry is null)
        {
            return null;
        }

        var matrix = GC.AllocateUninitializedArray<double>(rows.Count * rows.Count);
        for (var index = 0; index < matrix.Length; index++)
        {
            matrix[index] = entry(rows[index / rows.Count].Place, rows[index % rows.Count].Place);
        }

        return matrix;
    }
}
