namespace NumLinAlg;

/// <summary>What a least-squares solver finds. The condition number is worked out only if it is asked for.</summary>
internal readonly record struct LeastSquaresFit<T>(
    Matrix<T> X, int Rank, double[] ResidualNorms, Func<double> Condition)
    where T : INumberBase<T>;

/// <summary>Chooses between refined QR, for independent columns, and the minimum-norm solution from the SVD.</summary>
internal static class LeastSquaresSolver
{
    /// <summary>Columns of float further than this many eps from dependence are independent, however long.</summary>
    private const int MostRoundingUnits = 256;

    public static LeastSquaresFit<T> Solve<T>(
        Matrix<T> a, Matrix<T> b, WeightedRows<T> weights, double? tolerance, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        int rows = weights.Roots?.Length ?? a.Rows;
        double threshold = Require.Tolerance<T>(tolerance, rows, a.Columns);
        using var scope = Cancellation.Enter(cancellationToken);
        if (rows < a.Columns || a.Columns == 0) return MinimumNorm(a, b, weights, threshold);

        var system = new TallSystem<T>(a, weights);
        bool fullRank = tolerance is null
            ? system.HasIndependentColumns(threshold)
            : double.IsFinite(system.Condition) && system.HasFullRank(threshold);
        if (fullRank) return Refined(system, b);

        // Over many rows of float, m·eps is coarse enough to merge a column of years with a constant one. Sums that
        // long are safe in double, where only the rounding of the data has to be allowed for.
        double cap = MostRoundingUnits * Scalar.Eps<T>();
        if (typeof(T) == typeof(float) && tolerance is null && threshold > cap)
        {
            var wide = new TallSystem<double>(a.Convert<double>(), weights.Widened());
            if (wide.HasIndependentColumns(cap))
            {
                var fit = Refined(wide, b.Convert<double>());
                var x = Matrix.Create(a.Columns, b.Columns, (i, j) => Scalar.FromReal<T>(fit.X[i, j]));
                return new(x, fit.Rank, fit.ResidualNorms, fit.Condition);
            }
        }

        return MinimumNorm(a, b, weights, threshold);
    }

    private static LeastSquaresFit<T> Refined<T>(TallSystem<T> system, Matrix<T> b) where T : INumberBase<T>
    {
        var refined = new AugmentedRefinement<T>(system, b, Scalar.Eps<T>() / 4);
        return new(refined.Solution(), system.R.Columns, refined.ResidualNorms, system.DeferCondition());
    }

    private static LeastSquaresFit<T> MinimumNorm<T>(
        Matrix<T> a, Matrix<T> b, WeightedRows<T> weights, double threshold)
        where T : INumberBase<T>
    {
        Scaling.RequireFinite<T>(a, nameof(a));
        var scaled = weights.Apply(a, SafeRange.Unit, out int[] exponents);
        var given = weights.Apply(b, SafeRange.Unit, out int[] shifts);
        ScaledNorm.Level(scaled, exponents, out int exponent);
        weights.MultiplyByRoots(scaled);
        weights.MultiplyByRoots(given);

        // One step of refinement removes most of what the SVD's own rounding leaves in the residual.
        var svd = new TruncatedSvd<T>(scaled, threshold);
        var x = svd.Solve(given);
        x += svd.Solve(Residual(scaled, x, given));
        var residual = Residual(scaled, x, given);
        double[] norms = [.. shifts.Select((shift, j) => Math.ScaleB(Vectors.Norm2<T>(residual.Column(j)), shift))];
        Scaling.Apply<T>(x, null, shifts, -exponent);
        double condition = svd.Condition;
        return new(x, svd.Rank, norms, () => condition);
    }

    private static Matrix<T> Residual<T>(Matrix<T> a, Matrix<T> x, Matrix<T> b) where T : INumberBase<T>
    {
        var residual = b.Clone();
        var sum = new DoubledVector<T>(b.Rows);
        for (int j = 0; j < b.Columns; j++)
        {
            sum.Set(b.AsReadOnlySpan().Column(j));
            sum.SubtractProduct(a, x.AsReadOnlySpan().Column(j));
            sum.RoundTo(residual.AsSpan().Column(j));
        }

        return residual;
    }
}
