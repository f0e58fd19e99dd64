using System.Text.Json;
using CsCheck;

namespace GnrpaCluster.Reporting.Tests;

public class ScipyTests
{
    /// <summary>Values from 0 to 4 tie all the time, within a row and between differences.</summary>
    [Fact]
    public async Task The_statistics_agree_with_SciPy_on_tables_with_many_ties()
    {
        using var scratch = new Gnrpa();
        var python = await PythonWithScipyAsync(scratch);
        var tables = Gen.Int[3, 12].SelectMany(algorithms => Gen.Int[0, 4].Array[algorithms].Array[8, 60]).Cases(60).ToList();
        var file = scratch.Folder.Write("tables.json", JsonSerializer.Serialize(tables));

        var scipy = await scratch.StartProgram(python, Repository.File("tests/Reporting.Tests/scipy_statistics.py"), file)
            .EndAsync();

        var answers = JsonSerializer.Deserialize<double[][]>(scipy.Expect(0).Output);
        Assert.Equal(tables.Count, answers.Length);
        foreach (var (table, expected) in tables.Zip(answers))
        {
            var friedman = Friedman.Test<int>(table);
            double[] ours =
            [
                friedman.ChiSquared,
                friedman.P,
                friedman.CriticalDifference,
                friedman.MeanRanks[0],
                MeanInterval.Of([.. table.Select(row => (double)row[0])]).Value.Margin.Value,
                Wilcoxon.Test(table.Select(row => (double)row[1] - row[0]), mostExactPairs: 0).P,
            ];
            Assert.All(expected.Zip(ours), pair => Assert.Equal(pair.First, pair.Second, tolerance: 1e-7));
        }
    }

    /// <summary>Debian's package is for Debian's Python, which need not be the first on PATH.</summary>
    private static async Task<string> PythonWithScipyAsync(Gnrpa scratch)
    {
        foreach (var python in new[] { "/usr/bin/python3", Requirement.Program("python3") }.Where(File.Exists))
        {
            if ((await scratch.StartProgram(python, "-c", "import scipy").EndAsync()).ExitCode == 0)
            {
                return python;
            }
        }

        Requirement.Need(false, "python3 has no SciPy");
        return null;
    }
}
