using System.Security.Cryptography;

namespace GnrpaCluster.Routing.Tests;

public class CatalogueTests
{
    private static string R101 => Repository.Shared("data/solomon/r101.txt");

    [Fact]
    public void Every_benchmark_file_at_hand_is_what_its_entry_says()
    {
        string[] files = [.. Directory.GetFiles(Repository.Shared("data/solomon")),
            .. Directory.GetFiles(Repository.Shared("data/homberger"))];

        Assert.Equal(68, files.Length);
        Assert.All(files, file =>
        {
            var instance = InstanceFile.Read(file, warn: Assert.Fail);
            var entry = Catalogue.Find(Path.GetFileNameWithoutExtension(file));

            Assert.Same(entry, Catalogue.Recognise(instance));
            Assert.Equal(entry.Sha256, Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file))));
            Assert.Equal((entry.Name, entry.Customers, entry.Fleet, InstanceGenerator.CapacityOf(entry.Class)),
                (instance.Name, instance.Customers, instance.Fleet, (int)instance.Capacity));
        });
    }

    [Fact]
    public void Every_best_known_value_is_the_published_one_and_fits_its_fleet()
    {
        Assert.Equal(File.ReadLines(Repository.Shared("data/best-known.csv")).Skip(1).Order(),
            Catalogue.All.Select(entry => $"{entry.Name},{entry.Best.Vehicles},{entry.Best.Distance:F2}").Order());
        Assert.All(Catalogue.All, entry => Assert.InRange(entry.Best.Vehicles, 1, entry.Fleet));
    }

    [Fact]
    public void The_shortest_known_values_are_the_published_ones_and_hold_only_for_truncated_arcs()
    {
        var truncated = new InstanceOptions { Rounding = Rounding.Dimacs };

        Assert.Equal(File.ReadLines(Repository.Shared("data/best-known-dimacs.csv")).Skip(1).Order(),
            Catalogue.All.Select(entry => $"{entry.Name},{entry.Shortest.Vehicles},{entry.Shortest.Distance:F1}").Order());
        Assert.Equal(new(20, 1637.7), Catalogue.ShortestKnownFor(InstanceFile.Read(R101, truncated)));
        Assert.Null(Catalogue.ShortestKnownFor(InstanceFile.Read(R101, truncated with { Vehicles = 19 })));
        Assert.Null(Catalogue.ShortestKnownFor(InstanceFile.Read(R101)));
    }

    [Fact]
    public void A_benchmark_is_known_by_its_content_in_any_format_and_under_any_name()
    {
        var copy = InstanceFile.Read(Repository.Shared("data/vrplib/R101.vrp")).Named("mine");

        Assert.Equal((new BestKnown(19, 1650.80), "R1"), (Catalogue.BestKnownFor(copy), Catalogue.ClassOf(copy)));
        Assert.Equal(InstanceFile.Read(R101).ContentHash, copy.ContentHash);
    }

    [Fact]
    public void A_changed_problem_is_never_compared_with_the_best_known_value()
    {
        var real = InstanceFile.Read(R101);
        InstanceOptions[] changes =
        [
            new() { Customers = 25 }, new() { Rounding = Rounding.Dimacs }, new() { Rounding = Rounding.Nearest },
            new() { Capacity = 199 }, new() { Vehicles = 18 },
        ];
        Instance[] others =
        [
            .. changes.Select(change => InstanceFile.Read(R101, change)),
            Instance.FromMatrix("r101", 25, 200, real.Nodes, new double[101 * 101], real.Coordinates),
            Instance.FromCoordinates("r101", 25, 200, real.Nodes, [new(35.25, 35), .. real.Coordinates.Skip(1)]),
            Eight.Instance.Named("R101"),
        ];

        Assert.All(others, other => Assert.Null(Catalogue.BestKnownFor(other)));
        Assert.DoesNotContain(real.ContentHash, others.Select(other => other.ContentHash));
    }

    [Fact]
    public void The_best_known_value_holds_for_any_fleet_that_can_drive_it() =>
        Assert.Equal(19, Catalogue.BestKnownFor(InstanceFile.Read(R101, new() { Vehicles = 19, Customers = 100 })).Vehicles);
}
