namespace NumLinAlg;

/// <summary>The fast path of <c>LeastSquares</c>, for one right-hand side and a few well-conditioned columns.</summary>
internal static class FastLeastSquares
{
    /// <summary>The fit, or null for any other problem; every error is left to the general path.</summary>
    public static LeastSquaresFit<T>? Solve<T>(
        Matrix<T>? a, ReadOnlySpan<T> b, double? tolerance, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        if (a is null || tolerance is not null || b.Length != a.Rows) return null;
        if (!Kernels.IsNarrowLeastSquares<T>(a.Rows, a.Columns)) return null;
        using var scope = Cancellation.Enter(cancellationToken);
        int n = a.Columns;
        Span<double> solution = stackalloc double[n];
        var lower = Matrix.Zeros<double>(n, n);
        double threshold = Require.Tolerance<T>(null, a.Rows, n);
        if (Kernels.TryLeastSquaresNarrow<T>(a, b, threshold, solution, lower) is not { } residualNorm) return null;

        var x = new T[n];
        for (int j = 0; j < n; j++) x[j] = Scalar.FromReal<T>(solution[j]);
        return new(new(x, n, 1, n), n, [residualNorm], Condition);

        double Condition() => TriangularCondition.Spectral(lower.Transpose(), exponents: new int[n]);
    }
}
