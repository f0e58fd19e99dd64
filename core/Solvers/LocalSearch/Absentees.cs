using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers.LocalSearch;

/// <summary>The errands that are in none of a <see cref="Draft"/>'s routes, and what leaving them out costs.</summary>
/// <param name="region">Numbers the errands.</param>
/// <param name="errands">Has room for all of them.</param>
internal unsafe struct Absentees(Region region, short* errands)
{
    public int Count { get; private set; }

    /// <summary>How many customers they leave out who are not optional.</summary>
    public int Missing { get; private set; }

    /// <summary>The prizes of the others.</summary>
    public double Prizes { get; private set; }

    public readonly ReadOnlySpan<short> Errands => new(errands, Count);

    /// <summary>Where the list ends in memory.</summary>
    public readonly void* End => errands + Count;

    public readonly short this[int index] => errands[index];

    [MethodImpl(Jit.Inline)]
    public void Add(int customer)
    {
        errands[Count++] = (short)customer;
        Missing += region.ErrandOf(customer).Required;
        Prizes += region.ErrandOf(customer).Prize;
    }

    /// <summary>The last one takes its place.</summary>
    [MethodImpl(Jit.Inline)]
    public short TakeAt(int index)
    {
        var customer = errands[index];
        errands[index] = errands[--Count];
        Missing -= region.ErrandOf(customer).Required;
        Prizes -= region.ErrandOf(customer).Prize;
        return customer;
    }

    /// <summary>The errands themselves are copied with the rest of the draft.</summary>
    [MethodImpl(Jit.Inline)]
    public void CopyTotalsFrom(in Absentees other) => (Count, Missing, Prizes) = (other.Count, other.Missing, other.Prizes);
}
