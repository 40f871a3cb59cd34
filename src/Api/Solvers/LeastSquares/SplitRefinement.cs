namespace NumLinAlg;

/// <summary>
/// Least squares for many right-hand sides of a well-conditioned matrix, at the speed of matrix products. It solves
/// R*·R·x = A*·b and corrects x once (Björck 1987), with A*·(b − A·x) formed to 24 extra bits by
/// <see cref="Splitting"/>. That leaves an error of about κ²·2⁻²⁴·eps, and a right-hand side with a coefficient too
/// small for that is passed on to <see cref="AugmentedRefinement{T}"/>.
/// </summary>
internal sealed class SplitRefinement<T> where T : INumberBase<T>
{
    /// <summary>Bits kept of each operand, relative to its norm; a product of two has five to spare.</summary>
    private const int Bits = 24;

    private readonly TallSystem<T> _system;
    private readonly int[] _lengthExponents;
    private readonly double _eps, _amplification;

    private SplitRefinement(TallSystem<T> system, double eps, double amplification) =>
        (_system, _lengthExponents, _eps, _amplification) =
        (system, Array.ConvertAll(system.Lengths, Math.ILogB), eps, amplification);

    /// <summary>Whether a correction is needed. For a result in float, double itself has the extra bits.</summary>
    private bool Corrects => _eps <= Scalar.Eps<T>();

    /// <summary>The solutions and residual norms, each to about eps; null if this method does not suit.</summary>
    public static (Matrix<T> X, double[] Norms)? TrySolve(TallSystem<T> system, Matrix<T> b, double eps)
    {
        if (b.Columns < Tuning.ManyRightHandSides || typeof(T) == typeof(float) || !system.Weights.AreEqual)
            return null;
        double amplification = Math.ScaleB(Math.Pow(system.EstimateSmallestSingularValue(), -2), 1 - Bits);
        if (!(amplification * system.R.Columns < 1)) return null;

        var x = Matrix.Uninitialized<T>(system.R.Columns, b.Columns);
        var norms = new double[b.Columns];
        new SplitRefinement<T>(system, eps, amplification).Solve(b, x, norms);
        RefineUnsettled(system, b, eps, x, norms);
        return (x, norms);
    }

    /// <summary>Solves again each right-hand side whose norm is NaN.</summary>
    private static void RefineUnsettled(TallSystem<T> system, Matrix<T> b, double eps, Matrix<T> x, double[] norms)
    {
        int[] unsettled = [.. Enumerable.Range(0, b.Columns).Where(j => double.IsNaN(norms[j]))];
        if (unsettled.Length == 0) return;
        var refined = new AugmentedRefinement<T>(system, Matrix.FromColumns([.. unsettled.Select(b.Column)]), eps / 4);
        var solution = refined.Solution();
        foreach (var (k, j) in unsettled.Index())
        {
            solution.AsReadOnlySpan().Column(k).CopyTo(x.AsSpan().Column(j));
            norms[j] = refined.ResidualNorms[k];
        }
    }

    private static void Multiply(
        ReadOnlyMatrixSpan<T> a, bool adjoint, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> c, bool add = false) =>
        Kernels.Multiply(
            T.One, a, adjoint ? Transposition.ConjugateTranspose : Transposition.None, b, Transposition.None,
            add ? T.One : T.Zero, c);

    private void Solve(Matrix<T> b, Matrix<T> x, double[] norms)
    {
        var a = _system.Scaled.AsReadOnlySpan();
        int splitColumns = Corrects ? a.Columns : 0;
        using Scratch<T> high = new(a.Rows, splitColumns), low = new(a.Rows, splitColumns);
        for (int j = 0; j < splitColumns; j++)
            Splitting.Split(a.Column(j), _lengthExponents[j] - Bits, high.Matrix.Column(j), low.Matrix.Column(j));

        for (int start = 0; start < b.Columns; start += Tuning.SplitProductWidth)
        {
            Cancellation.ThrowIfRequested();
            var block = start..Math.Min(start + Tuning.SplitProductWidth, b.Columns);
            SolveBlock(high.Matrix, low.Matrix, b[.., block], x[.., block], norms.AsSpan(block));
        }

        Scaling.Apply<T>(x, Scaling.Negated(_system.ColumnExponents), null);
    }

    private void SolveBlock(
        ReadOnlyMatrixSpan<T> high, ReadOnlyMatrixSpan<T> low, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x,
        Span<double> norms)
    {
        var sizes = new double[b.Columns];
        for (int j = 0; j < b.Columns; j++) sizes[j] = Vectors.Norm2(b.Column(j));
        Multiply(_system.Scaled, adjoint: true, b, x);
        SolveNormalEquations(x);

        using var residual = new Scratch<T>(b.Rows, b.Columns);
        var r = residual.Matrix;
        if (Corrects) Correct(high, low, b, sizes, x, r, norms);
        else
        {
            b.CopyTo(r);
            SubtractAndMeasure(x, r, norms);
        }

        for (int j = 0; j < b.Columns; j++)
        {
            if (!IsSettled(x.Column(j), sizes[j], norms[j])) norms[j] = double.NaN;
        }
    }

