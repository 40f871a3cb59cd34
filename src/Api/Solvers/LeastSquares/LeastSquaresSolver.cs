namespace NumLinAlg;

/// <summary>What a least-squares solver finds. The condition number is worked out only if it is asked for.</summary>
internal readonly record struct LeastSquaresFit<T>(
    Matrix<T> X, int Rank, double[] ResidualNorms, Func<double> Condition)
    where T : INumberBase<T>;

/// <summary>
/// Chooses the method: refined QR for independent columns; the SVD for a well-conditioned part of an evenly scaled
/// matrix, or when a tolerance is given; and otherwise <see cref="DependentColumns{T}"/>.
/// </summary>
internal static class LeastSquaresSolver
{
    /// <summary>Columns of float further than this many eps from dependence are independent, however long.</summary>
    private const int MostRoundingUnits = 256;

    /// <summary>Up to this condition number, or ratio of scales, the SVD loses too few digits to matter.</summary>
    private const double Harmless = 1024;

    public static LeastSquaresFit<T> Solve<T>(
        Matrix<T> a, Matrix<T> b, WeightedRows<T> weights, double? tolerance, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        int rows = weights.Roots?.Length ?? a.Rows;
        double threshold = Require.Tolerance<T>(tolerance, rows, a.Columns);
        using var scope = Cancellation.Enter(cancellationToken);
        if (rows == 0 || a.Columns == 0) return MinimumNorm(a, b, weights, threshold, out _);

        bool isTall = rows >= a.Columns, isFloat = typeof(T) == typeof(float);
        if (tolerance is not null)
        {
            return isTall && new TallSystem<T>(a, weights) is { Condition: < double.PositiveInfinity } given
                && given.HasFullRank(threshold)
                ? Refined(given, b, Scalar.Eps<T>())
                : MinimumNorm(a, b, weights, threshold, out _);
        }

        // For many right-hand sides of float, plain products in double are the cheapest way to the extra digits.
        if (isTall && !(isFloat && b.Columns >= Tuning.ManyRightHandSides)
            && TryIndependent(a, b, weights, threshold, Scalar.Eps<T>()) is { } fit)
        {
            return fit;
        }

        return isFloat && isTall
            ? InDouble(a, b, weights, threshold)
            : AnyRank(a, b, weights, threshold, Scalar.Eps<T>());
    }

    /// <summary>The solution for independent columns, with each coefficient to a relative error of about eps.</summary>
    public static LeastSquaresFit<T> Refined<T>(TallSystem<T> system, Matrix<T> b, double eps) where T : INumberBase<T>
    {
        if (SplitRefinement<T>.TrySolve(system, b, eps) is var (x, norms))
            return new(x, system.R.Columns, norms, system.DeferCondition());
        var refined = new AugmentedRefinement<T>(system, b, eps / 4);
        return new(refined.Solution(), system.R.Columns, refined.ResidualNorms, system.DeferCondition());
    }

    /// <summary>
    /// The solution, or null if the weighted columns, scaled to equal length, are dependent or the weights are too far
    /// apart.
    /// </summary>
    public static LeastSquaresFit<T>? TryIndependent<T>(
        Matrix<T> a, Matrix<T> b, WeightedRows<T> weights, double threshold, double eps) where T : INumberBase<T>
    {
        var system = new TallSystem<T>(a, weights);
        if (!system.HasIndependentColumns(threshold)) return null;
        var fit = Refined(system, b, eps);
        return weights.Spread > Harmless && IsTooStiff(a, b, system, fit.ResidualNorms) ? null : fit;
    }

