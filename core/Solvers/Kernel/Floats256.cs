using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Solvers;

/// <summary>Eight floats in one AVX2 register.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Floats256(Vector256<float> all) : IFloats<Floats256>
{
    private readonly Vector256<float> all = all;

    public static int Count => 8;

    public Vector256<float> Register => all;

    [MethodImpl(Jit.Inline)]
    public static Floats256 operator +(Floats256 left, Floats256 right) => new(left.all + right.all);

    [MethodImpl(Jit.Inline)]
    public static Floats256 operator -(Floats256 left, Floats256 right) => new(left.all - right.all);

    [MethodImpl(Jit.Inline)]
    public static Floats256 operator *(Floats256 left, Floats256 right) => new(left.all * right.all);

    [MethodImpl(Jit.Inline)]
    public static Floats256 operator /(Floats256 left, Floats256 right) => new(left.all / right.all);

    [MethodImpl(Jit.Inline)]
    public static Floats256 All(float value) => new(Vector256.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Floats256 Load(float* source) => new(Vector256.Load(source));

    [MethodImpl(Jit.Inline)]
    public static Floats256 MultiplyAdd(Floats256 a, Floats256 b, Floats256 c) =>
        new(Vector256.FusedMultiplyAdd(a.all, b.all, c.all));

    /// <summary>This + a × b, rounded once. By reference, the JIT lets the instruction itself read b from memory.</summary>
    [MethodImpl(Jit.Inline)]
    public Floats256 PlusProduct(Floats256 a, in Floats256 b) => new(Vector256.FusedMultiplyAdd(a.all, b.all, all));

    [MethodImpl(Jit.Inline)]
    public static Floats256 Min(Floats256 left, Floats256 right) => new(Vector256.MinNative(left.all, right.all));

    [MethodImpl(Jit.Inline)]
    public static Floats256 Max(Floats256 left, Floats256 right) => new(Vector256.MaxNative(left.all, right.all));

    [MethodImpl(Jit.Inline)]
    public static Floats256 AddToExponent(Floats256 value, Floats256 power) =>
        new((value.all.AsInt32() + (power.all.AsInt32() << 23)).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Floats256 WholePartAsExponent(Floats256 value) => new((value.all.AsInt32() << 9).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static uint AtMost(Floats256 a, Floats256 b) => Vector256.LessThanOrEqual(a.all, b.all).ExtractMostSignificantBits();

    [MethodImpl(Jit.Inline)]
    public static Floats256 IfAtMost(Floats256 a, Floats256 b, Floats256 then, Floats256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.LessThanOrEqual(a.all, b.all), then.all, otherwise.all));

    [MethodImpl(Jit.Inline)]
    public static Floats256 IfAtMost(Floats256 a, Floats256 b, Floats256 value) =>
        new(Vector256.LessThanOrEqual(a.all, b.all) & value.all);

    [MethodImpl(Jit.Inline)]
    public static Floats256 IfBothAtMost(Floats256 a, Floats256 b, Floats256 c, Floats256 d, Floats256 value) =>
        new(Vector256.LessThanOrEqual(a.all, b.all) & Vector256.LessThanOrEqual(c.all, d.all) & value.all);

    /// <summary>Adds lanes 4 apart, then 2, then 1.</summary>
    [MethodImpl(Jit.Inline)]
    public float Sum() => Lanes256.Sum(all);

    [MethodImpl(Jit.Inline)]
    public void Store(float* target) => all.Store(target);
}
