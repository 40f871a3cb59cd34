namespace NumLinAlg;

/// <summary>X ← A⁻¹·B, or A⁻*·B, to the accuracy of some factors of A.</summary>
internal delegate void FactorSolver<T>(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint);

/// <summary>
/// Solves with a well scaled A, or with A*, and refines each solution in working precision until its backward error is
/// at the level of rounding or stops falling (Skeel 1980; Arioli, Demmel and Duff 1989).
/// </summary>
internal sealed class SparseRefinement<T>(SparseMatrix<T> a, FactorSolver<T> solve, bool adjoint)
    where T : INumberBase<T>
{
    private const int MostSteps = 20;

    private static double Goal => 2 * Scalar.Eps<T>();

    /// <exception cref="ConvergenceException">The factors are too inaccurate to give a solution.</exception>
    public void Solve(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x) => ColumnBlocks<T>.Solve(b, x, SolveBlock);

    /// <summary>
    /// The size of the first correction relative to the solution, for a random right-hand side. It is about 1 if A is
    /// singular, even where rounding in the factors has hidden that from the condition estimate.
    /// </summary>
    public double RelativeCorrection()
    {
        Matrix<T> b = new RandomSource(1).NormalMatrix<T>(a.Rows, 1), x = b.Clone();
        solve(b, x, adjoint);
        T[] r = new T[a.Rows];
        var errors = Residual(b.Column(0), x.Column(0), r, new double[a.Rows]);
        if (!double.IsFinite(errors.Normwise)) return double.PositiveInfinity;
        solve(ReadOnlyMatrixSpan<T>.OfColumn(r), b, adjoint);
        return Norms.MaxPart<T>(b) / Norms.MaxPart<T>(x);
    }

    private void SolveBlock(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x)
    {
        using Scratch<T> residuals = new(b.Rows, b.Columns), corrections = new(b.Rows, b.Columns);
        using var sizes = new Scratch<double>(b.Rows);
        var errors = new BackwardErrors[b.Columns];
        bool[] settled = new bool[b.Columns];
        Array.Fill(errors, new(double.PositiveInfinity, double.PositiveInfinity));
        solve(b, x, adjoint);
        for (int step = 0; ; step++)
        {
            for (int j = 0; j < b.Columns; j++)
            {
                if (settled[j]) continue;
                var before = errors[j];
                errors[j] = Residual(b.Column(j), x.Column(j), residuals.Matrix.Column(j), sizes.Span);
                settled[j] = step == MostSteps || !errors[j].IsWorthRefiningAfter(before);
                if (settled[j]) residuals.Matrix.Column(j).Clear();
            }

            if (!settled.Contains(false)) break;
            solve(residuals.Matrix, corrections.Matrix, adjoint);
            for (int j = 0; j < b.Columns; j++) Vectors.AddScaled<T>(T.One, corrections.Matrix.Column(j), x.Column(j));
        }

        // An error that is NaN comes from a solution out of range, which the caller sees and scales.
        foreach (var (_, normwise) in errors)
        {
            if (normwise > Math.Sqrt(Scalar.Eps<T>()))
                throw new ConvergenceException(FormattableString.Invariant(
                    $"Refinement left a backward error of {normwise:G3}. Use Lu with a pivot threshold of 1."));
        }
    }

    /// <summary>Writes r = b − op(A)·x, and compares it with the sizes |b| + |op(A)|·|x| of its terms.</summary>
    [MethodImpl(Jit.Optimize)]
    private BackwardErrors Residual(ReadOnlySpan<T> b, ReadOnlySpan<T> x, Span<T> r, Span<double> sizes)
    {
        b.CopyTo(r);
        for (int i = 0; i < b.Length; i++) sizes[i] = Scalar.Abs1(b[i]);
        for (int j = 0; j < x.Length; j++)
        {
            var rows = a.Pattern.Column(j);
            var values = a.ColumnValues(j);
            for (int p = 0; p < rows.Length; p++)
            {
                int equation = adjoint ? j : rows[p];
                T term = adjoint ? Scalar.Conjugate(values[p]) * x[rows[p]] : values[p] * x[j];
                r[equation] -= term;
                sizes[equation] += Scalar.Abs1(term);
            }
        }

        // Below this size, underflow makes a relative error meaningless.
        double floor = Scalar.MinNormal<T>() / Scalar.Eps<T>(), componentwise = 0, largest = Vectors.MaxPart<T>(r);
        if (!double.IsFinite(largest)) return new(double.NaN, double.NaN);
        for (int i = 0; i < r.Length; i++)
            componentwise = double.MaxNative(componentwise, Scalar.Abs1(r[i]) / (sizes[i] + floor));
        return new(componentwise, largest / (Vectors.MaxPart<double>(sizes) + floor));
    }

    /// <summary>The residual relative to the terms of its own equation, and to those of the largest equation.</summary>
    private readonly record struct BackwardErrors(double Componentwise, double Normwise)
    {
        // The first can stay near 1 where the solution has exact zeros, so the second is followed too.
        public bool IsWorthRefiningAfter(BackwardErrors before) =>
            (Componentwise > Goal && Componentwise <= before.Componentwise / 2)
            || (Normwise > Goal && Normwise <= before.Normwise / 2);
    }
}