    /// <summary>x ← x + (R*·R)⁻¹·A*·(b − A·x), with A = high + low; r is workspace.</summary>
    private void Correct(
        ReadOnlyMatrixSpan<T> high, ReadOnlyMatrixSpan<T> low, ReadOnlyMatrixSpan<T> b, double[] sizes, MatrixSpan<T> x,
        MatrixSpan<T> r, Span<double> norms)
    {
        using Scratch<T> small = new(b.Rows, b.Columns), step = new(x.Rows, x.Columns), rest = new(x.Rows, x.Columns);

        // With x cut short, high·x is exact, and the residual is r + small.
        for (int j = 0; j < x.Columns; j++) Shorten(x.Column(j));
        Multiply(high, adjoint: false, x, r);
        Multiply(low, adjoint: false, x, small.Matrix);
        for (int j = 0; j < b.Columns; j++)
            Splitting.SubtractFrom(b.Column(j), ExponentOf(sizes[j]) - Bits, r.Column(j), small.Matrix.Column(j));

        // The first product is exact, and the rounding of the others is 2⁻²⁴ times the usual.
        Multiply(high, adjoint: true, r, step.Matrix);
        Multiply(low, adjoint: true, r, rest.Matrix);
        Multiply(_system.Scaled, adjoint: true, small.Matrix, rest.Matrix, add: true);
        Vectors.AddScaled<T>(T.One, rest.Span, step.Span);
        SolveNormalEquations(step.Matrix);

        for (int j = 0; j < b.Columns; j++)
        {
            Vectors.AddScaled<T>(T.One, step.Matrix.Column(j), x.Column(j));
            Vectors.AddScaled<T>(T.One, small.Matrix.Column(j), r.Column(j));
            norms[j] = Vectors.Norm2<T>(r.Column(j));
        }

        // The new residual is orthogonal to A·step, which is as long as R·step.
        Multiply(_system.R, adjoint: false, step.Matrix, rest.Matrix);
        bool stepMatters = false;
        for (int j = 0; j < b.Columns; j++)
        {
            double share = Vectors.Norm2<T>(rest.Matrix.Column(j)) / norms[j];
            stepMatters |= share > 0.5;
            norms[j] *= Math.Sqrt(1 - share * share);
        }

        if (stepMatters) SubtractAndMeasure(step.Matrix, r, norms);
    }

    /// <summary>r ← r − A·x, and the lengths of its columns.</summary>
    private void SubtractAndMeasure(ReadOnlyMatrixSpan<T> x, MatrixSpan<T> r, Span<double> norms)
    {
        Kernels.Multiply(-T.One, _system.Scaled, Transposition.None, x, Transposition.None, T.One, r);
        for (int j = 0; j < r.Columns; j++) norms[j] = Vectors.Norm2<T>(r.Column(j));
    }

    private void SolveNormalEquations(MatrixSpan<T> x)
    {
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Upper, Transposition.ConjugateTranspose, false, _system.R, x);
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Upper, Transposition.None, false, _system.R, x);
    }

    /// <summary>Rounds x so that all terms of high·x are multiples of one power of two.</summary>
    private void Shorten(Span<T> x)
    {
        int exponent = ExponentOf(Terms(x).Sum) - Bits;
        for (int i = 0; i < x.Length; i++) x[i] = Splitting.Round(x[i], exponent - _lengthExponents[i]);
    }

    private static int ExponentOf(double size) => SafeRange.Unit.ExponentFor(double.IsFinite(size) ? size : 0);

    /// <summary>
    /// Whether every coefficient is good to eps. An extreme right-hand side is not, and nor is a fit that may be exact,
    /// as its residual is lost in the noise of this method.
    /// </summary>
    private bool IsSettled(ReadOnlySpan<T> x, double size, double residualNorm)
    {
        var (least, sum) = Terms(x);
        double error = _amplification * (sum + size);
        return double.IsFinite(sum) && SafeRange.Moderate<T>().Contains(size) && error < least
            && residualNorm > Math.ScaleB(_eps * sum, 8 - Bits);
    }

    /// <summary>The least and the sum of |xᵢ|·‖aᵢ‖.</summary>
    private (double Least, double Sum) Terms(ReadOnlySpan<T> x)
    {
        double least = double.PositiveInfinity, sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double term = Scalar.Abs1(x[i]) * _system.Lengths[i];
            (least, sum) = (Math.Min(least, term), sum + term);
        }

        return (least, sum);
    }
}
