using System.Numerics.Tensors;

namespace NumLinAlg;

/// <summary>
/// The p-norms of vectors, rows and columns, for any element type. They are summed pairwise, overflow only if the
/// result does, and propagate NaN.
/// </summary>
internal static class VectorNorm
{
    public static void RequireOrder(double p)
    {
        if (!(p > 0))
            throw new ArgumentException(
                FormattableString.Invariant($"The order of a norm must be above 0, not {p}."), nameof(p));
    }

    public static double Of<T>(ReadOnlySpan<T> x, double p) where T : INumberBase<T>
    {
        if (p == 2 && Scalar.IsFloating<T>())
        {
            double squares = Scalar.Real(PairwiseSum.OfProducts(x, x));
            if (Vectors.IsSafeSumOfSquares<T>(squares)) return Math.Sqrt(squares);
        }

        using var moduli = new Scratch<double>(x.Length);
        for (int i = 0; i < x.Length; i++) moduli.Span[i] = Scalar.Abs(x[i]);
        return OfModuli(moduli.Span, p);
    }

    public static double[] OfColumns<T>(ReadOnlyMatrixSpan<T> a, double p) where T : INumberBase<T>
    {
        var norms = new double[a.Columns];
        for (int j = 0; j < a.Columns; j++) norms[j] = Of(a.Column(j), p);
        return norms;
    }

    public static double[] OfRows<T>(ReadOnlyMatrixSpan<T> a, double p) where T : INumberBase<T>
    {
        if (p != 2 || !Scalar.IsFloating<T>())
        {
            var transpose = Matrix.Uninitialized<T>(a.Columns, a.Rows);
            Blocks.Transpose(a, transpose.AsSpan(), conjugate: false);
            return OfColumns<T>(transpose, p);
        }

        var norms = new double[a.Rows];
        using var sums = new Scratch<T>(a.Rows);
        Sums.AddAlongRows(a, squares: true, sums.Span);
        for (int i = 0; i < a.Rows; i++)
        {
            double squares = Scalar.Real(sums.Span[i]);
            norms[i] = Vectors.IsSafeSumOfSquares<T>(squares)
                ? Math.Sqrt(squares)
                : Of<T>(a.Slice(i, 0, 1, a.Columns).ToArray(), p);
        }

        return norms;
    }

    /// <summary>The norm of nonnegative numbers, which it overwrites. The largest is factored out.</summary>
    private static double OfModuli(Span<double> moduli, double p)
    {
        if (p == 1) return PairwiseSum.Of<double>(moduli);
        double largest = Vectors.MaxPart<double>(moduli);
        if (largest == 0 || !double.IsFinite(largest) || double.IsPositiveInfinity(p)) return largest;
        TensorPrimitives.Divide(moduli, largest, moduli);
        if (p == 2) return largest * Math.Sqrt(PairwiseSum.OfProducts<double>(moduli, moduli));
        foreach (ref double ratio in moduli) ratio = Math.Pow(ratio, p);
        return largest * Math.Pow(PairwiseSum.Of<double>(moduli), 1 / p);
    }
}
