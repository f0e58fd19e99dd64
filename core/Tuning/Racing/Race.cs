namespace GnrpaCluster.Tuning.Racing;

/// <summary>
/// One race. Its candidates run the same heats, a few at a step, and those that fall behind are dropped. It opens with new
/// heats, goes on with those that the elites of earlier races have run, and then takes new ones again.
/// </summary>
internal sealed class Race(Scoreboard board, HeatSupply supply, int openingHeats)
{
    /// <summary>A step has at least this share of the race's runs, so that it has work for many slots.</summary>
    private const double LeastStepShare = 0.25;

    private readonly List<Heat> heats = [.. Enumerable.Range(0, openingHeats).Select(_ => supply.Next())];
    private readonly List<Candidate> dropped = [];
    private List<Candidate> alive = [];
    private IReadOnlyList<Candidate> elites = [];

    /// <summary>How many heats have been run, and how many must be before an elite may be dropped.</summary>
    private int reached, owedToElites;

    private int allowed;

    public int Entrants { get; private set; }

    /// <summary>How many runs it has asked for.</summary>
    public int Spent { get; private set; }

    public int Heats => reached;

    /// <summary>Those who are still in it, the best first once there has been a test.</summary>
    public IReadOnlyList<Candidate> Alive => alive;

    /// <summary>All who have not failed, the best first. Of those who were dropped, the later rank higher.</summary>
    public IReadOnlyList<Candidate> Standings => [.. alive, .. dropped];

    /// <summary>Asks for a candidate's opening heats. This may be long before the race begins.</summary>
    public void Enter(Candidate candidate)
    {
        alive.Add(candidate);
        Entrants++;
        Spent += board.Ask([candidate], heats[..openingHeats]);
    }

    /// <param name="carried">The elites of the race before.</param>
    /// <param name="runs">How many runs it may ask for in all.</param>
    public void Begin(IReadOnlyList<Candidate> carried, int runs)
    {
        elites = carried;
        allowed = runs;
        heats.AddRange(elites.SelectMany(elite => elite.Runs.Keys).Distinct());
        owedToElites = heats.Count;
        foreach (var elite in elites)
        {
            Enter(elite);
        }
    }

    /// <summary>Asks for the runs of the next step. False once so few are left, or its runs are spent.</summary>
    public bool TryStep(int survivors)
    {
        if (reached == 0)
        {
            reached = openingHeats;
            return true;
        }

        var end = alive.Count <= survivors && reached >= owedToElites ? reached : EndOfNextStep();
        Spent += board.Ask(alive, heats[reached..end]);
        var isStep = end > reached;
        reached = end;
        return isStep;
    }

    /// <summary>Asks for the better half's runs of the step after this one, which they will most likely live to see.</summary>
    public void AskAhead() => Spent += board.Ask(alive.Take((alive.Count + 1) / 2), heats[reached..EndOfNextStep()]);

    /// <summary>Waits for the step's runs, and drops who is beaten.</summary>
    public async Task JudgeAsync()
    {
        var run = heats[..reached];
        var finishers = await board.RunAsync(alive, run);
        var verdicts = finishers.Zip(RaceJudge.Judge(board.Merits(finishers, run), finishers.Count)).ToList();
        foreach (var (candidate, verdict) in verdicts)
        {
            // An elite has proved itself on heats that the others have yet to run, so a few bad ones must not end it.
            var isSafe = reached < owedToElites && elites.Contains(candidate);
            if (verdict.Beaten && !isSafe)
            {
                candidate.Out = new(Fate.Dropped, board.Now);
            }
        }

        var ranked = verdicts.OrderBy(entry => entry.Second.Total).ThenBy(entry => entry.First.Number)
            .Select(entry => entry.First).ToList();
        alive = ranked.FindAll(candidate => candidate.Out is null);
        dropped.InsertRange(0, ranked.Except(alive));
    }

    private int EndOfNextStep()
    {
        var (end, size, cost) = (reached, 0, 0);

        // Each new heat costs everyone a run, so the race's runs bound this loop as long as anyone is left.
        while (alive.Count > 0 && size < LeastStepShare * allowed)
        {
            if (end == heats.Count)
            {
                heats.Add(supply.Next());
            }

            var heat = heats[end];
            size += alive.Count(candidate => candidate.Runs.GetValueOrDefault(heat) is null);
            cost += alive.Count(candidate => !candidate.Runs.ContainsKey(heat));
            if (Spent + cost > allowed)
            {
                break;
            }

            end++;
        }

        return end;
    }
}
