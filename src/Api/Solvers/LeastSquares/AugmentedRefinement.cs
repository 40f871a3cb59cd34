namespace NumLinAlg;

/// <summary>
/// Full-rank least squares by refining the solution and the residual together (Björck 1967). They satisfy
/// r + A·x = b and A*·W·r = 0; the defects of both equations are formed in doubled precision, and QR gives the
/// corrections. Refining x alone would stall at an error of order κ²·eps·‖r‖.
/// </summary>
internal sealed class AugmentedRefinement<T> where T : INumberBase<T>
{
    /// <summary>
    /// Right-hand sides refined together: enough for Q to be applied at the speed of a matrix product.
    /// </summary>
    private const int BlockWidth = 64;

    private readonly TallSystem<T> _system;
    private readonly double _accuracy;
    private readonly DoubledVector<T> _rowSum, _columnSum;

    /// <param name="system">The factored matrix, which has no zero pivot.</param>
    /// <param name="b">The right-hand sides, with all their rows.</param>
    /// <param name="accuracy">The relative error to aim for in each coefficient, down to eps².</param>
    public AugmentedRefinement(TallSystem<T> system, Matrix<T> b, double accuracy)
    {
        var (m, n) = (system.Scaled.Rows, system.Scaled.Columns);
        (_system, _accuracy, _rowSum, _columnSum) = (system, accuracy, new(m), new(n));
        (High, Low, ResidualNorms) =
            (Matrix.Zeros<T>(n, b.Columns), Matrix.Zeros<T>(n, b.Columns), new double[b.Columns]);

        double reach = Math.Max(system.Lengths.Max(), 1 / system.Lengths.Min());
        int headroom = Math.ILogB(Math.Min(m * reach * system.Condition, double.MaxValue)) + 6;
        var range = SafeRange.Between(0, Math.Max(Scalar.MaxExponent<T>() - headroom, 0));
        var scaled = system.Weights.Apply(b, range, out int[] shifts);
        for (int start = 0; start < b.Columns; start += BlockWidth)
        {
            var block = start..Math.Min(start + BlockWidth, b.Columns);
            Refine(scaled[.., block], High[.., block], Low[.., block], ResidualNorms.AsSpan(block));
        }

        Shifts = shifts;
        for (int j = 0; j < b.Columns; j++) ResidualNorms[j] = Math.ScaleB(ResidualNorms[j], shifts[j]);
    }

    /// <summary>Entry (i, j) of the solution is High + Low times 2^(Shifts[j] − ColumnExponents[i]).</summary>
    public Matrix<T> High { get; }

    public Matrix<T> Low { get; }

    public int[] Shifts { get; }

    public double[] ResidualNorms { get; }

    /// <summary>The solution, rounded to working precision.</summary>
    public Matrix<T> Solution()
    {
        var x = High.Clone();
        Scaling.Apply<T>(x, Scaling.Negated(_system.ColumnExponents), Shifts);
        return x;
    }

    private void Refine(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> high, MatrixSpan<T> low, Span<double> norms)
    {
        MatrixSpan<T> r = Matrix.Zeros<T>(b.Rows, b.Columns), f = Matrix.From(b);
        MatrixSpan<T> g = Matrix.Zeros<T>(high.Rows, b.Columns);
        double[] previous = new double[b.Columns];
        bool[] finished = new bool[b.Columns];
        for (int step = 0; step < Correction.MostSteps && finished.Contains(false); step++)
        {
            SolveForCorrections(f, g);
            for (int j = 0; j < b.Columns; j++)
            {
                Span<T> dr = f.Column(j), dx = g.Column(j);
                double size = ScaledRange(dx).Largest + _system.Condition * Vectors.Norm2<T>(dr);
                finished[j] |= step > 1 && !(size <= previous[j]);
                if (finished[j]) continue;

                Correction.Apply<T>(dx, high.Column(j), low.Column(j), snapToZero: step == 1);
                AddToResidual(dr, r.Column(j));
                finished[j] = (step > 1 && size > Correction.SlowestContraction * previous[j])
                    || IsSettled(size, high.Column(j));
                previous[j] = size;
                if (finished[j]) continue;

                RowDefect(b.Column(j), r.Column(j), high.Column(j), step == 0 ? default : low.Column(j), dr);
                ColumnDefect(r.Column(j), dx);
            }

            for (int j = 0; j < b.Columns; j++)
            {
                if (!finished[j]) continue;
                f.Column(j).Clear();
                g.Column(j).Clear();
            }
        }

        for (int j = 0; j < b.Columns; j++)
        {
            bool exact = TrySnapToExactFit(b.Column(j), r.Column(j), high.Column(j), low.Column(j));
            norms[j] = exact ? 0 : _system.Weights.Norm(r.Column(j));
        }
    }

