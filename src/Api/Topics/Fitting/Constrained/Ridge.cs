namespace NumLinAlg;

/// <summary>Ridge regression as weighted least squares: each unknown gets an equation xⱼ = 0 of weight λ.</summary>
internal static class Ridge
{
    public static T[] Solve<T>(Matrix<T> a, ReadOnlySpan<T> y, double penalty) where T : INumberBase<T>
    {
        if (penalty == 0 || a.IsEmpty) return a.LeastSquares(y, cancellationToken: Cancellation.Token).X;
        if (a.Columns <= 2L * a.Rows) return SolveStacked(a, y, penalty);

        // x lies in the row space. With A* = Q·R it is Q·z, where z solves the small problem for R*.
        var qr = a.ConjugateTranspose().Qr(Cancellation.Token);
        var z = new T[a.Columns];
        SolveStacked(qr.R.ConjugateTranspose(), y, penalty).CopyTo(z, 0);
        return qr.ApplyQ(z);
    }

    private static T[] SolveStacked<T>(Matrix<T> a, ReadOnlySpan<T> y, double penalty) where T : INumberBase<T>
    {
        int m = a.Rows, n = a.Columns;
        var stacked = Matrix.Uninitialized<T>(m + n, n);
        a.AsReadOnlySpan().CopyTo(stacked[..m, ..]);
        Blocks.SetIdentity<T>(stacked[m.., ..]);
        T[] padded = [.. y, .. new T[n]];
        double[] weights = [.. Enumerable.Repeat(1.0, m), .. Enumerable.Repeat(penalty, n)];
        return stacked.LeastSquares(padded, weights, cancellationToken: Cancellation.Token).X;
    }
}
