namespace NumLinAlg;

/// <summary>
/// An exact fraction of two integers of any size, always in lowest terms with a positive denominator. The default value
/// is 0. There is no infinity and no NaN. The arithmetic follows Knuth, <i>Seminumerical Algorithms</i>, §4.5.1.
/// </summary>
/// <remarks>
/// Arithmetic, comparison, conversion and text take time at most quadratic in the digits read and written.
/// </remarks>
public readonly partial struct Rational : INumber<Rational>, ISignedNumber<Rational>
{
    // 0 stands for 1, so that default(Rational) is a valid number.
    private readonly BigInteger _denominator;

    /// <summary>The fraction numerator/denominator, reduced to lowest terms.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero) throw new DivideByZeroException("The denominator of a Rational cannot be zero.");
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        this = common.IsOne ? Reduced(numerator, denominator) : Reduced(numerator / common, denominator / common);
    }

    /// <summary>The number 0.</summary>
    public static Rational Zero => default;

    /// <summary>The number 1.</summary>
    public static Rational One => 1;

    /// <summary>The numerator in lowest terms, which carries the sign.</summary>
    public BigInteger Numerator { get; private init; }

    /// <summary>The denominator in lowest terms: 1 or more.</summary>
    public BigInteger Denominator
    {
        get => _denominator.IsZero ? BigInteger.One : _denominator;
        private init => _denominator = value.IsOne ? BigInteger.Zero : value;
    }

    /// <summary>−1, 0 or 1.</summary>
    public int Sign => Numerator.Sign;

    /// <summary>The sum.</summary>
    public static Rational operator +(Rational left, Rational right)
    {
        if (IsInteger(left) && IsInteger(right)) return left.Numerator + right.Numerator;
        var common = BigInteger.GreatestCommonDivisor(left.Denominator, right.Denominator);
        var leftOnly = left.Denominator / common;
        var sum = left.Numerator * (right.Denominator / common) + right.Numerator * leftOnly;
        var cancelled = BigInteger.GreatestCommonDivisor(sum, common);
        return Reduced(sum / cancelled, leftOnly * (right.Denominator / cancelled));
    }

    /// <summary>The difference.</summary>
    public static Rational operator -(Rational left, Rational right) => left + -right;

    /// <summary>The product.</summary>
    public static Rational operator *(Rational left, Rational right)
    {
        if (IsInteger(left) && IsInteger(right)) return left.Numerator * right.Numerator;
        var first = BigInteger.GreatestCommonDivisor(left.Numerator, right.Denominator);
        var second = BigInteger.GreatestCommonDivisor(right.Numerator, left.Denominator);
        return Reduced(
            left.Numerator / first * (right.Numerator / second),
            left.Denominator / second * (right.Denominator / first));
    }

    /// <summary>The quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static Rational operator /(Rational left, Rational right) => left * Reciprocal(right);

    /// <summary>What remains after taking out a whole number of divisors; it has the sign of the dividend.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static Rational operator %(Rational left, Rational right) => left - right * (BigInteger)(left / right);

    /// <summary>The number itself.</summary>
    public static Rational operator +(Rational value) => value;

    /// <summary>The number with its sign changed.</summary>
    public static Rational operator -(Rational value) => Reduced(-value.Numerator, value.Denominator);

    /// <summary>The number plus 1.</summary>
    public static Rational operator ++(Rational value) => value + One;

    /// <summary>The number minus 1.</summary>
    public static Rational operator --(Rational value) => value - One;

    /// <summary>Whether two numbers are equal.</summary>
    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    /// <summary>Whether two numbers differ.</summary>
    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    /// <summary>Whether the left number is the smaller.</summary>
    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    /// <summary>Whether the left number is the larger.</summary>
    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    /// <summary>Whether the left number is at most the right.</summary>
    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the left number is at least the right.</summary>
    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <summary>The absolute value.</summary>
    public static Rational Abs(Rational value) => value.Sign < 0 ? -value : value;

    /// <summary>1/value.</summary>
    /// <exception cref="DivideByZeroException">The value is zero.</exception>
    public static Rational Reciprocal(Rational value) => value.Sign == 0
        ? throw new DivideByZeroException("A Rational cannot be divided by zero.")
        : Reduced(value.Denominator * value.Sign, BigInteger.Abs(value.Numerator));

    /// <summary>An integer power; 0⁰ is 1.</summary>
    /// <exception cref="DivideByZeroException">Zero is raised to a negative power.</exception>
    public static Rational Pow(Rational value, int exponent) => exponent < 0
        ? Pow(Reciprocal(value), -(exponent + 1)) / value
        : Reduced(BigInteger.Pow(value.Numerator, exponent), BigInteger.Pow(value.Denominator, exponent));

    /// <summary>The largest integer that is at most the value.</summary>
    public static BigInteger Floor(Rational value) =>
        (BigInteger)value - (value.Sign < 0 && !IsInteger(value) ? 1 : 0);

    /// <summary>The smallest integer that is at least the value.</summary>
    public static BigInteger Ceiling(Rational value) => -Floor(-value);

    /// <summary>The nearest integer; a tie goes to the even one.</summary>
    public static BigInteger Round(Rational value) => RoundQuotient(value.Numerator, value.Denominator);

    /// <summary>The larger of two numbers.</summary>
    public static Rational Max(Rational x, Rational y) => x >= y ? x : y;

    /// <summary>The smaller of two numbers.</summary>
    public static Rational Min(Rational x, Rational y) => x <= y ? x : y;

    /// <summary>Whether the denominator is 1.</summary>
    public static bool IsInteger(Rational value) => value._denominator.IsZero;

    /// <summary>Negative, zero or positive as this is less than, equal to or greater than the other.</summary>
    public int CompareTo(Rational other) => Sign != other.Sign
        ? Sign.CompareTo(other.Sign)
        : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <summary>Compares with a Rational; null comes before every number.</summary>
    /// <exception cref="ArgumentException">The object is not a Rational.</exception>
    public int CompareTo(object? obj) => obj switch
    {
        null => 1,
        Rational other => CompareTo(other),
        _ => throw new ArgumentException($"A Rational cannot be compared with a {obj.GetType().Name}.", nameof(obj)),
    };

    /// <summary>Whether two numbers are equal.</summary>
    public bool Equals(Rational other) => Numerator == other.Numerator && _denominator == other._denominator;

    /// <summary>Whether the object is of this type and equal to this one.</summary>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <summary>A hash code that agrees with <c>Equals</c>.</summary>
    public override int GetHashCode() => HashCode.Combine(Numerator, _denominator);

    /// <summary>A fraction that the caller knows to be in lowest terms, with a positive denominator.</summary>
    internal static Rational Reduced(BigInteger numerator, BigInteger denominator) =>
        new() { Numerator = numerator, Denominator = denominator };

    private static BigInteger RoundQuotient(BigInteger dividend, BigInteger positiveDivisor)
    {
        var quotient = BigInteger.DivRem(dividend, positiveDivisor, out var remainder);
        int pastHalf = (BigInteger.Abs(remainder) << 1).CompareTo(positiveDivisor);
        return pastHalf > 0 || (pastHalf == 0 && !quotient.IsEven) ? quotient + dividend.Sign : quotient;
    }
}
