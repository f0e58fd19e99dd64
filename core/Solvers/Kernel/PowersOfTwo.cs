using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static GnrpaCluster.Solvers.Kernel.Lanes;

namespace GnrpaCluster.Solvers.Kernel;

/// <summary>The kernel's exponential. The C library's differs between platforms, and is not vectorised.</summary>
internal static class PowersOfTwo
{
    /// <summary>Turns a natural exponent into one of base 2.</summary>
    public const double Log2E = Logarithms.Log2E;

    /// <summary>Exponents are kept between these, so that no power is denormal and no sum of powers overflows.</summary>
    public const float Least = -125, Greatest = 112;

    /// <summary>2 to the power <see cref="Greatest"/>. A sum of odds below it shows that none was cut down.</summary>
    public const float GreatestOdds = 5.192297e33f;

    /// <summary>The largest exponent of <see cref="OfSmall"/>, either way.</summary>
    public const float MostSmall = 0.5f;

    /// <summary>The bounds of a true power over <see cref="Roughly"/>.</summary>
    public const float LeastOfRough = 0.942f, MostOfRough = 1.0001f;

    /// <summary>2 to the power x, within two units in the last place.</summary>
    [MethodImpl(Jit.Inline)]
    public static float Of(float x) => Of(All(x)).ToScalar();

    [MethodImpl(Jit.Inline)]
    public static Vector256<float> Of(Vector256<float> x) =>
        OfInRange(Vector256.MinNative(Vector256.MaxNative(x, All(Least)), All(Greatest)));

    /// <summary>On the straight line between neighbouring powers of two, in a third of the time.</summary>
    [MethodImpl(Jit.Inline)]
    public static float Roughly(float x)
    {
        // From 512 to 767, a float's whole part and fraction lie nine bits below where an exponent and a mantissa do.
        const float Offset = 512 + 127;
        var shifted = float.MinNative(float.MaxNative(x + Offset, Least + Offset), Greatest + Offset);
        return (Vector128.CreateScalarUnsafe(shifted).AsInt32() << 9).AsSingle().ToScalar();
    }

    /// <summary>2 to the power x, but 0 below <see cref="Least"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector256<float> OrZero(Vector256<float> x) =>
        OfInRange(Vector256.MinNative(x, All(Greatest))) & Vector256.GreaterThanOrEqual(x, All(Least));

    [MethodImpl(Jit.Inline)]
    public static Vector256<float> OfInRange(Vector256<float> x)
    {
        var rounder = All(FloatRounder);
        var whole = x + rounder;
        return (OfSmall(x - (whole - rounder)).AsInt32() + (whole.AsInt32() << 23)).AsSingle();
    }

    /// <summary>The polynomial of least relative error for exponents within <see cref="MostSmall"/> of 0.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector256<float> OfSmall(Vector256<float> x)
    {
        var value = MultiplyAdd(x, All(0.001326479735f), All(0.009671538255f));
        value = MultiplyAdd(value, x, All(0.05550733816f));
        value = MultiplyAdd(value, x, All(0.240222417f));
        value = MultiplyAdd(value, x, All(0.6931469774f));
        return MultiplyAdd(value, x, All(1));
    }
}
