namespace GnrpaCluster.Routing;

/// <summary>Changes to an instance as it is read. Each one makes it another problem.</summary>
public sealed record InstanceOptions
{
    /// <summary>The fleet, in place of the file's. Where neither gives one, there are as many as needed.</summary>
    public int? Vehicles { get; init; }

    /// <summary>What a vehicle holds, in place of the file's.</summary>
    public double? Capacity { get; init; }

    /// <summary>A table with a row for each kind of vehicle, in place of the file's vehicles; or a workbook's sheet.</summary>
    public string? Fleet { get; init; }

    /// <summary>Keeps only so many customers, the first ones.</summary>
    public int? Customers { get; init; }

    /// <summary>How each arc is rounded, in place of the file's own rounding, which is exact unless it says otherwise.</summary>
    public Rounding? Rounding { get; init; }

    /// <summary>In kilometres an hour. Distances are then kilometres, and times are minutes.</summary>
    public double? Speed { get; init; }

    /// <summary>A file with a square matrix of distances, in place of those between the coordinates.</summary>
    public string? Distances { get; init; }

    /// <summary>A file with a square matrix of travel times. Either alone serves as both, unless there is a speed.</summary>
    public string? Times { get; init; }

    /// <summary>The unit of the matrix of distances: m, km or mi.</summary>
    public string? DistancesUnit { get; init; }

    /// <summary>The unit of the matrix of travel times: s, min or h.</summary>
    public string? TimesUnit { get; init; }

    /// <summary>The columns of a table to pass over: their headings or their numbers from 1, with commas between them.</summary>
    public string? IgnoreColumns { get; init; }

    internal static InstanceOptions None { get; } = new();

    internal bool ChangesTravel => Speed is not null || Distances is not null || Times is not null;

    /// <summary>Each option that is set, by the name of its flag and its key.</summary>
    internal IEnumerable<(string Name, object Value)> Given => new (string Name, object? Value)[]
    {
        ("vehicles", Vehicles), ("capacity", Capacity), ("customers", Customers), ("rounding", Rounding?.Name()),
        ("speed", Speed), ("distances", Distances), ("times", Times), ("distances-unit", DistancesUnit),
        ("times-unit", TimesUnit), ("ignore-columns", IgnoreColumns), ("fleet", Fleet),
    }.Where(option => option.Value is not null)!;

    /// <summary>These, and where they are silent those of <paramref name="common"/>.</summary>
    internal InstanceOptions Over(InstanceOptions common) => new()
    {
        // A table of vehicles, and their number and capacity, are two answers to one question.
        Vehicles = Vehicles ?? (Fleet is null ? common.Vehicles : null),
        Capacity = Capacity ?? (Fleet is null ? common.Capacity : null),
        Fleet = Fleet ?? (Vehicles is null && Capacity is null ? common.Fleet : null),
        Customers = Customers ?? common.Customers,
        Rounding = Rounding ?? common.Rounding,

        // So are a speed and a matrix of times.
        Speed = Speed ?? (Times is null ? common.Speed : null),
        Times = Times ?? (Speed is null ? common.Times : null),
        Distances = Distances ?? common.Distances,
        DistancesUnit = DistancesUnit ?? common.DistancesUnit,
        TimesUnit = TimesUnit ?? common.TimesUnit,
        IgnoreColumns = IgnoreColumns ?? common.IgnoreColumns,
    };

    /// <exception cref="InputException">A value is out of range.</exception>
    internal void Validate()
    {
        var fault =
            Vehicles < 1 ? Invariant($"vehicles must be at least 1, not {Vehicles}.")
            : Capacity is not (null or (> 0 and <= InstanceRules.LargestValue))
                ? Invariant($"capacity must be above 0 and at most {InstanceRules.LargestValue:0e0}, not {Capacity}.")
            : Customers is < 1 or > InstanceRules.MostCustomers
                ? Invariant($"customers must be from 1 to {InstanceRules.MostCustomers:N0}, not {Customers}.")
            : Fleet?.All(char.IsAsciiDigit) == true && !File.Exists(Fleet)
                ? "fleet names a file with a table of vehicles. For their number, give vehicles."
            : Fleet is not null && (Vehicles is not null || Capacity is not null)
                ? "with a fleet, vehicles and capacity have no use: its columns count and capacity give them."
            : Speed is not null && Distances is not null && Times is not null
                ? "with both distances and times, a speed has no use. Leave one of the three out."
            : Distances?.Length == 0 || Times?.Length == 0 ? "distances and times each name a file."
            : DistancesUnit is not (null or "m" or "km" or "mi")
                ? $"distances-unit must be m, km or mi, not {Echo.Quote(DistancesUnit)}."
            : TimesUnit is not (null or "s" or "min" or "h") ? $"times-unit must be s, min or h, not {Echo.Quote(TimesUnit)}."
            : InstanceRules.SpeedFault(Speed);
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
