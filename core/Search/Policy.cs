using System.Runtime.CompilerServices;
using GnrpaCluster.Search;

namespace GnrpaCluster.Solvers;

/// <summary>What a search has learned: a weight for each move code.</summary>
public sealed class Policy
{
    /// <summary>Codes from 0 up to this are their own slots.</summary>
    private readonly int tabled;

    /// <summary>The other codes. Number n among them has slot <c>tabled + n</c>, and slot <c>tabled</c> is always 0.</summary>
    private readonly CodeNumbers hashed = new();

    private double[] weights;

    /// <summary>A policy whose weights are all 0.</summary>
    public Policy()
        : this(tabled: 0)
    {
    }

    internal Policy(int tabled)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(tabled, nameof(SearchProblem.TabledCodes));
        this.tabled = tabled;
        weights = new double[tabled + 1];
    }

    /// <summary>The codes whose weight is not 0, with their weights.</summary>
    public IEnumerable<(int Code, double Weight)> Weights => Enumerable.Range(0, SlotCount)
        .Where(slot => weights[slot] != 0)
        .Select(slot => (slot < tabled ? slot : hashed.CodeOf(slot - tabled), weights[slot]));

    /// <summary>
    /// Numbers that a problem learns beside the weights. Copies share the array, so it is replaced and never changed.
    /// </summary>
    internal double[] Parameters { get; set; } = [];

    /// <summary>The weights by slot, until a new code gets one.</summary>
    internal double[] BySlot => weights;

    internal int TabledCodes => tabled;

    internal bool HasHashedCodes => hashed.Count > 0;

    private int SlotCount => tabled + 1 + hashed.Count;

    /// <summary>A move code's weight, which is 0 until it is set. Any number may be a code.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The weight is not a finite number.</exception>
    public double this[int code]
    {
        [MethodImpl(Compile.Inline)]
        get => weights[Find(code)];

        [MethodImpl(Compile.Inline)]
        set
        {
            if (!double.IsFinite(value))
            {
                Refuse(value);
            }

            var slot = value == 0 ? Find(code) : Reserve(code);
            weights[slot] = value;
        }
    }

    /// <summary>A slot to read a code's weight from.</summary>
    [MethodImpl(Compile.Inline)]
    internal int Find(int code) => (uint)code < (uint)tabled ? code : tabled + hashed.Find(code);

    /// <summary>The code's own slot, which it keeps until <see cref="CopyFrom"/>.</summary>
    [MethodImpl(Compile.Inline)]
    internal int Reserve(int code) => (uint)code < (uint)tabled ? code : ReserveHashed(code);

    [MethodImpl(Compile.Early)]
    internal void CopyFrom(Policy other)
    {
        Parameters = other.Parameters;
        if (other.tabled != tabled)
        {
            CopyCodeByCode(other);
            return;
        }

        if (weights.Length < other.SlotCount)
        {
            weights = new double[other.weights.Length];
        }

        other.weights.AsSpan(0, other.SlotCount).CopyTo(weights);
        hashed.CopyFrom(other.hashed);
    }

    internal Policy Copy()
    {
        var copy = new Policy(tabled);
        copy.CopyFrom(this);
        return copy;
    }

    private static void Refuse(double value) =>
        throw new ArgumentOutOfRangeException(nameof(value), value, "A move's weight is not a finite number.");

    private void CopyCodeByCode(Policy other)
    {
        Array.Clear(weights, 0, tabled);
        hashed.CopyFrom(new());
        foreach (var (code, weight) in other.Weights)
        {
            this[code] = weight;
        }
    }

    [MethodImpl(Compile.Early)]
    private int ReserveHashed(int code)
    {
        if (hashed.Find(code) is var number and > 0)
        {
            return tabled + number;
        }

        var slot = tabled + hashed.Add(code);
        if (slot == weights.Length)
        {
            Array.Resize(ref weights, slot + hashed.Count + tabled / 16);
        }

        weights[slot] = 0;
        return slot;
    }
}
