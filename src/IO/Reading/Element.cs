namespace NumLinAlg;

/// <summary>Makes entries of one type from the numbers in a file, with no loss but floating-point rounding.</summary>
internal static class Element<T> where T : INumberBase<T>
{
    public static readonly bool IsInteger = IsFixedInteger || typeof(T) == typeof(BigInteger);

    public static bool IsComplex => typeof(T) == typeof(Complex);

    public static bool IsFloating
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(Complex);
    }

    private static bool IsFixedInteger => Type.GetTypeCode(typeof(T)) is >= TypeCode.SByte and <= TypeCode.UInt64;

    public static void RequireSupported()
    {
        if (IsFloating || IsInteger || typeof(T) == typeof(Rational)) return;
        throw new NotSupportedException(
            "Matrix files hold double, float, Complex, Rational, BigInteger or built-in integers, " +
            $"not {typeof(T).Name}.");
    }

    /// <summary>The nearest entry; only for the floating-point types.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Round(double x) =>
        typeof(T) == typeof(double) ? (T)(object)x
        : typeof(T) == typeof(float) ? (T)(object)(float)x
        : (T)(object)new Complex(x, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NumberFault TryFrom(double x, out T value)
    {
        if (IsFloating)
        {
            value = Round(x);
            bool overflow = typeof(T) == typeof(float) && double.IsFinite(x) && !T.IsFinite(value);
            return overflow ? NumberFault.OutOfRange : NumberFault.None;
        }

        value = T.Zero;
        return double.IsFinite(x) ? TryFrom(Rational.CreateChecked(x), out value) : NumberFault.NotFinite;
    }

    public static NumberFault TryFrom(Rational x, out T value)
    {
        value = T.Zero;
        if (typeof(T) == typeof(Rational))
        {
            value = (T)(object)x;
        }
        else if (IsFloating)
        {
            value = typeof(T) == typeof(float) ? T.CreateSaturating(x) : Round((double)x);
            if (!T.IsFinite(value)) return NumberFault.OutOfRange;
        }
        else
        {
            if (!x.Denominator.IsOne) return NumberFault.NotWhole;
            value = T.CreateSaturating(x.Numerator);
            if (BigInteger.CreateChecked(value) != x.Numerator) return NumberFault.OutOfRange;
        }

        return NumberFault.None;
    }

    /// <summary>
    /// The value of an entry that is listed again. A first one keeps its bits, even as a negative zero.
    /// </summary>
    /// <exception cref="OverflowException">The sum is out of range.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sum(T earlier, T value)
    {
        if (T.IsZero(earlier)) return value;
        T sum = checked(earlier + value);
        return !T.IsFinite(sum) && T.IsFinite(earlier) && T.IsFinite(value) ? throw new OverflowException() : sum;
    }

    /// <summary>The refusal of a number, which the subject names.</summary>
    public static MatrixFormatException Refusal(long? line, string subject, NumberFault fault) =>
        new(line, $"{subject} {Explain(fault)}") { NeedsComplex = fault == NumberFault.Complex };

    /// <summary>Completes a sentence that starts with the number.</summary>
    public static string Explain(NumberFault fault) => fault switch
    {
        NumberFault.Complex => $"is complex, so it must be read as Complex, not {typeof(T).Name}",
        NumberFault.OutOfRange => $"is beyond the range of {(IsComplex ? nameof(Double) : typeof(T).Name)}",
        NumberFault.NotWhole => $"is not a whole number, so it cannot be read as {typeof(T).Name}",
        NumberFault.NotFinite => $"is not finite, so it cannot be read as {typeof(T).Name}",
        NumberFault.ZeroDenominator => "has a zero denominator",
        NumberFault.HugeExponent => "has too large an exponent to be read exactly",
        _ => "is not a number",
    };
}
