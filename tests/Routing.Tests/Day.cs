namespace GnrpaCluster.Routing.Tests;

/// <summary>The delivery day under Inputs/places, and ways to write it again.</summary>
internal static class Day
{
    public const string Fleet = "vehicles,4\ncapacity,50\n", Headings = "name,lat,lon,demand,ready,due,service";

    public static readonly string[] Names = ["Depot", "Bakery", "School", "Clinic", "Garage", "Library", "Market", "Station"];

    public static InstanceOptions Thirty { get; } = new() { Speed = 30 };

    public static InstanceOptions Roads { get; } = new() { Distances = File("km.csv"), Times = File("minutes.csv") };

    public static string Csv { get; } = Text("day.csv");

    public static Instance AtThirty { get; } = InstanceFile.Read(File("day.csv"), Thirty, Assert.Fail);

    public static Instance OnRoads { get; } = InstanceFile.Read(File("day.csv"), Roads, Assert.Fail);

    public static string File(string name) => Eight.Sample($"places/{name}");

    public static string Text(string name) => System.IO.File.ReadAllText(File(name));

    /// <summary>The fleet, the headings, and a line for each stop.</summary>
    public static string Table(string headings, Func<Stop, FormattableString> row) =>
        $"{Fleet}{headings}\n" + string.Concat(Stops().Select(stop => FormattableString.Invariant(row(stop)) + "\n"));

    public static IEnumerable<Stop> Stops() =>
        AtThirty.Nodes.Zip(AtThirty.Coordinates, Names).Select((stop, number) => new Stop(
            number, stop.Third, stop.Second.Y, stop.Second.X, stop.First.Demand, At(stop.First.Ready), At(stop.First.Due),
            stop.First.Service));

    private static DateTime At(double minutes) => new DateTime(2024, 3, 4).AddMinutes(minutes);

    internal sealed record Stop(
        int Number, string Name, double Lat, double Lon, double Demand, DateTime Ready, DateTime Due, double Service)
    {
        /// <summary>The first four columns of <see cref="Headings"/>.</summary>
        public string Head => $"{Name},{Lat},{Lon},{Demand}";

        /// <summary>The last four.</summary>
        public string Tail => $"{Demand},{Ready:HH:mm},{Due:HH:mm},{Service}";
    }
}
