using System.Globalization;

namespace NumLinAlg;

/// <summary>Changes the element type of a matrix, refusing any loss beyond floating-point rounding.</summary>
internal static class ElementConversion
{
    public static Matrix<TTo> Convert<TFrom, TTo>(Matrix<TFrom> a)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo>
    {
        var result = Matrix.Uninitialized<TTo>(a.Rows, a.Columns);
        for (int j = 0; j < a.Columns && a.Rows > 0; j++)
        {
            Cancellation.Poll(j);
            var source = a.AsReadOnlySpan().Column(j);
            var target = result.AsSpan().Column(j);
            for (int i = 0; i < source.Length; i++) target[i] = Convert<TFrom, TTo>(source[i], i, j);
        }

        return result;
    }

    public static TTo Convert<TFrom, TTo>(TFrom x, int row, int column)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo>
    {
        if (typeof(TFrom) == typeof(TTo)) return (TTo)(object)x;
        if (Scalar.IsComplex<TFrom>())
        {
            return Scalar.Imaginary(x) == 0
                ? Convert<double, TTo>(Scalar.Real(x), row, column)
                : throw new ArithmeticException(Describe("would lose its imaginary part"));
        }

        if (Scalar.IsComplex<TTo>()) return Scalar.FromReal<TTo>(Convert<TFrom, double>(x, row, column));
        TTo converted;
        try
        {
            // The cast from BigInteger truncates, whereas parsing rounds to nearest.
            converted = Scalar.IsFloating<TTo>() && x is BigInteger big && big.GetBitLength() > 24
                ? TTo.Parse(big.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                : TTo.CreateChecked(x);
        }
        catch (OverflowException overflow)
        {
            throw new OverflowException(Describe("is out of range"), overflow);
        }

        if (TFrom.IsFinite(x) && !TTo.IsFinite(converted)) throw new OverflowException(Describe("is out of range"));
        if (Scalar.HoldsOnlyIntegers<TTo>() && !TFrom.IsInteger(x))
            throw new ArithmeticException(Describe("would lose its fraction"));
        return converted;

        string Describe(string fault) =>
            string.Create(
                CultureInfo.InvariantCulture, $"Entry [{row}, {column}] = {x} {fault} as {typeof(TTo).Name}.");
    }
}
