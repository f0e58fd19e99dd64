using System.Runtime.CompilerServices;

namespace GnrpaCluster.Solvers;

/// <summary>The kernel's exponential. The C library's differs between platforms, and is not vectorised.</summary>
internal static class PowersOfTwo
{
    /// <summary>Turns a natural exponent into one of base 2.</summary>
    public const double Log2E = 1.4426950408889634;

    /// <summary><see cref="Of"/> clamps to these, so that no result is denormal and no sum of results overflows.</summary>
    public const float Least = -125, Greatest = 100;

    /// <summary>2 to the power <see cref="Greatest"/>. A sum of odds below it shows that none was clamped from above.</summary>
    public const float GreatestOdds = 1.2676506e30f;

    /// <summary>2^-100. In a sum of odds above it, those that were clamped from below do not show.</summary>
    public const float LeastTotal = 7.888609e-31f;

    /// <summary>The largest exponent of <see cref="OfSmall"/>, either way.</summary>
    public const float MostSmall = 0.5f;

    /// <summary>The bounds of <see cref="Roughly"/>, as factors.</summary>
    public const float RoughShortfall = 1.0001f, RoughShare = 0.9418f;

    /// <summary>2 to the power x, within two units in the last place.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Of<T>(T x)
        where T : unmanaged, IFloats<T> => OfClamped(Clamp(x));

    [MethodImpl(Jit.Inline)]
    public static T Clamp<T>(T x)
        where T : unmanaged, IFloats<T> => T.Min(T.Max(x, T.All(Least)), T.All(Greatest));

    [MethodImpl(Jit.Inline)]
    public static T OfClamped<T>(T x)
        where T : unmanaged, IFloats<T>
    {
        // Adding 1.5 × 2^23 rounds to a whole number, and leaves that number in the low bits.
        var rounder = T.All(12582912f);
        var whole = x + rounder;
        return T.AddToExponent(OfSmall(x - (whole - rounder)), whole);
    }

    /// <summary>The polynomial of least relative error for exponents within <see cref="MostSmall"/> of 0.</summary>
    [MethodImpl(Jit.Inline)]
    public static T OfSmall<T>(T x)
        where T : unmanaged, IFloats<T>
    {
        var value = T.MultiplyAdd(x, T.All(0.001326479735f), T.All(0.009671538255f));
        value = T.MultiplyAdd(value, x, T.All(0.05550733816f));
        value = T.MultiplyAdd(value, x, T.All(0.240222417f));
        value = T.MultiplyAdd(value, x, T.All(0.6931469774f));
        return T.MultiplyAdd(value, x, T.All(1));
    }

    /// <summary>
    /// A straight line between neighbouring powers of two, in a quarter of the instructions. It is never below the true value
    /// by more than <see cref="RoughShortfall"/>, and the true value is at least <see cref="RoughShare"/> of it.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static T Roughly<T>(T x)
        where T : unmanaged, IFloats<T>
    {
        const float Offset = 512 + 127;
        return T.WholePartAsExponent(T.Min(T.Max(x + T.All(Offset), T.All(Least + Offset)), T.All(Greatest + Offset)));
    }
}
