namespace NumLinAlg;

/// <summary>
/// Chooses pivots from Y = A*·G, where G has a few random columns, so that each column of A is a short row of Y. After
/// a block, Y₂ − R₁₂*·R₁₁⁻*·Y₁ is a sketch of what remains, at the cost of one small product (Duersch and Gu 2017).
/// </summary>
internal static class SketchedPivoting
{
    private const Transposition None = Transposition.None, Adjoint = Transposition.ConjugateTranspose;

    // Where the norms fall steeply within a block, one poor pivot shows in the error. Greedy pivoting takes such a
    // block if what remains fits in cache, since it then costs little more.
    private const int CachedEntries = 1 << 20;

    public static void Run<T>(PivotedQrWork<T> work, int rank, double threshold, int seed) where T : INumberBase<T>
    {
        int block = Tuning.SketchedPivots(work.Tau.Length);
        int samples = Math.Min(block, rank) + Tuning.SketchOversampling;
        if (rank > 0 && work.Tau.Length > 2 * samples)
        {
            using var caller = Team.CountCaller();
            using var rows = new Scratch<T>(work.Factors.Columns, samples);
            var sketch = new Sketch<T>(work, rows.Matrix, new RandomSource(seed));
            while (work.Steps < rank && work.Tau.Length - work.Steps > 2 * samples)
            {
                if (!sketch.TakeBlock(Math.Min(block, rank - work.Steps), threshold)) break;
            }
        }

        // What is left is too small to sketch, or so near the threshold that only true norms can tell where to stop.
        work.Finish(rank, threshold);
    }

    private ref struct Sketch<T>(PivotedQrWork<T> work, MatrixSpan<T> rows, RandomSource random)
        where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _rows = rows;

        // The largest entry of the sketch when it was made; 0 when it must be made anew.
        private double _unit;

        // Updates and downdated squares both cancel, so the sketch says nothing about rows shorter than this.
        private readonly double Noise => 32 * Math.Sqrt(Scalar.Eps<T>()) * _unit;

        /// <summary>Reduces up to <paramref name="width"/> columns; false if greedy pivoting must take over.</summary>
        public bool TakeBlock(int width, double threshold)
        {
            int start = work.Steps;
            var y = _rows[start.., ..];
            if (_unit == 0 && !Renew(y)) return false;

            int[] swaps = Choose(y, width, out double fall);
            if (fall > Tuning.SketchSteepFall && (long)work.Remainder.Rows * y.Rows <= CachedEntries)
            {
                _unit = 0;
                work.Finish(start + width, threshold);
                return work.Steps == start + width;
            }

            int chosen = swaps.Length, end = start + chosen;
            work.Swap(swaps, work.Factors.AsSpan()[.., start..]);
            Blocks.SwapRows(y, work.Advance(chosen, chosen, threshold));
            if (work.Steps < end) return false;
            if (chosen < width)
            {
                _unit = 0;
                return true;
            }

            var r = work.Factors.AsReadOnlySpan()[start..end, start..];
            Kernels.SolveTriangular(Side.Left, Triangle.Upper, Adjoint, false, r[.., ..chosen], y[..chosen, ..]);
            Kernels.Multiply(-T.One, r[.., chosen..], Adjoint, y[..chosen, ..], None, T.One, y[chosen.., ..]);
            return true;
        }

        // Uniform entries keep lengths as well as Gaussian ones do, and are far cheaper to draw.
        [MethodImpl(Jit.Optimize)]
        private bool Renew(MatrixSpan<T> y)
        {
            using var g = new Scratch<T>(work.Remainder.Rows, y.Columns);
            foreach (ref T entry in g.Span) entry = Scalar.FromReal<T>(random.NextDouble() - 0.5);
            Kernels.Multiply(T.One, work.Remainder, Adjoint, g.Matrix, None, T.Zero, y);
            _unit = Norms.MaxPart<T>(y);
            return Noise > Scalar.MinNormal<T>() && double.IsFinite(_unit);
        }

        /// <summary>
        /// Greedy Gram–Schmidt on the rows, which swaps them and otherwise only reads them. Returns the swaps, and
        /// the factor by which the lengths fell.
        /// </summary>
        private readonly int[] Choose(MatrixSpan<T> y, int width, out double fall)
        {
            using var squareSpace = new Scratch<double>(y.Rows);
            using var projections = new Scratch<T>(y.Rows);
            using var basis = new Scratch<T>(y.Columns, width);
            var squares = squareSpace.Span;
            var swaps = new int[width];
            squares.Clear();
            RowSquares.Add<T>(y, 1 / _unit, 1, squares);
            double longest = _unit * Math.Sqrt(Vectors.MaxPart<double>(squares));
            fall = 1;
            for (int k = 0; k < width; k++)
            {
                int pivot = swaps[k] = k + Vectors.IndexOfMaxAbs<double>(squares[k..]);
                var direction = basis.Matrix.Column(k);
                for (int i = 0; i < direction.Length; i++) direction[i] = Scalar.Conjugate(y[pivot, i]);
                double length = SingularVectors.Orthonormalize<T>(basis.Matrix[.., ..k], direction).Length;
                fall = longest / length;
                if (!(length > Noise && double.IsFinite(length))) return swaps[..k];

                Blocks.SwapRows(y, k, pivot);
                squares[pivot] = squares[k];
                var along = projections.Matrix[(k + 1).., ..];
                Kernels.MultiplyStep(T.One, y[(k + 1).., ..], None, direction, T.Zero, along.Column(0));
                RowSquares.Add<T>(along, 1 / _unit, -1, squares[(k + 1)..]);
            }

            return swaps;
        }
    }
}
