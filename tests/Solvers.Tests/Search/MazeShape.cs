namespace GnrpaCluster.Solvers.Tests;

/// <summary>Which <see cref="Maze"/> to make.</summary>
internal sealed record MazeShape(int Seed, int Depth, int Places, int Moves)
{
    public int Memories { get; init; } = 1;

    /// <summary>Of each hundred moves.</summary>
    public int Legal { get; init; } = 100;

    /// <summary>So many places have the same codes.</summary>
    public int PlacesPerTable { get; init; } = 1;

    /// <summary>If not 0, all codes are drawn from so many.</summary>
    public int Codes { get; init; }

    public double Steepness { get; init; } = 1;

    /// <summary>Of each four places, how many have a situation.</summary>
    public int Situated { get; init; } = 4;

    public bool IsHashed { get; init; }

    public bool IsKeyed { get; init; } = true;

    /// <summary>Whether each depth has places of its own.</summary>
    public bool IsLayered { get; init; }
}
