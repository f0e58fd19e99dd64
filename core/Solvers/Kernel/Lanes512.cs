using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GnrpaCluster.Solvers;

/// <summary>Sixteen floats in one AVX-512 register.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Lanes512(Vector512<float> all) : ILanes<Lanes512>
{
    private readonly Vector512<float> all = all;

    public static int Count => Layout.Block;

    public float First => all.ToScalar();

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left.all + right.all);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left.all - right.all);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left.all * right.all);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left.all / right.all);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 All(float value) => new(Vector512.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Load(float* source) => new(Vector512.Load(source));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 MultiplyAdd(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Vector512.FusedMultiplyAdd(a.all, b.all, c.all));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Min(Lanes512 left, Lanes512 right) => new(Vector512.MinNative(left.all, right.all));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Max(Lanes512 left, Lanes512 right) => new(Vector512.MaxNative(left.all, right.all));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 AddToExponent(Lanes512 value, Lanes512 power) =>
        new((value.all.AsInt32() + (power.all.AsInt32() << 23)).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes512 WholePartAsExponent(Lanes512 value) => new((value.all.AsInt32() << 9).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static uint AtMost(Lanes512 a, Lanes512 b) =>
        (uint)Vector512.LessThanOrEqual(a.all, b.all).ExtractMostSignificantBits();

    [MethodImpl(Jit.Inline)]
    public static Lanes512 IfAtMost(Lanes512 a, Lanes512 b, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThanOrEqual(a.all, b.all), then.all, otherwise.all));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 IfAtMost(Lanes512 a, Lanes512 b, Lanes512 value) => IfAtMost(a, b, value, All(0));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 IfBothAtMost(Lanes512 a, Lanes512 b, Lanes512 c, Lanes512 d, Lanes512 value) =>
        new(Vector512.ConditionalSelect(
        Vector512.LessThanOrEqual(a.all, b.all) & Vector512.LessThanOrEqual(c.all, d.all), value.all, Vector512<float>.Zero));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Join<TPart>(TPart lower, TPart upper)
        where TPart : unmanaged, IFloats<TPart> => (Lanes512)(object)lower;

    [MethodImpl(Jit.Inline)]
    public void Store(float* target) => all.Store(target);

    [MethodImpl(Jit.Inline)]
    public float Sum() => Lanes256.Sum(all.GetLower() + all.GetUpper());

    [MethodImpl(Jit.Inline)]
    public Lanes512 Prefix(out Lanes512 total)
    {
        // An index out of range gives zero. The shuffles that stand in for the shifts let any processor test this type.
        const int No = 16;
        var sums = all + (Avx512BW.IsSupported ? Avx512BW.ShiftLeftLogical128BitLane(all.AsByte(), 4).AsSingle()
            : Vector512.Shuffle(all, Vector512.Create(No, 0, 1, 2, No, 4, 5, 6, No, 8, 9, 10, No, 12, 13, 14)));
        sums += Avx512BW.IsSupported ? Avx512BW.ShiftLeftLogical128BitLane(sums.AsByte(), 8).AsSingle()
            : Vector512.Shuffle(sums, Vector512.Create(No, No, 0, 1, No, No, 4, 5, No, No, 8, 9, No, No, 12, 13));
        sums += Vector512.Shuffle(sums, Vector512.Create(No, No, No, No, 3, 3, 3, 3, No, No, No, No, 11, 11, 11, 11));
        sums += Vector512.Shuffle(sums, Vector512.Create(No, No, No, No, No, No, No, No, 7, 7, 7, 7, 7, 7, 7, 7));
        total = All(sums[15]);
        return new(sums);
    }
}
