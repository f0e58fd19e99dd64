using System.Security.Cryptography;
using static GnrpaCluster.Routing.Tests.Eight;

namespace GnrpaCluster.Routing.Tests;

public class TsptwTests
{
    private static readonly string Four = File.ReadAllText(Sample("other/tsptw-matrix.txt"));
    private static readonly string Lkh = File.ReadAllText(Sample("other/lkh-scale.vrptw"));

    [Fact]
    public void The_thirty_published_tours_check_at_their_costs_and_are_known_by_content()
    {
        var tours = File.ReadLines(Repository.Shared("data/tsptw/best_known.txt")).Skip(1)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToList();

        Assert.Equal(30, tours.Count);
        Assert.All(tours, tour =>
        {
            var bytes = File.ReadAllBytes(Repository.Shared($"data/tsptw/{tour[0]}"));
            var instance = Read(bytes);
            var verdict = Checker.Check(instance, new([tour[3..].Select(int.Parse)]));
            var published = new BestKnown(1, double.Parse(tour[1], provider: null));

            Assert.True(verdict.Feasible);
            Assert.Equal(published.Distance, verdict.Distance, 0.005 + 1e-9);
            Assert.Equal((published, published), (Catalogue.BestKnownFor(instance), Catalogue.ShortestKnownFor(instance)));
            Assert.Equal(tour[0], Catalogue.Recognise(instance).Name + ".txt");
            Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(bytes)), Catalogue.Recognise(instance).Sha256);
            Assert.Null(Catalogue.BestKnownFor(Read(bytes, new() { Rounding = Rounding.Nearest })));
        });
    }

    [Theory]
    [InlineData("tsptw/n100w20.001.txt", 100, 1), InlineData("tsptw/rbg010a.tw", 10, 1), InlineData("tsptw/N20ft301.dat", 19, 1)]
    [InlineData("lkh3/C101.25.3.vrptw", 25, 3), InlineData("lkh3/C101.100.10.vrptw", 100, 10)]
    [InlineData("lkh3/C102.100.10.vrptw", 100, 10)]
    public void Other_sets_are_read(string file, int customers, int fleet)
    {
        var instance = InstanceFile.Read(Repository.Shared($"data/{file}"), warn: Assert.Fail);

        Assert.Equal((customers, fleet), (instance.Customers, instance.Fleet));
    }

    [Fact]
    public void Rows_may_be_wrapped_commented_or_saved_by_a_spreadsheet() => Assert.All(
        [
            Four.With("0 10 20", "0 10\n20"),
            $"# four\n{Four}# Sum of service times: 15\n",
            Four.Replace(" ", ",").Replace("\n", ",,\r\n"),
        ],
        text => Assert.Equal(Read(Four).ContentHash, Read(text).ContentHash));

    [Theory]
    [InlineData("15 5 12 25", "15 5 12", "line 3: in a TSPTW of 4 nodes this row needs 4 values, and has 3.")]
    [InlineData("30 90\n", "", "the window of customer 3 is missing. Is it cut short?")]
    [InlineData("30 90\n", "30 90\n1 2\n", "line 10: a TSPTW of 4 nodes ends with its 4 windows")]
    [InlineData("20 60", "60 20", "line 8: customer 2 is due (20) before it is ready (60).")]
    [InlineData("12 25", "-12 25", "from customer 1 to customer 2 is -12")]
    public void A_damaged_file_is_refused(string old, string changed, string message) =>
        Assert.Contains(message, Refusal(Four.With(old, changed)));

    /// <summary>The arc is the root of 34, 5.83095.</summary>
    [Theory]
    [InlineData("FLOOR_2D", 10, 5.8), InlineData("FLOOR_2D", 1, 5), InlineData("FLOOR_2D", 1000, 5.83)]
    [InlineData("EXACT_2D", 1000, 5.831), InlineData("CEIL_2D", 1, 6)]
    public void Lkhs_scale_says_to_what_parts_arcs_are_rounded(string type, int scale, double arc)
    {
        var text = Lkh.With("SCALE : 10", $"SCALE : {scale}").With("FLOOR_2D", type);

        Assert.Equal((arc, 10), (Read(text).Distance(0, 1), Read(text).Nodes[1].Due));
        Assert.Equal(Math.Sqrt(34), Read(text, new() { Rounding = Rounding.Exact }).Distance(0, 1));
    }

    [Fact]
    public void A_solution_with_too_many_vehicles_is_told_of_the_flag() => Assert.EndsWith("give --vehicles 2.",
        Assert.Single(new SolutionReview(Read(Lkh), SolutionReader.Read(new MemoryStream("1\n2"u8.ToArray()), "s")).Notes));
}
