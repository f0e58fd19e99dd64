namespace GnrpaCluster.Solvers;

/// <summary>
/// Floats side by side. Every operation is either exact or rounds once as IEEE 754 says, so all implementations give the same
/// bits.
/// </summary>
internal unsafe interface IFloats<T>
    where T : unmanaged, IFloats<T>
{
    /// <summary>How many: sixteen, or a part of it.</summary>
    static abstract int Count { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T All(float value);

    static abstract T Load(float* source);

    /// <summary>a × b + c, rounded once.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>Processors differ on NaN and on the sign of zero here, so callers must depend on neither.</summary>
    static abstract T Min(T left, T right);

    /// <inheritdoc cref="Min"/>
    static abstract T Max(T left, T right);

    /// <summary>
    /// Adds the low bits of <paramref name="power"/>, as an integer, to the exponent of <paramref name="value"/>.
    /// </summary>
    static abstract T AddToExponent(T value, T power);

    /// <summary>
    /// Shifts each lane's bits up by nine, so that the whole part of a number from 512 to 767 becomes an exponent.
    /// </summary>
    static abstract T WholePartAsExponent(T value);

    /// <summary>Bit i is set where a ≤ b in lane i.</summary>
    static abstract uint AtMost(T a, T b);

    /// <summary><paramref name="then"/> where a ≤ b, else <paramref name="otherwise"/>.</summary>
    static abstract T IfAtMost(T a, T b, T then, T otherwise);

    /// <summary><paramref name="value"/> where a ≤ b, else 0.</summary>
    static abstract T IfAtMost(T a, T b, T value);

    /// <summary><paramref name="value"/> where a ≤ b and c ≤ d, else 0.</summary>
    static abstract T IfBothAtMost(T a, T b, T c, T d, T value);

    void Store(float* target);
}
