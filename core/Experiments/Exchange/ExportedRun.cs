using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Experiments.Exchange;

/// <summary>A line of an export as it is read: a set of claims, until <see cref="Checked"/> has looked at them.</summary>
internal sealed record ExportedRun(
    int Format, string Experiment, string Instance, string Label, string Algorithm, JsonObject Settings, int Seed, RunState State)
{
    /// <summary>Tools such as spreadsheets may have rounded a line's figures to what tables print.</summary>
    private const double Tolerance = 0.0051;

    private const int MostAttempts = 1_000_000;

    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
    };

    public ExportedDefinition? Definition { get; init; }

    public JsonElement? InstanceData { get; init; }

    public int[][]? Routes { get; init; }

    public int[]? RouteVehicles { get; init; }

    public int? Vehicles { get; init; }

    public double? Distance { get; init; }

    public double? Cost { get; init; }

    public int? Unvisited { get; init; }

    public bool? Feasible { get; init; }

    public double? Score { get; init; }

    public long? Playouts { get; init; }

    public double? Seconds { get; init; }

    public double? CpuSeconds { get; init; }

    public StopReason? StoppedBy { get; init; }

    public JsonObject? ChosenSettings { get; init; }

    public string? NoSolution { get; init; }

    public double[][]? Trace { get; init; }

    public int Attempts { get; init; }

    public FailedTry[] Failures { get; init; } = [];

    public string? Error { get; init; }

    public string? Silo { get; init; }

    public string? Cpu { get; init; }

    public string? CpuModel { get; init; }

    public double? CpuSpeed { get; init; }

    public string? Version { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>The run, with every figure that the routes decide worked out from them.</summary>
    /// <exception cref="InputException">The checker refuses the routes, or finds other figures than the line claims.</exception>
    public RunRecord Checked(RunSpec spec, SolverSettings settings)
    {
        if (Attempts is < 0 or > MostAttempts)
        {
            throw new InputException($"it cannot have had {Attempts} attempts.");
        }

        if (Failures.Length > Attempts || Array.Exists(Failures, failure => failure is null))
        {
            throw new InputException("its failures must each have a silo and an error, and be no more than its attempts.");
        }

        if (State != RunState.Done)
        {
            return new(spec, State, Attempts, null, Error) { Failures = Failures };
        }

        if (Routes is null || Array.Exists(Routes, route => route is null))
        {
            throw new InputException("it is marked as done, but has no routes.");
        }

        var solution = new Solution(Routes, RouteVehicles);
        var verdict = Checker.Check(spec.Instance.Instance, solution);
        if (verdict.Violations.FirstOrDefault(violation => !settings.Allows(violation)) is { } broken)
        {
            throw new InputException($"the checker refuses it: {broken.Message}.");
        }

        var score = settings.Score(verdict);
        Compare("unvisited", Unvisited, verdict.Unvisited);
        Compare("vehicles", Vehicles, verdict.Vehicles);
        Compare("distance", Distance, verdict.Distance);
        Compare("cost", Cost, verdict.CostOrDistance);
        Compare("score", Score, score);
        if (Feasible == !verdict.Feasible)
        {
            throw new InputException(
                $"the checker finds it {(verdict.Feasible ? "feasible" : "infeasible")}, and the line says otherwise.");
        }

        if (this is not { Playouts: >= 0, Seconds: >= 0 and < 1e12, CpuSeconds: >= 0 and < 1e12, FinishedAt: not null }
            || StoppedBy == StopReason.Cancelled)
        {
            throw new InputException("playouts, seconds, cpu_seconds, stopped_by or finished_at is missing or impossible.");
        }

        if (ChosenSettings?.All(pair => IsChoice(pair.Key, pair.Value)) == false)
        {
            throw new InputException("its chosen_settings must be names of settings, each with numbers or true.");
        }

        var solve = new SolveResult
        {
            Solution = solution,
            Verdict = verdict,
            Score = score,
            Playouts = Playouts.Value,
            Seconds = Seconds.Value,
            CpuSeconds = CpuSeconds.Value,
            Trace = CheckedTrace(score),
            StoppedBy = StoppedBy ?? StopReason.Finished,
            Chosen = ChosenSettings,
            WhyNoSolution = verdict.ServesNobody ? NoSolution : null,
        };
        var result = new RunResult(solve, Plain(Silo), Plain(Cpu), Plain(Version), FinishedAt.Value.ToUniversalTime())
        {
            Processor = CpuSpeed is > 0 and < 1e12 ? new(Plain(CpuModel), CpuSpeed.Value) : null,
        };
        return new(spec, RunState.Done, Attempts, result) { Failures = Failures };
    }

    /// <summary>They go into the command that repeats a run, so the only text is counts with slashes between them.</summary>
    private static bool IsChoice(string name, JsonNode? value) =>
        name.All(letter => char.IsAsciiLetterLower(letter) || letter == '-') && value?.GetValueKind() switch
        {
            JsonValueKind.Number or JsonValueKind.True => true,
            JsonValueKind.String => value.ToString().All(letter => char.IsAsciiDigit(letter) || letter == '/'),
            _ => false,
        };

    private static string Plain(string? text) => Echo.Printable(text ?? "unknown", 200);

    private static void Compare(string figure, double? claimed, double found)
    {
        if (claimed is { } value && !(Math.Abs(value - found) <= Tolerance + 1e-12 * Math.Abs(found)))
        {
            throw new InputException($"the line gives {figure} as {value}, but the checker finds {found}.");
        }
    }

    private List<TracePoint> CheckedTrace(double score)
    {
        var trace = new List<TracePoint>();
        foreach (var point in Trace ?? [])
        {
            var before = trace.Count == 0 ? new(0, 0, double.MaxValue) : trace[^1];
            if (point is not [var playouts, var seconds, var value]
                || !(playouts >= before.Playouts && seconds >= before.Seconds && seconds < 1e12
                    && value <= Math.Max(before.Score, score)))
            {
                throw new InputException(
                    "its trace is not a list of [playouts, seconds, score] in which the score falls as time passes.");
            }

            // Earlier solutions are not in the file, but no curve may go below the one that was checked.
            trace.Add(new((long)playouts, seconds, value < score - Tolerance ? score : value));
        }

        return trace;
    }
}
