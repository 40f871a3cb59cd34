namespace NumLinAlg;

/// <summary>
/// Least squares when the weighted columns are dependent, or seem so, and their scales differ too much for the SVD.
/// The fit y is found from a basis B of the columns alone, so the others cannot change it. Those are B·W, so every
/// solution has x_B + W·x_N = y, and the one of minimum norm follows from that small system.
/// </summary>
internal static class DependentColumns<T> where T : INumberBase<T>
{
    /// <summary>The solution, or null if no basis is found.</summary>
    /// <param name="a">The finite matrix, of double or Complex.</param>
    /// <param name="b">The right-hand sides.</param>
    /// <param name="weights">The weights, which keep at least one row.</param>
    /// <param name="threshold">The tolerance of the rank rule.</param>
    /// <param name="eps">The precision to which the caller will round the solution.</param>
    public static LeastSquaresFit<T>? TrySolve(
        Matrix<T> a, Matrix<T> b, WeightedRows<T> weights, double threshold, double eps)
    {
        // Positive weights cannot lower a rank, though they can hide it.
        ColumnBasis<T> weighted = new(a, weights, threshold), basis = weighted;
        if (weights.Spread > 1 && new ColumnBasis<T>(a, weights.Unweighted(), threshold) is var plain
            && plain.Chosen.Length >= weighted.Chosen.Length)
        {
            basis = plain;
        }

        int rank = basis.Chosen.Length;
        var columns = Select(a, basis.Chosen);
        if (rank == 0 || SolveIndependent(columns, b, weights, eps) is not var (y, norms)) return null;

        var x = Matrix.Zeros<T>(a.Columns, b.Columns);
        SetRows(x, basis.Chosen, y);
        int unknowns = a.Columns;
        var w = basis.Others.Length > 0 ? Dependence(columns, Select(a, basis.Others), basis, threshold) : null;
        if (Shorten(y) is { } shortest) AdoptWhereTheFitSurvives(shortest, x, basis, eps);
        return new(x, rank, norms, () => weighted.Condition(basis.Chosen, inverse => Shorten(inverse) ?? inverse));

        Matrix<T>? Shorten(Matrix<T> solutions) => w is null ? null : Shortest(solutions, w, basis, unknowns);
    }

    private static (Matrix<T> X, double[] Norms)? SolveIndependent(
        Matrix<T> a, Matrix<T> b, WeightedRows<T> weights, double eps)
    {
        double threshold = Require.Tolerance<T>(null, a.Rows, a.Columns) / 4;
        if (LeastSquaresSolver.TryIndependent(a, b, weights, threshold, eps) is { } fit)
            return (fit.X, fit.ResidualNorms);
        return weights.Spread > 1 ? StiffSystem<T>.Of(a, weights)?.Solve(b) : null;
    }

    /// <summary>The W with others = columns·W, without the terms that the rank rule takes for zero.</summary>
    private static Matrix<T>? Dependence(Matrix<T> columns, Matrix<T> others, ColumnBasis<T> basis, double threshold)
    {
        if (SolveIndependent(columns, others, basis.Weights, Scalar.Eps<T>()) is not var (w, _)) return null;
        if (!double.IsFinite(Norms.MaxPart<T>(w))) return null;
        return Matrix.Create(w.Rows, w.Columns, (i, j) =>
            Scalar.Abs(w[i, j]) * basis.Ratio(basis.Chosen[i], basis.Others[j]) > threshold ? w[i, j] : T.Zero);
    }

    /// <summary>x_B = (I + W·W*)⁻¹·y, which is a least-squares solution for [I; W*], and x_N = W*·x_B.</summary>
    private static Matrix<T>? Shortest(Matrix<T> y, Matrix<T> w, ColumnBasis<T> basis, int unknowns)
    {
        if (!double.IsFinite(Norms.MaxPart<T>(y))) return null;
        int rank = w.Rows, rows = rank + w.Columns;
        var stacked = Matrix.Create(rows, rank, (i, j) =>
            i >= rank ? Scalar.Conjugate(w[j, i - rank]) : i == j ? T.One : T.Zero);
        var padded = Matrix.Create(rows, y.Columns, (i, j) => i < rank ? y[i, j] : T.Zero);
        if (SolveIndependent(stacked, padded, WeightedRows<T>.Equal, Scalar.Eps<T>()) is not var (chosen, _))
            return null;

        var x = Matrix.Zeros<T>(unknowns, y.Columns);
        SetRows(x, basis.Chosen, chosen);
        SetRows(x, basis.Others, stacked[rank.., ..] * chosen);
        return x;
    }

    /// <summary>
    /// The shortest solution may replace a large coefficient of a small column by huge terms that cancel, and then its
    /// rounding alone ruins the fit. Such a right-hand side keeps the solution from the basis.
    /// </summary>
    private static void AdoptWhereTheFitSurvives(Matrix<T> shortest, Matrix<T> x, ColumnBasis<T> basis, double eps)
    {
        var change = shortest - x;
        for (int j = 0; j < x.Columns; j++)
        {
            var (image, terms) = basis.Measure(x.Column(j));
            double drift = basis.Measure(change.Column(j)).Image + eps * basis.Measure(shortest.Column(j)).Terms;
            if (drift <= Math.Sqrt(eps) * image + 64 * eps * terms)
                shortest.AsReadOnlySpan().Column(j).CopyTo(x.AsSpan().Column(j));
        }
    }

    private static Matrix<T> Select(Matrix<T> a, int[] columns) =>
        Matrix.Create(a.Rows, columns.Length, (i, j) => a[i, columns[j]]);

    private static void SetRows(Matrix<T> x, int[] rows, Matrix<T> values)
    {
        for (int j = 0; j < x.Columns; j++)
        {
            for (int i = 0; i < rows.Length; i++) x[rows[i], j] = values[i, j];
        }
    }
}
