using Xunit;

namespace GnrpaCluster.Support;

/// <summary>Things outside the .NET SDK that a test needs.</summary>
public static class Requirement
{
    /// <summary>Skips the test and says why; fails it where <c>GNRPA_TEST_STRICT</c> promises that nothing is missing.</summary>
    public static void Need(bool present, string whatIsMissing)
    {
        if (!present && Environment.GetEnvironmentVariable("GNRPA_TEST_STRICT") == "1")
        {
            Assert.Fail(whatIsMissing);
        }

        Assert.SkipUnless(present, whatIsMissing);
    }

    /// <summary>The full path of a program on PATH, or in one of some other folders.</summary>
    public static string Program(string name, params string[] elsewhere)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Concat(elsewhere)
            .Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Need(path is not null, $"{name} is not on PATH");
        return path!;
    }
}
