namespace GnrpaCluster.Routing;

/// <summary>How each arc's distance and its travel time are rounded.</summary>
public enum Rounding
{
    /// <summary>Double precision, as in Solomon's and SINTEF's tables.</summary>
    Exact,

    /// <summary>Truncated to one decimal, as in the DIMACS challenge and CVRPLIB.</summary>
    Dimacs,

    /// <summary>Rounded to the nearest whole number.</summary>
    Nearest,
}
