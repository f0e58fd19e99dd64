namespace GnrpaCluster.Formats;

/// <summary>Writes solutions in the layouts that other tools read. Where vehicles differ, route k is vehicle k's.</summary>
internal static class SolutionWriter
{
    /// <summary>CVRPLIB's layout for a name that ends in .sol, and SINTEF's for any other.</summary>
    public static string ForFile(string path, Instance instance, Solution solution, string reference, DateTimeOffset date) =>
        path.EndsWith(".sol", StringComparison.OrdinalIgnoreCase)
            ? Cvrplib(instance, solution)
            : Sintef(instance, solution, reference, date);

    /// <summary>SINTEF's layout. <paramref name="reference"/> says how the routes were found.</summary>
    public static string Sintef(Instance instance, Solution solution, string reference, DateTimeOffset date) => Invariant($"""
        Instance name : {Echo.Printable(instance.Name, 200)}
        Authors       : GnrpaCluster
        Date          : {date:yyyy-MM-dd}
        Reference     : {Echo.Printable(reference, 2000)}
        Solution
        {Routes(instance, solution, "Route {0} :")}
        """);

    /// <summary>
    /// CVRPLIB's layout. Its readers count lines, so where vehicles differ each has one, even if it stays at home.
    /// </summary>
    public static string Cvrplib(Instance instance, Solution solution)
    {
        var verdict = Checker.Check(instance, solution);
        var routes = Numbered(instance, solution).ToList();
        var idle = Enumerable.Range(1, instance.Kinds.Count > 1 ? instance.Fleet : 0)
            .Except(routes.Select(route => route.Number));
        routes.AddRange([.. idle.Select(vehicle => (vehicle, (IReadOnlyList<int>)[]))]);
        return Invariant($"{Lines(routes, "Route #{0}:")}Cost {verdict.CostOrDistance:0.######}\n");
    }

    /// <summary>A line for each route that visits anyone, after a label in which {0} stands for its number.</summary>
    public static string Routes(Instance instance, Solution solution, string label) => Lines(Numbered(instance, solution), label);

    private static IEnumerable<(int Number, IReadOnlyList<int> Stops)> Numbered(Instance instance, Solution solution) =>
        solution.Routes.Index().Where(route => route.Item.Count > 0)
            .Select((route, used) => (instance.Kinds.Count > 1 ? solution.VehicleOf(route.Index) : used + 1, route.Item));

    private static string Lines(IEnumerable<(int Number, IReadOnlyList<int> Stops)> routes, string label) => string.Concat(
        from route in routes
        orderby route.Number
        select $"{string.Format(null, label, route.Number)} {string.Join(' ', route.Stops)}".TrimEnd() + "\n");
}
