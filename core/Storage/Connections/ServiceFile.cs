using GnrpaCluster.Routing;

namespace GnrpaCluster.Storage;

/// <summary>libpq's <c>pg_service.conf</c>: sets of keywords, each under a name in square brackets.</summary>
internal static class ServiceFile
{
    /// <summary>A service's keywords, from the first of the files that defines it.</summary>
    /// <exception cref="InputException">None does, or its definition is malformed.</exception>
    public static Dictionary<string, string> Read(string service, string[] files)
    {
        foreach (var file in files.Where(File.Exists))
        {
            var lines = ReadLines(file).Select(line => line.Trim()).Where(line => line is not ("" or ['#', ..]));
            if (lines.SkipWhile(line => line != $"[{service}]").ToList() is [_, .. var rest])
            {
                return rest.TakeWhile(line => !line.StartsWith('['))
                    .Select(line => line.Split('=', 2) is [_, _] pair ? pair : throw new InputException(
                        $"{file} has a line under [{service}] that is not of the form name=value."))
                    .DistinctBy(pair => pair[0])
                    .ToDictionary(pair => pair[0], pair => pair[1]);
            }
        }

        throw new InputException(
            $"the service {service} (PGSERVICE, or service in --db) is not defined in {string.Join(" or ", files)}.");
    }

    private static string[] ReadLines(string file)
    {
        try
        {
            return File.ReadAllLines(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot read the service file {file}: {error.Message}", error);
        }
    }
}
