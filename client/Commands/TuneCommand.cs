using System.CommandLine;
using GnrpaCluster.Experiments;
using GnrpaCluster.Reporting;
using GnrpaCluster.Routing;
using GnrpaCluster.Solvers;

namespace GnrpaCluster.Client;

/// <summary>Tunes settings on some of an experiment's instances, and judges the winner on the others.</summary>
internal static class TuneCommand
{
    private const int MostRounds = 10;

    private static readonly Argument<string> Source = new("EXPERIMENT")
    {
        Description = "A .toml file or a preset. Its lists and sweeps are the values to try",
    };

    private static readonly Option<string[]> Settings = new("--setting")
    {
        HelpName = "NAME",
        Description = "Search around this setting's value, or try NAME=A,B,C. Repeat it for more "
            + "(default: the file's lists, else the weights)",
    };

    private static readonly Option<string> Algorithm = new("--algorithm")
    {
        HelpName = "LABEL",
        Description = "Which of the file's algorithms, by label or kind",
    };

    private static readonly Option<int?> Subset = new("--subset")
    {
        HelpName = "N",
        Description = "How many instances to tune on (default: half)",
    };

    private static readonly Option<int?> Rounds = new("--rounds")
    {
        HelpName = "N",
        Description = "How often to go through the settings (default 2)",
    };

    private static readonly Option<string> Output = new("--output")
    {
        HelpName = "FILE",
        Description = "The experiment file to write (default: NAME-tuned.toml beside the report)",
    };

    public static Command Create()
    {
        var command = new Command("tune", "Search for good settings, one after another")
        {
            Source, Settings, Algorithm, Subset, Rounds, Output, SolverOptions.Paths,
        };
        Runner.AddOptionsTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using var runner = new Runner(parsed);
        var rounds = parsed.GetValue(Rounds) ?? 2;
        if (rounds is < 1 or > MostRounds)
        {
            throw new InputException($"--rounds must be from 1 to {MostRounds}, not {rounds}.");
        }

        var source = parsed.GetRequiredValue(Source);
        var file = ExperimentFile.Open(source, runner.Solvers, parsed.GivenObjective());
        var plan = new TuningPlan(file, parsed.GetValue(Algorithm), parsed.GetValue(Settings) ?? []);
        var output = OutputFile.Prepare("--output", parsed.GetValue(Output), source);
        var (tuning, heldOut) =
            TuningPlan.Split(await file.LoadInstancesAsync(parsed.Locator(), cancellation), parsed.GetValue(Subset));
        await runner.PlanAsync(plan.HeldOut([.. tuning, .. heldOut], plan.Start), redo: false, cancellation);
        var report = new ReportTarget(parsed, plan.HeldOutName);
        output ??= OutputFile.Prepare("--output", Path.Combine(report.Folder, $"{plan.TunedName}.toml"), source)!;
        await runner.OpenToWriteAsync(cancellation);
        Terminal.Say(
            $"Tuning {plan.Label} on {Prose.Count(tuning.Count, "instance")} and {Prose.Count(plan.Seeds.Count, "seed")}, "
            + $"with {heldOut.Count} held out.");

        var current = plan.SearchName;
        try
        {
            var winner = plan.Start;
            await foreach (var step in new Tuner(plan, tuning, ComputeAsync).StepsAsync(rounds))
            {
                winner = step.Best;
                Terminal.Say($"{Columns.Describe($"Round {step.Round}:", winner, step.Axis.Names)}, "
                    + $"mean score {step.BestScore:F1} (at the start {step.StartScore:F1})");
            }

            output.Write(plan.TunedFile(winner, Path.GetDirectoryName(Path.GetFullPath(output.Path))!));
            var results = await ComputeAsync(plan.HeldOut(heldOut, winner));
            TerminalTables.Print(ExperimentTables.Of(new Summary(results)));
            PrintVerdict(plan, winner, new(results));
            Console.WriteLine($"Experiment file: {Terminal.Printable(output.Path)}");
            await report.WriteAsync(await runner.Store.LoadForReportAsync(plan.HeldOutName, cancellation), cancellation);
            return ExitCode.Done;
        }
        catch (UnfinishedException)
        {
            Terminal.Say("Tuning stopped, since it needs every run. The same command carries on from here.");
            return ExitCode.NotWell;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Terminal.Say($"Interrupted. {runner.Farewell(current)}"
                + (runner.Address.IsPostgres ? "\nThe next step needs this command again." : ""));
            return ExitCode.Interrupted;
        }

        async Task<ExperimentResults> ComputeAsync(Experiment experiment)
        {
            current = experiment.Name;
            var counted = await runner.PlanAsync(experiment, redo: false, cancellation);
            await runner.SubmitAsync(experiment, counted, redo: false, cancellation);
            await runner.WaitAsync(experiment.Name, cancellation);
            var results = await runner.Store.LoadAsync(experiment.Name, details: false, cancellation);
            return results.Runs.Any(run => run.Result is null) && Shortfalls.Tell(results)
                ? throw new UnfinishedException()
                : results;
        }
    }

    private static void PrintVerdict(TuningPlan plan, SolverSettings winner, Summary heldOut)
    {
        using var output = Terminal.OpenOutput();
        var table = new TextTable("", "before", "tuned");
        foreach (var setting in plan.Names.Select(plan.Start.Named))
        {
            table.Add(setting.Name, setting.Text(plan.Start), setting.Text(winner));
        }

        var scores = heldOut.Experiment.Instances.Select(instance => heldOut.Experiment.Configurations
            .Select(column => Tuner.MeanScore([heldOut[instance, column]], plan.Start)).ToList()).ToList();
        var before = scores.Average(pair => pair[0]);
        var tuned = scores.Average(pair => pair[1]);
        table.AddRule();
        table.Add("mean score, held out", $"{before:F1}", $"{tuned:F1}");
        table.Add("instances won", Wins(0), Wins(1));
        table.Write(output, Terminal.TableWidth);
        output.WriteLine(winner == plan.Start ? "Nothing that was tried did better than the settings at the start."
            : tuned < before ? "The tuned settings also did better on the instances and seeds held out."
            : "The gain did not carry over to the instances and seeds held out.");
        output.WriteLine();

        // Scores that are equal to two decimals are a tie.
        string Wins(int side) => $"{scores.Count(pair => pair[side] < pair[1 - side] - 0.005)}";
    }

    /// <summary>Runs failed or were cancelled, and the user has been told which.</summary>
    private sealed class UnfinishedException : Exception;
}
