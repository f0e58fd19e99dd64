using GnrpaCluster.Experiments;
using GnrpaCluster.Reporting;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Tuning.Racing;

/// <summary>How a budget of runs is divided among races and candidates.</summary>
internal sealed class RacingBudget
{
    private const int FewestOpeningHeats = 5;

    /// <summary>Fitting the <see cref="ScoreModel"/> takes cubic time, so a budget for more gives each more heats.</summary>
    private const int MostCandidates = 300;

    /// <summary>More races would leave each step too small a share of the budget to fill a cluster.</summary>
    private const int MostRaces = 12;

    /// <exception cref="InputException">It is too small for one race, or more than an experiment may hold.</exception>
    public RacingBudget(int runs, int axes)
    {
        Runs = runs;
        Elites = 2 + int.Log2(axes);
        var least = (Elites + 1) * (FewestOpeningHeats + 1);
        if (runs < least || runs > Experiment.MostRuns)
        {
            throw new InputException(
                $"--budget must be from {least} to {Experiment.MostRuns:N0} runs to race {Prose.Count(axes, "setting")}, "
                + $"not {runs:N0}. About {300 * axes} would do well.");
        }

        OpeningHeats = Math.Max(FewestOpeningHeats, (int)Math.Ceiling((double)runs / MostCandidates));

        // A greater budget buys both more races and larger ones: 1,000 runs make 8.
        var wanted = Math.Min((int)Math.Sqrt(runs / 15.0), MostRaces);

        // A later race must have room for the elites and for as many newcomers.
        Races = Math.Clamp(runs / (Elites * (OpeningHeats + RunsEachInFinal)), 1, wanted);
    }

    public int Runs { get; }

    public int Races { get; }

    /// <summary>How many candidates go on from one race to the next.</summary>
    public int Elites { get; }

    /// <summary>The heats before a race's first test.</summary>
    public int OpeningHeats { get; }

    /// <summary>The runs for each candidate. They are few, because the next race learns more from many candidates.</summary>
    private int RunsEach => OpeningHeats + OpeningHeats / 5;

    /// <summary>The last of several races has to tell close candidates apart.</summary>
    private int RunsEachInFinal => 2 * OpeningHeats;

    /// <summary>The runs of a race, given what those before it have spent. Races count from 1.</summary>
    public int Share(int race, int spentBefore) => (Runs - spentBefore) / (Races - race + 1);

    /// <summary>How many new candidates a race with so many runs takes.</summary>
    public int Newcomers(int race, int share) => race == 1
        ? share / RunsEach
        : (share - Elites * OpeningHeats) / (race == Races ? RunsEachInFinal : RunsEach);
}
