namespace NumLinAlg;

// The members that only generic code needs.
public readonly partial struct Rational
{
    static Rational IAdditiveIdentity<Rational, Rational>.AdditiveIdentity => Zero;

    static Rational IMultiplicativeIdentity<Rational, Rational>.MultiplicativeIdentity => One;

    static Rational ISignedNumber<Rational>.NegativeOne => -1;

    static int INumberBase<Rational>.Radix => 2;

    static bool INumberBase<Rational>.IsZero(Rational value) => value.Sign == 0;

    static bool INumberBase<Rational>.IsPositive(Rational value) => value.Sign >= 0;

    static bool INumberBase<Rational>.IsNegative(Rational value) => value.Sign < 0;

    static bool INumberBase<Rational>.IsNormal(Rational value) => value.Sign != 0;

    static bool INumberBase<Rational>.IsEvenInteger(Rational value) => IsInteger(value) && value.Numerator.IsEven;

    static bool INumberBase<Rational>.IsOddInteger(Rational value) => IsInteger(value) && !value.Numerator.IsEven;

    static bool INumberBase<Rational>.IsCanonical(Rational value) => true;

    static bool INumberBase<Rational>.IsFinite(Rational value) => true;

    static bool INumberBase<Rational>.IsRealNumber(Rational value) => true;

    static bool INumberBase<Rational>.IsComplexNumber(Rational value) => false;

    static bool INumberBase<Rational>.IsImaginaryNumber(Rational value) => false;

    static bool INumberBase<Rational>.IsInfinity(Rational value) => false;

    static bool INumberBase<Rational>.IsNaN(Rational value) => false;

    static bool INumberBase<Rational>.IsNegativeInfinity(Rational value) => false;

    static bool INumberBase<Rational>.IsPositiveInfinity(Rational value) => false;

    static bool INumberBase<Rational>.IsSubnormal(Rational value) => false;

    static Rational INumberBase<Rational>.MaxMagnitude(Rational x, Rational y) => ByMagnitude(x, y).Larger;

    static Rational INumberBase<Rational>.MaxMagnitudeNumber(Rational x, Rational y) => ByMagnitude(x, y).Larger;

    static Rational INumberBase<Rational>.MinMagnitude(Rational x, Rational y) => ByMagnitude(x, y).Smaller;

    static Rational INumberBase<Rational>.MinMagnitudeNumber(Rational x, Rational y) => ByMagnitude(x, y).Smaller;

    static bool INumberBase<Rational>.TryConvertFromChecked<TOther>(TOther value, out Rational result) =>
        TryConvertFrom(value, isChecked: true, out result);

    static bool INumberBase<Rational>.TryConvertFromSaturating<TOther>(TOther value, out Rational result) =>
        TryConvertFrom(value, isChecked: false, out result);

    static bool INumberBase<Rational>.TryConvertFromTruncating<TOther>(TOther value, out Rational result) =>
        TryConvertFrom(value, isChecked: false, out result);

    static bool INumberBase<Rational>.TryConvertToChecked<TOther>(Rational value, out TOther result) =>
        TryConvertTo(value, TOther.CreateChecked, out result);

    static bool INumberBase<Rational>.TryConvertToSaturating<TOther>(Rational value, out TOther result) =>
        TryConvertTo(value, TOther.CreateSaturating, out result);

    static bool INumberBase<Rational>.TryConvertToTruncating<TOther>(Rational value, out TOther result) =>
        TryConvertTo(value, TOther.CreateTruncating, out result);

    private static (Rational Smaller, Rational Larger) ByMagnitude(Rational x, Rational y) =>
        (Abs(x), x).CompareTo((Abs(y), y)) <= 0 ? (x, y) : (y, x);
}