    /// <summary>
    /// Refinement leaves an error of (κ·eps)² times the residual, which is large when heavy rows contradict each other.
    /// <see cref="StiffSystem{T}"/> leaves κ²·eps, for the κ of the matrix without its weights.
    /// </summary>
    private static bool IsTooStiff<T>(Matrix<T> a, Matrix<T> b, TallSystem<T> system, double[] residualNorms)
        where T : INumberBase<T>
    {
        var given = system.Weights.Apply(b, SafeRange.Unit, out int[] shifts);
        double share = 0;
        for (int j = 0; j < b.Columns; j++)
        {
            double length = system.Weights.Norm(given.Column(j));
            if (length > 0) share = Math.Max(share, Math.ScaleB(residualNorms[j], -shifts[j]) / length);
        }

        double breakEven = system.Condition * Math.Sqrt(share * Scalar.Eps<T>());
        return breakEven > 1 && new TallSystem<T>(a, system.Weights.Unweighted()).Condition < breakEven;
    }

    /// <summary>
    /// Over many rows of float, m·eps is coarse enough to merge a column of years with a constant one. Sums that long
    /// are safe in double, where only the rounding of the data has to be allowed for.
    /// </summary>
    private static LeastSquaresFit<T> InDouble<T>(Matrix<T> a, Matrix<T> b, WeightedRows<T> weights, double threshold)
        where T : INumberBase<T>
    {
        var (wideA, wideB, wideWeights) = (a.Convert<double>(), b.Convert<double>(), weights.Widened());
        double eps = Scalar.Eps<T>();
        threshold = Math.Min(threshold, MostRoundingUnits * eps);
        bool isTall = (weights.Roots?.Length ?? a.Rows) >= a.Columns;
        var fit = (isTall ? TryIndependent(wideA, wideB, wideWeights, threshold, eps) : null)
            ?? AnyRank(wideA, wideB, wideWeights, threshold, eps);
        var x = Matrix.Create(a.Columns, b.Columns, (i, j) => Scalar.FromReal<T>(fit.X[i, j]));
        return new(x, fit.Rank, fit.ResidualNorms, fit.Condition);
    }

    /// <summary>The solution of minimum norm, at a rank that neither the units nor the weights have lowered.</summary>
    private static LeastSquaresFit<T> AnyRank<T>(
        Matrix<T> a, Matrix<T> b, WeightedRows<T> weights, double threshold, double eps) where T : INumberBase<T>
    {
        var fit = MinimumNorm(a, b, weights, threshold, out double gap);
        bool isEven = weights.Spread <= Harmless && ColumnSpread(a) <= Harmless;
        bool hasEveryRow = fit.Rank == (weights.Roots?.Length ?? a.Rows);
        if (fit.Condition() <= Harmless && (isEven || hasEveryRow)) return fit;

        // Where the values run on past the threshold without a gap, no set of columns does as well as the SVD.
        if (isEven && (hasEveryRow || gap < Harmless)) return fit;
        return typeof(T) == typeof(float)
            ? InDouble(a, b, weights, threshold)
            : DependentColumns<T>.TrySolve(a, b, weights, threshold, eps) ?? fit;
    }

    /// <summary>The ratio of the largest nonzero column to the smallest.</summary>
    private static double ColumnSpread<T>(Matrix<T> a) where T : INumberBase<T>
    {
        double[] sizes = [.. Enumerable.Range(0, a.Columns)
            .Select(j => Vectors.MaxPart(a.AsReadOnlySpan().Column(j))).Where(static size => size > 0)];
        return sizes.Length == 0 ? 1 : sizes.Max() / sizes.Min();
    }

    private static LeastSquaresFit<T> MinimumNorm<T>(
        Matrix<T> a, Matrix<T> b, WeightedRows<T> weights, double threshold, out double gap)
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
        x += svd.Solve(Residuals.Doubled(scaled, x, given));
        var residual = Residuals.Doubled(scaled, x, given);
        double[] norms = [.. shifts.Select((shift, j) => Math.ScaleB(Vectors.Norm2<T>(residual.Column(j)), shift))];
        Scaling.Apply<T>(x, null, shifts, -exponent);
        double condition = svd.Condition;
        gap = svd.Gap;
        return new(x, svd.Rank, norms, () => condition);
    }
}
