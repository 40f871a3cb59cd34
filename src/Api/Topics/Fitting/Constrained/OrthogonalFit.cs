namespace NumLinAlg;

/// <summary>Total least squares: (x, −1) is a right singular vector of [A y] for its smallest singular value.</summary>
internal static class OrthogonalFit
{
    public static T[] Solve<T>(Matrix<T> a, ReadOnlySpan<T> y) where T : INumberBase<T>
    {
        // Rows of zeros make sure that the thin SVD has all n + 1 right vectors.
        int m = a.Rows, n = a.Columns;
        var joined = Matrix.Zeros<T>(Math.Max(m, n + 1), n + 1);
        a.AsReadOnlySpan().CopyTo(joined[..m, ..n]);
        y.CopyTo(joined.AsSpan().Column(n));
        Scaling.IntoRange<T>(joined, SafeRange.Moderate<T>());
        var (values, vectors) = RightSingularPairs(joined);
        double rounding = (4 + Math.Sqrt(joined.Rows)) * Scalar.Eps<T>();
        int first = Array.FindIndex(values, value => value <= values[n] + rounding * values[0]);
        var smallest = vectors[.., first..];

        // Rounding in A turns a vector whose last entry is 0 by about its own size over the gap to the next value.
        double noise = rounding * Norms.Frobenius<T>(joined[.., ..n]);
        T[] last = [.. smallest.Row(n).Select(Scalar.Conjugate)];
        double share = Vectors.Norm2<T>(last);
        if (first > 0 && share <= noise / (values[first - 1] - values[n]))
            throw new ArgumentException(
                "Total least squares has no solution: to working precision, the plane that fits best is parallel to " +
                "the axis of b. The columns of A may be dependent, or unrelated to b. Use LeastSquares.", nameof(a));

        // Of all vectors in that subspace, this combination has the largest last entry, and so the shortest x.
        T[] direction = smallest * last;
        return [.. direction[..n].Select(entry => Scalar.Divide(-entry, share * share))];
    }

    /// <summary>Putting the longest columns first helps small entries of the vectors to keep their digits.</summary>
    private static (double[] Values, Matrix<T> Vectors) RightSingularPairs<T>(Matrix<T> a) where T : INumberBase<T>
    {
        var qr = a.PivotedQr(cancellationToken: Cancellation.Token);
        var svd = qr.R.Svd(cancellationToken: Cancellation.Token);
        return (svd.Values, qr.ColumnPermutation.Inverse().ApplyToRows(svd.V));
    }
}
