namespace GnrpaCluster.Solvers;

/// <summary>
/// Says where each round of a search ends, as a count of moves. Annealing does best when it cools over all the work there is.
/// So after some short rounds, which give early results and show the speed, the last takes all that is left up to a horizon.
/// </summary>
/// <remarks>
/// A timed run sets its horizon by the clock, and yet its count alone must repeat it. So horizons are the rungs of a ladder,
/// and a timed run ends on a count whose last four digits, from 7301 to 7399, name its rung.
/// </remarks>
internal sealed class RoundPlanner(int customers, long? playoutLimit)
{
    /// <summary>Up to this count, all runs have the same rounds, and need no horizon.</summary>
    private const long Opening = 102_400;

    private const int Digits = 10_000, FirstCode = 7301, Rungs = 99;

    /// <summary>Each short round ends at this multiple of the count where it began.</summary>
    private const int Growth = 4;

    /// <summary>A short round is made only if the horizon is at least this many times its end.</summary>
    private const int Margin = 8;

    /// <summary>Horizons, each 15% above the one before.</summary>
    private static readonly long[] Ladder = MakeLadder();

    /// <summary>A small instance gains more from several rounds than from one long one.</summary>
    private readonly long longestRound = Math.Max((long)customers * customers * customers / 6, 1000);

    private int rung = playoutLimit is { } limit ? RungNamedBy(limit) ?? RungBelow(limit) : Rungs - 1;
    private bool settled = playoutLimit is not null;

    /// <summary>With a nearer horizon, a repeat would not make the short rounds that this run has made.</summary>
    private long leastHorizon;

    /// <summary>Where the last round of some length began. The speed is taken from there.</summary>
    private (long Done, double Spent) mark;

    /// <summary>The count on which the run ends.</summary>
    public long LastCount { get; private set; } = playoutLimit ?? long.MaxValue;

    /// <summary>Ends the run: at once, or within 10,000 moves, on the next count that repeats it.</summary>
    public void Stop(long done, bool atOnce)
    {
        settled = true;
        var toNextCode = (FirstCode + rung - done % Digits + Digits) % Digits;
        LastCount = Math.Min(LastCount, atOnce || done <= Opening ? done : done + toNextCode);
    }

    /// <param name="done">The count at which the round begins.</param>
    /// <param name="spent">The share of the time limit that is gone.</param>
    public long EndOfRound(long done, double spent)
    {
        var shortEnd = Math.Min(NextShortEnd(done), done + longestRound);
        if (done >= Opening && !settled)
        {
            Settle(done, spent, shortEnd);
        }

        if (shortEnd - done >= done)
        {
            mark = (done, spent);
        }

        var horizon = Ladder[rung];
        if (done < Opening || horizon >= Margin * shortEnd)
        {
            leastHorizon = done < Opening ? 0 : Margin * shortEnd;
            return shortEnd;
        }

        if (done < horizon)
        {
            var rounds = (horizon - done + longestRound - 1) / longestRound;
            return done + (horizon - done) / rounds;
        }

        // Time is left over. Nobody knows how much, so the rounds begin short again.
        return done + Math.Min(Math.Max(horizon / 32, done - horizon), longestRound);
    }

    /// <summary>Fixes the horizon, by the latest speed, once there is no time for another short round.</summary>
    private void Settle(long done, double spent, long shortEnd)
    {
        var affordable = done + (1 - spent) * (done - mark.Done) / Math.Max(spent - mark.Spent, 1e-15);

        // The coldest moves gain little, so a horizon a little too far costs less than one too near.
        var wanted = RungBelow(1.1 * affordable);
        while (wanted < Rungs - 1 && Ladder[wanted] < leastHorizon)
        {
            wanted++;
        }

        settled = Ladder[wanted] < Margin * shortEnd;
        rung = settled ? wanted : rung;
    }

    /// <summary>The first round has at least 16 moves for each customer.</summary>
    private long NextShortEnd(long done)
    {
        long end = 100;
        while (end <= done || end < 16 * customers)
        {
            end *= Growth;
        }

        return end;
    }

    private static int? RungNamedBy(long count) =>
        (int)(count % Digits) - FirstCode is var code and >= 0 and < Rungs ? code : null;

    private static int RungBelow(double count) => Math.Max(0, Array.FindLastIndex(Ladder, horizon => horizon <= count));

    private static long[] MakeLadder()
    {
        var ladder = new long[Rungs];
        for (var index = 0; index < Rungs; index++)
        {
            ladder[index] = index == 0 ? Opening : ladder[index - 1] * 115 / 100;
        }

        return ladder;
    }
}
