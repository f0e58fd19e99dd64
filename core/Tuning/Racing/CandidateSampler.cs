using GnrpaCluster.Solvers;

namespace GnrpaCluster.Tuning.Racing;

/// <summary>Draws new candidates: at first anywhere, and then ever nearer to the best so far.</summary>
internal sealed class CandidateSampler
{
    /// <summary>After so many draws that were known or refused, there is likely nothing left to try.</summary>
    private const int MostDraws = 50;

    /// <summary>The share of a race's candidates that the cloud follows.</summary>
    private const double FollowedShare = 0.3;

    /// <summary>A newcomer is the model's favourite of so many draws. With more, races would stop exploring.</summary>
    private const int Shortlist = 6;

    /// <summary>No race is left to learn from the last one, so its newcomers are the model's best guesses.</summary>
    private const int ShortlistInFinal = 100;

    /// <summary>Draws reach this much further than the cloud, since picking from them narrows them again.</summary>
    private const double Width = 1.5;

    /// <summary>
    /// The chance that a draw leaves a range at the start's value, which is often a default that someone has tuned.
    /// </summary>
    private const double KeptShare = 0.2;

    private readonly Scoreboard board;
    private readonly ScoreModel model;
    private readonly int races;
    private readonly Dice dice;
    private readonly List<RangeAxis> ranges;

    /// <summary>The cloud at the start, and after each race as far as that has been judged.</summary>
    private readonly Dictionary<int, Cloud> cloudAfter = [];

    public CandidateSampler(Scoreboard board, ScoreModel model, int races, Dice dice)
    {
        this.board = board;
        this.model = model;
        this.races = races;
        this.dice = dice;
        ranges = [.. board.Plan.Axes.OfType<RangeAxis>()];
        cloudAfter[0] = Cloud.Everywhere(ranges.Count);
    }

    private Cloud Latest => cloudAfter[cloudAfter.Count - 1];

    /// <summary>Learns from a race's standings, best first, in place of what it learnt from its earlier ones.</summary>
    public void Follow(int race, IReadOnlyList<Candidate> standings)
    {
        var before = cloudAfter[race - 1];
        var best = standings.Take(Math.Max(2, (int)Math.Ceiling(FollowedShare * standings.Count)));
        cloudAfter[race] = before.Towards([.. best.Select(PlacesOf)]);

        double[] PlacesOf(Candidate candidate) =>
            [.. ranges.Zip(before.Centre, (range, centre) => range.PlaceOf(candidate.Settings) ?? centre)];
    }

    /// <summary>Settings that are new and that the solver takes, or null if it finds none.</summary>
    /// <param name="race">The race that they are for.</param>
    /// <param name="elites">Those whose choices they may inherit, the best first. Empty to draw from the whole space.</param>
    public Candidate? Draw(int race, IReadOnlyList<Candidate> elites)
    {
        for (var misses = 0; misses < MostDraws; misses++)
        {
            var settings = elites.Count == 0
                ? With(board.Start, [.. ranges.Select(_ => dice.Chance())], loyalty: 0)
                : Favourite(elites, race, misses);
            if (board.Register(settings) is { Out: null } candidate)
            {
                return candidate;
            }
        }

        return null;
    }

    /// <summary>Each miss shortens the list, or the same favourite would come up for ever.</summary>
    private SolverSettings Favourite(IReadOnlyList<Candidate> elites, int race, int misses)
    {
        var draws = (race == races ? ShortlistInFinal : Shortlist) / Math.Pow(2, misses);
        return Enumerable.Range(0, (int)Math.Ceiling(draws)).Select(_ => Near(Pick(elites), race, misses)).MinBy(model.Predict)!;
    }

    private SolverSettings Near(Candidate parent, int race, int misses)
    {
        // A soft restart: each miss suggests that the neighbourhood is used up, so look further.
        var stray = (double)misses / MostDraws;
        var places = Array.ConvertAll(Latest.Draw(Width, dice), place => place + stray * dice.Normal());
        return With(parent, places, Loyalty(race) / Math.Pow(2, misses));
    }

    private SolverSettings With(Candidate parent, double[] places, double loyalty)
    {
        var (settings, start) = (parent.Settings, board.Start.Settings);
        foreach (var (range, place) in ranges.Zip(places))
        {
            if (dice.Chance() < KeptShare && range.Holds(start))
            {
                settings = settings.With(range.Names[0], range.Text(start));
                continue;
            }

            // A draw past an end tries the end itself, which is often the best value.
            settings = range.At(settings, Math.Clamp(place, 0, 1));
        }

        foreach (var choice in board.Plan.Axes.OfType<ChoiceAxis>())
        {
            settings = choice.Draw(settings, loyalty, dice);
        }

        return settings;
    }

    /// <summary>The chance that a choice is inherited. It grows from race to race, up to irace's cap.</summary>
    private double Loyalty(int race)
    {
        var afresh = Enumerable.Range(1, race - 1).Aggregate(1.0, (chance, earlier) => chance * (1 - (double)earlier / races));
        return Math.Min(1 - afresh, Math.Pow(0.2, 1.0 / board.Plan.Axes.Count));
    }

    /// <summary>Of three, the best has three tickets, the second two and the third one.</summary>
    private Candidate Pick(IReadOnlyList<Candidate> parents) =>
        dice.Pick([.. parents.SelectMany((parent, rank) => Enumerable.Repeat(parent, parents.Count - rank))]);
}
