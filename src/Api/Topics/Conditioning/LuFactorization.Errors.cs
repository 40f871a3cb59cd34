namespace NumLinAlg;

public sealed partial class LuFactorization<T>
{
    /// <summary>
    /// How far L·U is from P·A·Q, beside the bound that rounding error analysis promises. The residual is found in
    /// doubled precision, so the figures describe the factors and not the check. It takes O(n³) operations.
    /// </summary>
    /// <param name="a">The matrix that was factored; the factorization keeps no copy of it.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The matrix has another shape, or an entry is not finite.</exception>
    public LuBackwardError BackwardError(Matrix<T> a, CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var residual = Arranged(a, nameof(a));
        Matrix<T> lower = L, upper = Blocks.Triangular(Rowwise, Triangle.Upper);
        double[] columnNorms = ColumnNorms(residual);
        int tasks = Team.TasksFor((double)Rows * Columns * Math.Min(Rows, Columns) / 2000);
        Team.For(tasks, task =>
        {
            var column = new DoubledVector<T>(Rows);
            for (int j = task; j < Columns; j += tasks)
            {
                Cancellation.ThrowIfRequested();
                int depth = Math.Min(j + 1, upper.Rows);
                column.Set(residual.AsReadOnlySpan().Column(j));
                column.SubtractProduct(lower.AsReadOnlySpan()[.., ..depth], upper.AsReadOnlySpan().Column(j)[..depth]);
                column.RoundTo(residual.AsSpan().Column(j));
            }
        });

        Matrix<double> error = Moduli(residual), envelope = Moduli(lower) * Moduli(upper);
        double componentwise = 0;
        for (int j = 0; j < Columns; j++)
        {
            for (int i = 0; i < Rows; i++) componentwise = Math.Max(componentwise, Ratio(error[i, j], envelope[i, j]));
        }

        double gamma = RoundingBound(), norm = NormFrom(columnNorms);
        return new LuBackwardError(
            Ratio(NormFrom(ColumnNorms(error)), norm), gamma * Ratio(NormFrom(ColumnNorms(envelope)), norm),
            componentwise, gamma);

        static double Ratio(double top, double bottom) => top == 0 ? 0 : top / bottom;
    }

    /// <summary>
    /// The first-order change in L and U when A changes by ΔA and the pivot order stays, in O(n³) operations. For
    /// square A and F = L⁻¹·P·ΔA·Q·U⁻¹, ΔL is L times the part of F below the diagonal and ΔU is the rest of F times U
    /// (Stewart 1993).
    /// </summary>
    /// <param name="change">ΔA, of the shape of A.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The change has another shape, or an entry is not finite.</exception>
    /// <exception cref="SingularMatrixException">A pivot is exactly zero.</exception>
    public LuChange<T> FirstOrderChange(Matrix<T> change, CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var f = Arranged(change, nameof(change));
        if (IsSingular) throw SingularMatrixException.ZeroPivot(ZeroPivot);
        int r = _rowSwaps.Length;
        Matrix<T> lower = L, upper = Blocks.Triangular(Rowwise, Triangle.Upper);
        var square = Columnwise[..r, ..];
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Lower, Transposition.None, true, square, f[..r, ..]);
        Kernels.SolveTriangular<T>(Side.Right, Triangle.Upper, Transposition.None, false, square, f[.., ..r]);
        Matrix<T> above = Blocks.Triangular<T>(f[..r, ..r], Triangle.Upper), below = f[..r, ..r] - above;
        Matrix<T> lowerChange = lower * below, upperChange = above * upper;

        // A tall L or a wide U has a further part: ΔL₂ = ΔA₂·U⁻¹ − L₂·above, and ΔU₂ = L⁻¹·ΔA₂ − below·U₂.
        (f[r.., ..r] - lower[r.., ..] * above).AsReadOnlySpan().CopyTo(lowerChange[r.., ..]);
        (f[..r, r..] - below * upper[.., r..]).AsReadOnlySpan().CopyTo(upperChange[.., r..]);
        Scaling.Apply<T>(upperChange, null, Scale.Columns);
        return new LuChange<T>(lowerChange, upperChange);
    }

    private static Matrix<double> Moduli(Matrix<T> a) =>
        Matrix.Create(a.Rows, a.Columns, (i, j) => Scalar.Abs(a[i, j]));

    private static double[] ColumnNorms<TEntry>(Matrix<TEntry> a) where TEntry : INumberBase<TEntry> =>
        [.. Enumerable.Range(0, a.Columns).Select(j => Vectors.SumAbs(a.AsReadOnlySpan().Column(j)))];

    /// <summary>The 1-norm, in units of 2^NormExponent, of a matrix whose scaled columns have these norms.</summary>
    private double NormFrom(double[] columnNorms) => columnNorms
        .Select((norm, j) => Math.ScaleB(norm, (Scale.Columns?[j] ?? 0) - Scale.NormExponent)).Aggregate(0.0, Math.Max);

    /// <summary>A checked copy of a matrix of A's shape, permuted and scaled as A was.</summary>
    private Matrix<T> Arranged(Matrix<T> a, string name)
    {
        ArgumentNullException.ThrowIfNull(a, name);
        if (a.Rows != Rows || a.Columns != Columns)
            Require.ThrowShapes("compare", Rows, Columns, a.Rows, a.Columns, name);
        Scaling.RequireFinite<T>(a, name);
        var copy = ColumnPermutation.ApplyToColumns(a);
        Blocks.SwapRows<T>(copy, _rowSwaps);
        Scaling.Apply<T>(copy, null, Scaling.Negated(Scale.Columns));
        return copy;
    }

    // A multiplier may be formed with a reciprocal, which costs a tall matrix one rounding more.
    private double RoundingBound()
    {
        double roundings = Math.Min(Rows, Columns + 1.0) + (Scalar.IsComplex<T>() ? 6 : 0);
        double total = roundings * Scalar.Eps<T>() / 2;
        return (Scalar.IsComplex<T>() ? Math.Sqrt(2) : 1) * total / (1 - total);
    }
}
