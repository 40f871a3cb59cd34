namespace NumLinAlg;

/// <summary>
/// The positive semidefinite matrix nearest to A that has b all along its diagonal is (A + diag y)₊, for the y that
/// minimises the convex function θ(y) = ½·‖(A + diag y)₊‖² − b·Σy. Its gradient is the error in the diagonal. Newton's
/// method finds y (Qi and Sun 2006), with the preconditioner and the care for rounding of Borsdorf and Higham (2010).
/// </summary>
/// <param name="a">A Hermitian matrix with zeros on its diagonal.</param>
/// <param name="diagonal">b, which is positive.</param>
internal sealed class CorrelationNewton<T>(Matrix<T> a, double diagonal) where T : INumberBase<T>
{
    private const int MostNewtonSteps = 200, MostHalvings = 40, MostGradientSteps = 200;

    /// <summary>The share of the decrease promised by the slope that a step must achieve (Armijo's rule).</summary>
    private const double SufficientDecrease = 1e-4;

    /// <summary>The ratio of the entries to b at which Newton's method is still fast from a cold start.</summary>
    private const double EasyRatio = 30;

    /// <summary>Past this ratio of the entries to b, rounding leaves fewer than five digits of the diagonal.</summary>
    private const double GreatestRatio = 1e10;

    /// <summary>
    /// The nearest correlation matrix with no eigenvalue below the least. The given one is overwritten.
    /// </summary>
    public static Matrix<T> Nearest(Matrix<T> given, double leastEigenvalue, double tolerance)
    {
        // X − least·I is semidefinite with diagonal 1 − least. The given diagonal adds only a constant to the distance.
        int n = given.Rows;
        double diagonal = 1 - leastEigenvalue;
        for (int i = 0; i < n; i++) given[i, i] = T.Zero;
        double largest = Norms.MaxPart<T>(given);
        if (diagonal == 0 || largest == 0) return Matrix.Identity<T>(n);
        if (largest > GreatestRatio * diagonal) throw NotConverged(largest, diagonal);

        // Large entries are approached through easier problems with a larger diagonal, each starting from the last.
        double stage = Math.Max(diagonal, largest / EasyRatio);
        double[] shifts = [.. Enumerable.Repeat(stage, n)];
        for (; stage > diagonal; stage = Math.Max(diagonal, stage / 8))
            shifts = new CorrelationNewton<T>(given, stage).Minimize(shifts, 0.01 * stage).Shifts;

        var solution = new CorrelationNewton<T>(given, diagonal).Minimize(shifts, tolerance);
        if (solution.Part.Negative == 0) return given + Matrix.Identity<T>(n);
        var x = solution.Part.Assemble(shift: 0);
        UnitDiagonal.Rescale<T>(x, diagonal);
        return x;
    }

    private static ConvergenceException NotConverged(double largest, double diagonal) => new(
        FormattableString.Invariant(
            $"The nearest correlation matrix was not found: an entry of size {largest:G3} is too far beyond ") +
        FormattableString.Invariant($"±{diagonal:G3}. If this is a covariance matrix, scale it to a unit diagonal."));

    private Point Minimize(double[] shifts, double tolerance)
    {
        var point = At(shifts);
        for (int step = 0; step < MostNewtonSteps; step++)
        {
            if (point.Error <= Math.Max(tolerance, point.Noise)) return point;
            var next = SearchAlong(point, NewtonDirection(point));

            // Once near the level of rounding, a step that fails to halve the error shows that it has been reached.
            bool hasStalled = next is null || next.Error > point.Error / 2;
            if (hasStalled && point.Error <= 32 * point.Noise) return point;
            if (next is null) break;
            point = next;
        }

        throw NotConverged(Norms.MaxPart<T>(a), diagonal);
    }

    private Point At(double[] shifts)
    {
        var part = new PositivePart<T>(a, i => shifts[i]);
        double[] gradient = Array.ConvertAll(part.Diagonal(), entry => entry - diagonal);
        double squares = part.Eigenvalues[part.Negative..].Sum(static value => value * value);
        return new(shifts, part, gradient, squares / 2 - diagonal * shifts.Sum());
    }

    /// <summary>
    /// Solves (V + μ·I)·d = −gradient by preconditioned conjugate gradients, the more exactly the nearer.
    /// </summary>
    private double[] NewtonDirection(Point point)
    {
        var jacobian = new CorrelationJacobian<T>(point.Part);

        // V may be singular far from the solution. μ vanishes with the error, which keeps convergence quadratic.
        double relativeError = point.Error / diagonal;
        double damping = 1e-3 * Math.Min(relativeError, 1) * diagonal / Math.Max(point.Norm, diagonal);
        double goal = Math.Max(Math.Min(relativeError, 0.01) * point.Error, point.Noise / 4);
        double[] scales = Array.ConvertAll(jacobian.Diagonal(), entry => Math.Max(entry, 0) + damping);

        double[] direction = new double[a.Rows], search = new double[a.Rows];
        double[] residual = Array.ConvertAll(point.Gradient, static entry => -entry);
        double lastOverlap = 1;
        for (int step = 0; step < MostGradientSteps && Vectors.Norm2<double>(residual) > goal; step++)
        {
            Cancellation.ThrowIfRequested();
            double[] preconditioned = [.. residual.Zip(scales, static (entry, scale) => entry / scale)];
            double overlap = Vectors.Dot<double>(residual, preconditioned);
            Vectors.AddScaled<double>(overlap / lastOverlap, search, preconditioned);
            (search, lastOverlap) = (preconditioned, overlap);

            double[] image = jacobian.Multiply(search);
            Vectors.AddScaled<double>(damping, search, image);
            double curvature = Vectors.Dot<double>(search, image);
            if (!(curvature > 0)) break;
            Vectors.AddScaled<double>(overlap / curvature, search, direction);
            Vectors.AddScaled<double>(-overlap / curvature, image, residual);
        }

        return direction;
    }

    /// <summary>
    /// Halves the step until θ falls enough. Where rounding hides the fall, the error must fall instead.
    /// </summary>
    private Point? SearchAlong(Point point, double[] direction)
    {
        double slope = Vectors.Dot<double>(point.Gradient, direction);
        double hidden = 16 * point.Noise * diagonal * a.Rows;
        int halvings = point.Error <= 32 * point.Noise ? 0 : MostHalvings;
        for (double length = 1; halvings-- >= 0; length /= 2)
        {
            double[] shifts = [.. point.Shifts];
            Vectors.AddScaled<double>(length, direction, shifts);
            var trial = At(shifts);
            double change = trial.Objective - point.Objective;
            bool isBetter = Math.Abs(change) <= hidden
                ? trial.Error < point.Error
                : change <= SufficientDecrease * length * slope;
            if (isBetter) return trial;
        }

        return null;
    }

    /// <summary>A value of y, with the positive part, the gradient and θ there.</summary>
    private sealed record Point(double[] Shifts, PositivePart<T> Part, double[] Gradient, double Objective)
    {
        public double Error { get; } = Vectors.Norm2<double>(Gradient);

        /// <summary>‖A + diag y‖₂.</summary>
        public double Norm { get; } = Vectors.MaxPart<double>(Part.Eigenvalues);

        /// <summary>About how large rounding in the eigendecomposition makes the error.</summary>
        public double Noise => 2 * Math.Sqrt(Shifts.Length) * Scalar.Eps<T>() * Norm;
    }
}
