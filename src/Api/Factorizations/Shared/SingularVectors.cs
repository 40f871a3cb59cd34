namespace NumLinAlg;

/// <summary>
/// An extreme singular value and its right singular vector by power iteration, in O(n²) operations a step. Iteration
/// ends when a step changes the value by less than <c>accuracy</c>, relatively.
/// </summary>
internal static class SingularVectors
{
    private const int MostSteps = 100;

    /// <summary>Sets x to a unit vector that nearly maximizes ‖A·x‖₂, and returns that lower bound on σ₁.</summary>
    public static double Largest<T>(Matrix<T> a, Span<T> x, double accuracy) where T : INumberBase<T> =>
        Largest(a.Rows, x, accuracy, (from, to, adjoint) => Kernels.Multiply<T>(
            T.One, a, adjoint ? Transposition.ConjugateTranspose : Transposition.None, from, T.Zero, to));

    /// <summary>The same for an operator; +∞ if a product overflows.</summary>
    public static double Largest<T>(int rows, Span<T> x, double accuracy, NormEstimator.Operator<T> apply)
        where T : INumberBase<T>
    {
        Start(x);
        var image = new T[rows];
        for (var (step, last) = (1, 0.0); ; step++)
        {
            Cancellation.ThrowIfRequested();
            apply(x, image, adjoint: false);
            double value = Normalize<T>(image);
            if (!double.IsFinite(value)) return double.PositiveInfinity;
            if (value == 0 || HasSettled(step, last, value, accuracy)) return value;
            apply(image, x, adjoint: true);
            if (!double.IsFinite(Normalize(x))) return double.PositiveInfinity;
            last = value;
        }
    }

    /// <summary>
    /// Sets x to a unit vector that nearly minimizes ‖R·x‖₂ for the upper triangle of a square matrix, which may be
    /// singular, and returns that upper bound on σ_min. Pivots below eps² times the largest entry are raised to that.
    /// </summary>
    public static double Smallest<T>(ReadOnlyMatrixSpan<T> upper, Span<T> x, double accuracy) where T : INumberBase<T>
    {
        Start(x);
        using var copy = new Scratch<T>(upper.Rows, upper.Columns);
        var r = copy.Matrix;
        double largest = 0;
        for (int j = 0; j < r.Columns; j++)
        {
            upper.Column(j)[..(j + 1)].CopyTo(r.Column(j));
            largest = Math.Max(largest, Vectors.MaxPart<T>(r.Column(j)[..(j + 1)]));
        }

        if (largest == 0) return 0;
        int exponent = Math.ILogB(largest);
        for (int j = 0; j < r.Columns; j++) Vectors.ScaleB(r.Column(j)[..(j + 1)], -exponent);
        RaisePivots(r, Scalar.Eps<T>() * Scalar.Eps<T>());
        for (var (step, last) = (1, 0.0); ; step++)
        {
            Cancellation.ThrowIfRequested();
            SolveForDirection<T>(r, adjoint: true, x);
            double value = 1 / SolveForDirection<T>(r, adjoint: false, x);
            if (HasSettled(step, last, value, accuracy)) return Math.ScaleB(value, exponent);
            last = value;
        }
    }

    /// <summary>
    /// Replaces x by the unit vector along R⁻¹·x or R⁻*·x and returns the length removed, which may be ∞. The entries
    /// of R are at most about 1, and its pivots at least eps².
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static double SolveForDirection<T>(ReadOnlyMatrixSpan<T> r, bool adjoint, Span<T> x) where T : INumberBase<T>
    {
        int removed = 0;
        for (int step = 0; step < x.Length; step++)
        {
            int j = adjoint ? step : x.Length - 1 - step;
            var above = r.Column(j)[..j];
            x[j] = adjoint
                ? Scalar.Quotient(x[j] - Vectors.Dot<T>(above, x[..j]), Scalar.Conjugate(r[j, j]))
                : Scalar.Quotient(x[j], r[j, j]);
            if (Scalar.MaxPart(x[j]) > 1e6)
            {
                int excess = Scalar.Exponent(x[j]);
                Vectors.ScaleB(x, -excess);
                removed += excess;
            }

            if (!adjoint) Vectors.AddScaled(-x[j], above, x[..j]);
        }

        return Math.ScaleB(Normalize(x), removed);
    }

    public static void RaisePivots<T>(MatrixSpan<T> r, double least) where T : INumberBase<T>
    {
        for (int k = 0; k < r.Columns; k++)
        {
            if (Scalar.MaxPart(r[k, k]) < least) r[k, k] = Scalar.FromReal<T>(least);
        }
    }

    /// <summary>Divides a vector by its length, unless that is 0, and returns the length: ∞ if out of range.</summary>
    public static double Normalize<T>(Span<T> x) where T : INumberBase<T>
    {
        double length = Vectors.Norm2<T>(x);
        T divisor = Scalar.FromReal<T>(length);
        if (length > 0) Vectors.Divide(x, divisor);
        return T.IsInfinity(divisor) ? double.PositiveInfinity : length;
    }

    /// <summary>
    /// Makes x a unit vector orthogonal to an orthonormal basis, and gives the length that it had outside the span.
    /// Gram–Schmidt twice is enough, unless the second pass cancels too (Daniel, Gragg, Kaufman and Stewart 1976).
    /// </summary>
    public static (double Length, bool IsOrthogonal) Orthonormalize<T>(ReadOnlyMatrixSpan<T> basis, Span<T> x)
        where T : INumberBase<T>
    {
        using var weights = new Scratch<T>(basis.Columns);
        double length = 1, kept = 0;
        for (int pass = 0; pass < 2; pass++)
        {
            Kernels.MultiplyStep<T>(T.One, basis, Transposition.ConjugateTranspose, x, T.Zero, weights.Span);
            Kernels.MultiplyStep<T>(-T.One, basis, Transposition.None, weights.Span, T.One, x);
            length *= kept = Normalize(x);
        }

        return (length, kept > 0.7);
    }

    // A structured start, such as all ones, is orthogonal to the wanted vector for many structured matrices.
    private static void Start<T>(Span<T> x) where T : INumberBase<T>
    {
        var random = new RandomSource(x.Length);
        foreach (ref T entry in x) entry = Scalar.FromReal<T>(random.NextDouble() - 0.5);
        Normalize(x);
    }

    // A start with little of the wanted vector in it makes the value pause near another, so careful work goes on
    // longer.
    private static bool HasSettled(int step, double last, double value, double accuracy) =>
        step == MostSteps || (step >= (accuracy < 0.01 ? 12 : 3) && Math.Abs(value - last) <= accuracy * value);
}
