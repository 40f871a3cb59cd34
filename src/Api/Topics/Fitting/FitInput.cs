namespace NumLinAlg;

/// <summary>What the fits do alike with a matrix of observations and their responses.</summary>
internal static class FitInput
{
    /// <summary>Finite entries of a floating-point type, and one response for each row.</summary>
    public static void Check<T>(
        Matrix<T> a, ReadOnlySpan<T> y, [CallerArgumentExpression(nameof(y))] string name = "") where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.RightHandSide(a.Rows, a.Columns, y.Length, 1, name);
        Scaling.RequireFinite<T>(a, nameof(a));
        Scaling.RequireFinite(y, name);
    }

    /// <summary>
    /// For each column, the power of two that it must be divided by for its largest entry to be near 1.
    /// </summary>
    public static int[] ColumnExponents<T>(Matrix<T> a) where T : INumberBase<T> =>
    [
        .. Enumerable.Range(0, a.Columns)
            .Select(j => SafeRange.Unit.ExponentFor(Vectors.MaxPart(a.AsReadOnlySpan().Column(j)))),
    ];

    /// <summary>y − A·x, with each entry rounded once.</summary>
    public static T[] Residual<T>(Matrix<T> a, ReadOnlySpan<T> x, ReadOnlySpan<T> y) where T : INumberBase<T>
    {
        var sum = new DoubledVector<T>(y.Length);
        var residual = new T[y.Length];
        sum.Set(y);
        sum.SubtractProduct(a, x);
        sum.RoundTo(residual);
        return residual;
    }

    public static double ResidualNorm<T>(Matrix<T> a, ReadOnlySpan<T> x, ReadOnlySpan<T> y) where T : INumberBase<T> =>
        Vectors.Norm2<T>(Residual(a, x, y));
}
