using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GnrpaCluster.Solvers;

/// <summary>Sixteen floats in four 128-bit registers (ARM, SSE), which .NET does in software where there are none.</summary>
[method: MethodImpl(Jit.Inline)]
internal readonly unsafe struct Lanes128(Vector128<float> q0, Vector128<float> q1, Vector128<float> q2, Vector128<float> q3)
    : ILanes<Lanes128>
{
    private readonly Vector128<float> q0 = q0, q1 = q1, q2 = q2, q3 = q3;

    public static int Count => Layout.Block;

    public float First => q0.ToScalar();

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator +(Lanes128 left, Lanes128 right) =>
        new(left.q0 + right.q0, left.q1 + right.q1, left.q2 + right.q2, left.q3 + right.q3);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator -(Lanes128 left, Lanes128 right) =>
        new(left.q0 - right.q0, left.q1 - right.q1, left.q2 - right.q2, left.q3 - right.q3);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator *(Lanes128 left, Lanes128 right) =>
        new(left.q0 * right.q0, left.q1 * right.q1, left.q2 * right.q2, left.q3 * right.q3);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator /(Lanes128 left, Lanes128 right) =>
        new(left.q0 / right.q0, left.q1 / right.q1, left.q2 / right.q2, left.q3 / right.q3);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 All(float value) =>
        new(Vector128.Create(value), Vector128.Create(value), Vector128.Create(value), Vector128.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Load(float* source) => new(
        Vector128.Load(source),
        Vector128.Load(source + 4),
        Vector128.Load(source + 8),
        Vector128.Load(source + 12));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 MultiplyAdd(Lanes128 a, Lanes128 b, Lanes128 c) => new(
        Vector128.FusedMultiplyAdd(a.q0, b.q0, c.q0),
        Vector128.FusedMultiplyAdd(a.q1, b.q1, c.q1),
        Vector128.FusedMultiplyAdd(a.q2, b.q2, c.q2),
        Vector128.FusedMultiplyAdd(a.q3, b.q3, c.q3));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Min(Lanes128 left, Lanes128 right) => new(
        Vector128.MinNative(left.q0, right.q0),
        Vector128.MinNative(left.q1, right.q1),
        Vector128.MinNative(left.q2, right.q2),
        Vector128.MinNative(left.q3, right.q3));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Max(Lanes128 left, Lanes128 right) => new(
        Vector128.MaxNative(left.q0, right.q0),
        Vector128.MaxNative(left.q1, right.q1),
        Vector128.MaxNative(left.q2, right.q2),
        Vector128.MaxNative(left.q3, right.q3));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 AddToExponent(Lanes128 value, Lanes128 power) => new(
        (value.q0.AsInt32() + (power.q0.AsInt32() << 23)).AsSingle(),
        (value.q1.AsInt32() + (power.q1.AsInt32() << 23)).AsSingle(),
        (value.q2.AsInt32() + (power.q2.AsInt32() << 23)).AsSingle(),
        (value.q3.AsInt32() + (power.q3.AsInt32() << 23)).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static Lanes128 WholePartAsExponent(Lanes128 value) => new(
        (value.q0.AsInt32() << 9).AsSingle(),
        (value.q1.AsInt32() << 9).AsSingle(),
        (value.q2.AsInt32() << 9).AsSingle(),
        (value.q3.AsInt32() << 9).AsSingle());

    [MethodImpl(Jit.Inline)]
    public static uint AtMost(Lanes128 a, Lanes128 b) => Vector128.LessThanOrEqual(a.q0, b.q0).ExtractMostSignificantBits()
        | Vector128.LessThanOrEqual(a.q1, b.q1).ExtractMostSignificantBits() << 4
        | Vector128.LessThanOrEqual(a.q2, b.q2).ExtractMostSignificantBits() << 8
        | Vector128.LessThanOrEqual(a.q3, b.q3).ExtractMostSignificantBits() << 12;

    [MethodImpl(Jit.Inline)]
    public static Lanes128 IfAtMost(Lanes128 a, Lanes128 b, Lanes128 then, Lanes128 otherwise) => new(
        Vector128.ConditionalSelect(Vector128.LessThanOrEqual(a.q0, b.q0), then.q0, otherwise.q0),
        Vector128.ConditionalSelect(Vector128.LessThanOrEqual(a.q1, b.q1), then.q1, otherwise.q1),
        Vector128.ConditionalSelect(Vector128.LessThanOrEqual(a.q2, b.q2), then.q2, otherwise.q2),
        Vector128.ConditionalSelect(Vector128.LessThanOrEqual(a.q3, b.q3), then.q3, otherwise.q3));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 IfAtMost(Lanes128 a, Lanes128 b, Lanes128 value) => new(
        Vector128.LessThanOrEqual(a.q0, b.q0) & value.q0,
        Vector128.LessThanOrEqual(a.q1, b.q1) & value.q1,
        Vector128.LessThanOrEqual(a.q2, b.q2) & value.q2,
        Vector128.LessThanOrEqual(a.q3, b.q3) & value.q3);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 IfBothAtMost(Lanes128 a, Lanes128 b, Lanes128 c, Lanes128 d, Lanes128 value) => new(
        Vector128.LessThanOrEqual(a.q0, b.q0) & Vector128.LessThanOrEqual(c.q0, d.q0) & value.q0,
        Vector128.LessThanOrEqual(a.q1, b.q1) & Vector128.LessThanOrEqual(c.q1, d.q1) & value.q1,
        Vector128.LessThanOrEqual(a.q2, b.q2) & Vector128.LessThanOrEqual(c.q2, d.q2) & value.q2,
        Vector128.LessThanOrEqual(a.q3, b.q3) & Vector128.LessThanOrEqual(c.q3, d.q3) & value.q3);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Join<TPart>(TPart lower, TPart upper)
        where TPart : unmanaged, IFloats<TPart> => (Lanes128)(object)lower;

    [MethodImpl(Jit.Inline)]
    public void Store(float* target)
    {
        q0.Store(target);
        q1.Store(target + 4);
        q2.Store(target + 8);
        q3.Store(target + 12);
    }

    [MethodImpl(Jit.Inline)]
    public float Sum() => Sum((q0 + q2) + (q1 + q3));

    [MethodImpl(Jit.Inline)]
    public static float Sum(Vector128<float> four)
    {
        var two = four + Vector128.Shuffle(four, Vector128.Create(2, 3, 2, 3));
        return two[0] + two[1];
    }

    [MethodImpl(Jit.Inline)]
    public Lanes128 Prefix(out Lanes128 total)
    {
        var first = Prefix(q0);
        var second = Prefix(q1) + Vector128.Create(first[3]);
        var third = Prefix(q2);
        var fourth = Prefix(q3) + Vector128.Create(third[3]);
        var lowerEight = Vector128.Create(second[3]);
        total = All(fourth[3] + second[3]);
        return new(first, second, third + lowerEight, fourth + lowerEight);
    }

    [MethodImpl(Jit.Inline)]
    private static Vector128<float> Prefix(Vector128<float> four)
    {
        // An index out of range gives zero.
        const int No = 4;
        four += Vector128.Shuffle(four, Vector128.Create(No, 0, 1, 2));
        return four + Vector128.Shuffle(four, Vector128.Create(No, No, 0, 1));
    }
}
