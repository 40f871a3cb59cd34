namespace NumLinAlg;

/// <summary>
/// The managed side of <see cref="Kernels.TryLeastSquaresNarrow"/>: Cholesky on AᵀA, refined with Aᵀ·(b − A·x) in
/// doubled precision (Björck 1996). Each step shrinks the error by a factor of order κ²·eps, and the limit is the exact
/// solution. So for a well-conditioned A, two passes over it give what refined QR gives, in less than half the
/// operations and without a copy. That factor is bounded here, and no answer is given unless it is small.
/// </summary>
/// <remarks>All work is in double. Sizes of x are in the units in which the columns of A have length 1.</remarks>
[SkipLocalsInit]
internal static unsafe class NormalEquations
{
    private const int MostSteps = 3;

    // The largest bound on the factor by which a step shrinks the error. The factor of AᵀA has that relative error too.
    private const double SlowestContraction = 1e-6;

    // The relative error allowed in the squared residual norm, for taking it from a sum that cancels.
    private const double ResidualAccuracy = 1e-13;

    private static double Eps => Scalar.Eps<double>();

    /// <inheritdoc cref="Kernels.TryLeastSquaresNarrow"/>
    [MethodImpl(Jit.Optimize)]
    public static double? TrySolve<T>(
        ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> b, double tolerance, Span<double> x, MatrixSpan<double> lower)
        where T : INumberBase<T>
    {
        int n = a.Columns;
        var rows = new TallPasses<T>(a, b);
        Span<double> lengths = stackalloc double[n], gradient = stackalloc double[n], step = stackalloc double[n];
        double lengthOfB = Math.Sqrt(rows.FormNormalEquations(lower, x));
        for (int j = 0; j < n; j++) lengths[j] = Math.Sqrt(lower[j, j]);
        if (!AreModerate(lengths) || !AreModerate([lengthOfB]) || ManagedCholesky.Factor(lower) >= 0) return null;

        // With unit columns ‖AᵀA‖₂ ≤ n, so this bounds κ₂².
        double squaredCondition = n * TraceOfInverse(lower, lengths, step);
        double contraction = squaredCondition * (rows.LongestSum + n) * Eps;
        if (!(contraction <= SlowestContraction && 2 * Math.Sqrt(squaredCondition) * tolerance < 1)) return null;

        // What the doubled precision itself leaves in x.
        double floor = contraction * Eps * lengthOfB * n;
        ManagedCholesky.Solve<double>(lower, MatrixSpan<double>.OfColumn(x));
        for (int count = 0; count < MostSteps; count++)
        {
            double squares = rows.FormGradient(x, gradient);
            gradient.CopyTo(step);
            ManagedCholesky.Solve<double>(lower, MatrixSpan<double>.OfColumn(step));
            var (stepSize, smallest, decrease) = TakeStep(x, step, gradient, lengths);

            // A coefficient or a residual that should be 0 never passes; the general solver makes those exact.
            double allowed = Eps / 4 * smallest;
            if (floor > allowed) return null;
            squares -= decrease;
            if (contraction * stepSize + floor <= allowed && contraction * decrease <= ResidualAccuracy * squares)
                return Math.Sqrt(squares);
        }

        return null;
    }

    /// <summary>Adds the step to x. Gives its size, the smallest entry of x, and the fall in ‖b − A·x‖².</summary>
    [MethodImpl(Jit.Inline)]
    private static (double Size, double Smallest, double Decrease) TakeStep(
        Span<double> x, ReadOnlySpan<double> step, ReadOnlySpan<double> gradient, ReadOnlySpan<double> lengths)
    {
        double size = 0, smallest = double.PositiveInfinity, decrease = 0;
        for (int j = 0; j < x.Length; j++)
        {
            x[j] += step[j];
            size += Math.Abs(step[j]) * lengths[j];
            smallest = Math.Min(smallest, Math.Abs(x[j]) * lengths[j]);
            decrease += step[j] * gradient[j];
        }

        return (size, smallest, decrease);
    }

    /// <summary>‖L⁻¹·diag(lengths)‖_F², which is the trace of (AᵀA)⁻¹ for unit columns.</summary>
    [MethodImpl(Jit.Optimize)]
    private static double TraceOfInverse(
        ReadOnlyMatrixSpan<double> lower, ReadOnlySpan<double> lengths, Span<double> work)
    {
        double trace = 0;
        for (int j = 0; j < work.Length; j++)
        {
            work.Clear();
            work[j] = lengths[j];
            for (int k = j; k < work.Length; k++)
            {
                var column = lower.Column(k);
                double entry = work[k] / column[k];
                trace += entry * entry;
                for (int i = k + 1; i < work.Length; i++) work[i] -= entry * column[i];
            }
        }

        return trace;
    }

    [MethodImpl(Jit.Inline)]
    private static bool AreModerate(ReadOnlySpan<double> lengths)
    {
        foreach (double length in lengths)
        {
            if (!FastPathLimits.IsModerate<double>(length)) return false;
        }

        return true;
    }
}