    /// <summary>
    /// Refinement only ever shrinks a coefficient or a residual that should be 0. If A·x = b holds exactly once such
    /// noise is dropped, then that x is the solution.
    /// </summary>
    private bool TrySnapToExactFit(ReadOnlySpan<T> b, ReadOnlySpan<T> r, Span<T> high, Span<T> low)
    {
        double noise = Scalar.Eps<T>() * ScaledRange(high).Largest;
        if (Vectors.MaxPart(r) > noise) return false;
        T[] snapped = new T[high.Length], defect = new T[b.Length];
        for (int i = 0; i < snapped.Length; i++)
        {
            double floor = noise / _system.Lengths[i], real = Scalar.Real(high[i]), turned = Scalar.Imaginary(high[i]);
            snapped[i] = Scalar.FromParts<T>(Math.Abs(real) > floor ? real : 0, Math.Abs(turned) > floor ? turned : 0);
        }

        RowDefect(b, new T[b.Length], snapped, default, defect);
        if (Vectors.MaxPart<T>(defect) != 0) return false;
        snapped.CopyTo(high);
        low.Clear();
        return true;
    }

    /// <summary>Turns the defects f and g into the corrections of √v·r and x.</summary>
    private void SolveForCorrections(MatrixSpan<T> f, MatrixSpan<T> g)
    {
        _system.Weights.MultiplyByRoots(f);
        _system.ApplyQ(f, adjoint: true);
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Upper, Transposition.ConjugateTranspose, false, _system.R, g);
        for (int j = 0; j < g.Columns; j++)
        {
            for (int i = 0; i < g.Rows; i++) (f[i, j], g[i, j]) = (g[i, j], f[i, j] - g[i, j]);
        }

        Kernels.SolveTriangular<T>(Side.Left, Triangle.Upper, Transposition.None, false, _system.R, g);
        _system.ApplyQ(f, adjoint: false);
    }

    private void AddToResidual(ReadOnlySpan<T> weighted, Span<T> r)
    {
        if (_system.Weights.Roots is not { } roots) Vectors.AddScaled(T.One, weighted, r);
        else for (int i = 0; i < r.Length; i++) r[i] += Scalar.Divide(weighted[i], Scalar.Real(roots[i]));
    }

    /// <summary>
    /// Whether the error left by a correction of this size, about κ·eps times it, is too small to matter.
    /// </summary>
    private bool IsSettled(double size, ReadOnlySpan<T> x)
    {
        var (smallest, largest) = ScaledRange(x);
        double eps = Scalar.Eps<T>(), error = size * eps * _system.Condition * Math.Sqrt(_system.Scaled.Rows + 16);
        return error <= Math.Max(_accuracy * smallest, eps * eps * largest);
    }

    /// <summary>The least and the greatest entry of x, in the units in which all columns have length 1.</summary>
    private (double Smallest, double Largest) ScaledRange(ReadOnlySpan<T> x)
    {
        double smallest = double.PositiveInfinity, largest = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double entry = Scalar.Abs1(x[i]) * _system.Lengths[i];
            (smallest, largest) = (Math.Min(smallest, entry), Math.Max(largest, entry));
        }

        return (smallest, largest);
    }

    /// <summary>f ← b − r − A·x.</summary>
    private void RowDefect(ReadOnlySpan<T> b, ReadOnlySpan<T> r, ReadOnlySpan<T> high, ReadOnlySpan<T> low, Span<T> f)
    {
        _rowSum.Set(b);
        _rowSum.Subtract(T.One, r);
        _rowSum.SubtractProduct(_system.Scaled, high);
        if (!low.IsEmpty) _rowSum.SubtractSmallProduct(_system.Scaled, Transposition.None, low);
        if (_system.Low is not null) _rowSum.SubtractSmallProduct(_system.Low, Transposition.None, high);
        _rowSum.RoundTo(f);
    }

    /// <summary>g ← −A*·diag(v)·r.</summary>
    private void ColumnDefect(ReadOnlySpan<T> r, Span<T> g)
    {
        _columnSum.Clear();
        if (_system.Weights.Remainders is { } weights)
        {
            T[] high = new T[r.Length], low = new T[r.Length];
            for (int i = 0; i < r.Length; i++)
            {
                var product = ((Doubled<T>)r[i]).Times(weights[i]);
                high[i] = product.High;
                low[i] = (product - high[i]).High;
            }

            _columnSum.SubtractSmallProduct(_system.Scaled, Transposition.ConjugateTranspose, low);
            r = high;
        }

        _columnSum.SubtractAdjointProduct(_system.Scaled, r);
        if (_system.Low is not null) _columnSum.SubtractSmallProduct(_system.Low, Transposition.ConjugateTranspose, r);
        _columnSum.RoundTo(g);
    }
}
