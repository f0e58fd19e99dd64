using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GnrpaCluster.Solvers;

/// <summary>Sixteen floats in two AVX2 registers.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Lanes256(Vector256<float> low, Vector256<float> high) : ILanes<Lanes256>
{
    private readonly Vector256<float> low = low, high = high;

    public static int Count => Layout.Block;

    public float First => low.ToScalar();

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left.low + right.low, left.high + right.high);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator -(Lanes256 left, Lanes256 right) => new(left.low - right.low, left.high - right.high);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left.low * right.low, left.high * right.high);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator /(Lanes256 left, Lanes256 right) => new(left.low / right.low, left.high / right.high);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 All(float value) => new(Vector256.Create(value), Vector256.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Load(float* source) => new(Vector256.Load(source), Vector256.Load(source + 8));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 MultiplyAdd(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new(Vector256.FusedMultiplyAdd(a.low, b.low, c.low), Vector256.FusedMultiplyAdd(a.high, b.high, c.high));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Min(Lanes256 left, Lanes256 right) =>
        new(Vector256.MinNative(left.low, right.low), Vector256.MinNative(left.high, right.high));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Max(Lanes256 left, Lanes256 right) =>
        new(Vector256.MaxNative(left.low, right.low), Vector256.MaxNative(left.high, right.high));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 AddToExponent(Lanes256 value, Lanes256 power) => new(
        (value.low.AsInt32() + (power.low.AsInt32() << 23)).AsSingle(),
        (value.high.AsInt32() + (power.high.AsInt32() << 23)).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes256 WholePartAsExponent(Lanes256 value) =>
        new((value.low.AsInt32() << 9).AsSingle(), (value.high.AsInt32() << 9).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static uint AtMost(Lanes256 a, Lanes256 b) => Vector256.LessThanOrEqual(a.low, b.low).ExtractMostSignificantBits()
        | Vector256.LessThanOrEqual(a.high, b.high).ExtractMostSignificantBits() << 8;

    [MethodImpl(Jit.Inline)]
    public static Lanes256 IfAtMost(Lanes256 a, Lanes256 b, Lanes256 then, Lanes256 otherwise) => new(
        Vector256.ConditionalSelect(Vector256.LessThanOrEqual(a.low, b.low), then.low, otherwise.low),
        Vector256.ConditionalSelect(Vector256.LessThanOrEqual(a.high, b.high), then.high, otherwise.high));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 IfAtMost(Lanes256 a, Lanes256 b, Lanes256 value) =>
        new(Vector256.LessThanOrEqual(a.low, b.low) & value.low, Vector256.LessThanOrEqual(a.high, b.high) & value.high);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 IfBothAtMost(Lanes256 a, Lanes256 b, Lanes256 c, Lanes256 d, Lanes256 value) => new(
        Vector256.LessThanOrEqual(a.low, b.low) & Vector256.LessThanOrEqual(c.low, d.low) & value.low,
        Vector256.LessThanOrEqual(a.high, b.high) & Vector256.LessThanOrEqual(c.high, d.high) & value.high);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Join<TPart>(TPart lower, TPart upper)
        where TPart : unmanaged, IFloats<TPart> => new(((Floats256)(object)lower).Register, ((Floats256)(object)upper).Register);

    [MethodImpl(Jit.Inline)]
    public void Store(float* target)
    {
        low.Store(target);
        high.Store(target + 8);
    }

    [MethodImpl(Jit.Inline)]
    public float Sum() => Sum(low + high);

    [MethodImpl(Jit.Inline)]
    public static float Sum(Vector256<float> eight) => Lanes128.Sum(eight.GetLower() + eight.GetUpper());

    [MethodImpl(Jit.Inline)]
    public Lanes256 Prefix(out Lanes256 total)
    {
        var first = Prefix(low, out var lower);
        var second = Prefix(high, out var upper);
        total = new(upper + lower, upper + lower);
        return new(first, second + lower);
    }

    /// <summary>Lanes cross the middle of a register only as whole halves, which takes half the time on a Zen 3.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector256<float> Prefix(Vector256<float> eight, out Vector256<float> total)
    {
        const byte Fourth = 0xFF, Swapped = 0x01, LowerToUpper = 0x08;
        eight += Avx2.ShiftLeftLogical128BitLane(eight.AsByte(), 4).AsSingle();
        eight += Avx2.ShiftLeftLogical128BitLane(eight.AsByte(), 8).AsSingle();
        var fours = Avx.Permute(eight, Fourth);
        total = fours + Avx.Permute2x128(fours, fours, Swapped);
        return eight + Avx.Permute2x128(fours, fours, LowerToUpper);
    }
}
