namespace GnrpaCluster.Tuning.Racing;

/// <summary>
/// Elitist iterated racing, after López-Ibáñez, Dubois-Lacoste, Pérez Cáceres, Birattari and Stützle (2016). Here the races
/// overlap: before each wait, some of the next race's newcomers are entered, and their runs fill the slots that would be idle.
/// Their numbers come from a <see cref="Cloud"/>, and not from around one elite each. The race's test decides
/// who is dropped, and a <see cref="ScoreModel"/> ranks the others, so that the luckiest does not win.
/// </summary>
internal sealed class IteratedRacing
{
    /// <summary>The share of the next race's open places that is filled at each step.</summary>
    private const double EarlyShare = 0.25;

    private readonly Scoreboard board;
    private readonly RacingBudget budget;
    private readonly HeatSupply supply;
    private readonly ScoreModel model;
    private readonly CandidateSampler sampler;

    public IteratedRacing(Scoreboard board, RacingBudget budget)
    {
        this.board = board;
        this.budget = budget;
        var dice = new Dice(board.Plan.Seeds);
        supply = new(board.Instances, board.Plan, dice);
        model = new(board);
        sampler = new(board, model, budget.Races, dice);
    }

    public async IAsyncEnumerable<TuningStage> RunAsync()
    {
        IReadOnlyList<Candidate> elites = [];
        var next = new Race(board, supply, budget.OpeningHeats);
        next.Enter(board.Start);
        for (var number = 1; next is not null; number++)
        {
            var race = next;
            next = number < budget.Races ? new Race(board, supply, budget.OpeningHeats) : null;
            var share = budget.Share(number, board.Asked - race.Spent);
            Fill(race, number, budget.Newcomers(number, share) - race.Entrants, elites);
            race.Begin(elites, share);

            var survivors = next is null ? 1 : budget.Elites;
            var nextPlaces = budget.Newcomers(number + 1, share);
            while (race.TryStep(survivors))
            {
                if (next is null)
                {
                    race.AskAhead();
                }
                else
                {
                    Fill(next, number + 1, (int)Math.Ceiling(EarlyShare * (nextPlaces - next.Entrants)), elites);
                }

                await race.JudgeAsync();
                model.Learn();
                elites = [.. model.Ranked(race.Alive).Take(survivors)];
                sampler.Follow(number, model.Ranked(race.Standings));
            }

            var stage = new TuningStage($"Race {number}", board.Plan.Names, race.Entrants, race.Heats, elites[0]);
            yield return board.Close(stage, model.Ranked(race.Alive), survivors);
        }
    }

    private void Fill(Race race, int number, int places, IReadOnlyList<Candidate> elites)
    {
        for (var place = 0; place < places && sampler.Draw(number, elites) is { } candidate; place++)
        {
            race.Enter(candidate);
        }
    }
}
