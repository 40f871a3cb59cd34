namespace NumLinAlg;

/// <summary>
/// Bounded least squares, scaled so that the columns and the residual are near 1. <see cref="ActiveSet"/> finds which
/// unknowns are free, and a refined fit of those to the original rows then gives their values.
/// </summary>
internal sealed class BoundedProblem
{
    private readonly Matrix<double> _a;
    private readonly double[] _y, _lower, _upper, _scaledLower, _scaledUpper;

    // Unknown j is multiplied by 2^_exponents[j], and y is divided by 2^_shift.
    private readonly int[] _exponents;
    private readonly int _shift;

    /// <summary>Takes over its arguments. A and y have been checked.</summary>
    public BoundedProblem(Matrix<double> a, double[] y, double[] lower, double[] upper)
    {
        RequireBounds(a.Columns, lower, upper);
        (_a, _y, _lower, _upper) = (a, y, lower, upper);
        int[] columnExponents = FitInput.ColumnExponents(a), negated = Scaling.Negated(columnExponents);
        double[] nearestZero = [.. lower.Zip(upper, static (least, most) => Math.Clamp(0, least, most))];
        int?[] tops = [Scaling.TopExponent<double>(y, null), Scaling.TopExponent<double>(nearestZero, negated)];
        _shift = tops.Max() ?? 0;
        _exponents = Array.ConvertAll(columnExponents, exponent => exponent - _shift);

        Scaling.Apply<double>(a, null, negated);
        Vectors.ScaleB<double>(y, -_shift);
        _scaledLower = [.. lower.Zip(_exponents, Math.ScaleB)];
        _scaledUpper = [.. upper.Zip(_exponents, Math.ScaleB)];
    }

    /// <param name="tolerance">How near to dependent the columns of the free unknowns may be.</param>
    public (double[] X, double ResidualNorm) Solve(double tolerance)
    {
        var (x, free) = new ActiveSet(_a, _y, _scaledLower, _scaledUpper, tolerance).Solve();
        if (free.Length > 0) x = Refined(x, free);
        double residualNorm = FitInput.ResidualNorm<double>(_a, x, _y);
        return ([.. x.Select(Unscaled)], Math.ScaleB(residualNorm, _shift));
    }

    private static void RequireBounds(int count, double[] lower, double[] upper)
    {
        if (lower.Length != count || upper.Length != count)
            throw new ArgumentException(
                $"There are {lower.Length} lower and {upper.Length} upper bounds for {count} unknowns.",
                lower.Length != count ? nameof(lower) : nameof(upper));
        for (int j = 0; j < count; j++)
        {
            if (lower[j] <= upper[j] && lower[j] <= double.MaxValue && upper[j] >= double.MinValue) continue;
            string bounds = FormattableString.Invariant($"lower[{j}] is {lower[j]} and upper[{j}] is {upper[j]}");
            throw new ArgumentException($"No number lies within the bounds of unknown {j}: {bounds}.", nameof(lower));
        }
    }

    private double[] Refined(double[] x, int[] free)
    {
        double[] refined = [.. x];
        foreach (int j in free) refined[j] = 0;
        double[] rest = FitInput.Residual<double>(_a, refined, _y);
        var columns = Matrix.FromColumns(Array.ConvertAll(free, _a.Column));
        bool isWithinBounds = true;
        foreach (var (j, value) in free.Zip(columns.LeastSquares(rest, tolerance: 0, Cancellation.Token).X))
        {
            refined[j] = Math.Clamp(value, _scaledLower[j], _scaledUpper[j]);
            isWithinBounds &= refined[j] == value;
        }

        // A free unknown near its bound may be refined past it, and putting it back may cost more than was won.
        bool isBetter = isWithinBounds
            || FitInput.ResidualNorm<double>(_a, refined, _y) <= FitInput.ResidualNorm<double>(_a, x, _y);
        return isBetter ? refined : x;
    }

    /// <summary>The clamp allows for a bound that underflowed when it was scaled.</summary>
    private double Unscaled(double value, int j) =>
        Math.Clamp(Math.ScaleB(value, -_exponents[j]), _lower[j], _upper[j]);
}
