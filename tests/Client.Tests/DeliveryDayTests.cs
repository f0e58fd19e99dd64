using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace GnrpaCluster.Client.Tests;

/// <summary>A day with latitudes, clock times and road matrices, from its files to the drivers and through a store.</summary>
public sealed partial class DeliveryDayTests : IDisposable
{
    private const string Roads = "--distances km.csv --times minutes.csv", Search = "--algorithm gnrpa-ls --playout-limit 2000";

    private readonly Gnrpa gnrpa = new();

    public DeliveryDayTests()
    {
        foreach (var file in Directory.GetFiles(Repository.File("tests/Routing.Tests/Inputs/places")))
        {
            File.Copy(file, gnrpa.Folder.File(Path.GetFileName(file)));
        }
    }

    public void Dispose() => gnrpa.Dispose();

    [Fact]
    public async Task The_plan_gives_each_stop_in_clock_times_and_can_be_checked()
    {
        Replace("day.csv", "Market", "\"=Marché, \"\"north\"\"\"");
        Replace("km.csv", "Market", "\"=Marché, \"\"north\"\"\"");

        await RunAsync($"solve day.csv {Roads} {Search} --output plan.csv");

        var plan = File.ReadAllLines(gnrpa.Folder.File("plan.csv"));
        Assert.Equal("vehicle,stop,customer,name,arrival,start,departure,load,demand,ready,due,distance,lat,lon", plan[0]);
        Assert.Equal(1 + 7 + 2 * 3, plan.Length);
        Assert.Contains("1,6,\"'=Marché, \"\"north\"\"\",08:15:30,09:35,09:50,0,19,09:35,10:05,11.8,47.12543,-1.54596",
            plan.Select(row => row[2..]));
        Assert.Contains("Distance:   105.30", await RunAsync($"check day.csv plan.csv {Roads}"));
    }

    [Fact]
    public async Task The_map_has_a_line_for_each_vehicle_with_longitudes_first()
    {
        await RunAsync($"solve day.xlsx --speed 30 {Search} --output routes.geojson --plot routes.svg");

        var features = JsonNode.Parse(File.ReadAllText(gnrpa.Folder.File("routes.geojson")))["features"].AsArray()
            .ToLookup(feature => (string)feature["geometry"]["type"]);
        Assert.Equal(84.483258, features["LineString"].Sum(line => (double)line["properties"]["distance"]), 1e-5);
        Assert.All(features["LineString"],
            line => Assert.Equal("[-1.5536,47.2184]", line["geometry"]["coordinates"][0].ToJsonString()));
        Assert.Equal(8, features["Point"].Select(point => (string)point["properties"]["name"]).Distinct().Count());
        Assert.Contains("Longitude", File.ReadAllText(gnrpa.Folder.File("routes.svg")));
    }

    [Fact]
    public async Task No_output_replaces_a_matrix() => Assert.Contains("this command already uses that file",
        (await gnrpa.RunAsync($"solve day.csv {Roads} --output km.csv".Split(' '))).Expect(2).Errors);

    [Fact]
    public async Task Names_and_clock_times_survive_the_store_an_export_and_the_reports_command()
    {
        gnrpa.Folder.Write("week/day.toml", """
            speed = 30
            instances = [
              "../day.csv",
              { file = "../day.csv", distances = "../km.csv", times = "../minutes.csv" },
              { file = "../day.xlsx", speed = 40, name = "quick" },
            ]
            [[algorithm]]
            kind = "gnrpa-ls"
            playout-limit = 2000
            """);
        await RunAsync("run week/day.toml");

        // The same problems under another name for one stop: the runs are shared, and the names are not.
        Replace("day.csv", "Market", "Harbour");
        Replace("km.csv", "Market", "Harbour");
        await RunAsync("run week/day.toml");
        gnrpa.Folder.Write("day.jsonl", await RunAsync("export day --json"));
        await RunAsync("import day.jsonl --db other.db");
        await RunAsync("report day --db other.db --out again");

        var page = WebUtility.HtmlDecode(File.ReadAllText(gnrpa.Folder.File("again/index.html")));
        var commands = Command().Matches(page).Select(match => match.Value).ToList();
        Assert.Equal(3, commands.Count);
        Assert.Contains("day (distances km.csv, times minutes.csv)", page);
        var onRoads = commands.Single(line => line.Contains("minutes"));
        var outcome = await gnrpa.ShellAsync($"cd again && {onRoads} --output plan.csv");
        Assert.Contains("Distance:   105.30", outcome.Expect(0).Output);
        Assert.Contains("Harbour,08:15:30,09:35,09:50", File.ReadAllText(gnrpa.Folder.File("again/plan.csv")));
    }

    [GeneratedRegex("(?<=>)gnrpa solve [^<]*")]
    private static partial Regex Command();

    private async Task<string> RunAsync(string line) => (await gnrpa.RunAsync(line.Split(' '))).Expect(0).Output;

    private void Replace(string file, string old, string changed) =>
        gnrpa.Folder.Write(file, File.ReadAllText(gnrpa.Folder.File(file)).Replace(old, changed));
}
