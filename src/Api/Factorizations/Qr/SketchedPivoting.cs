namespace NumLinAlg;

/// <summary>
/// Chooses pivots from B = G*·A, where G has a few Gaussian columns. Since G*·A = (Q*·G)*·(Q*·A), applying each block
/// of reflectors to G too gives the sketch of what remains by one small product (Martinsson et al. 2017).
/// </summary>
internal static class SketchedPivoting
{
    public static void Run<T>(PivotedQrWork<T> work, int rank, double threshold, int seed) where T : INumberBase<T>
    {
        int block = Tuning.Block(64, 4), oversampling = Tuning.Block(16, 8);
        int rows = work.Factors.Rows, height = Math.Min(block, rank) + oversampling;
        if (rank > 0 && work.Tau.Length > 2 * height)
        {
            using var presence = Team.Arrive();
            var gaussian = new RandomSource(seed).NormalMatrix<T>(rows, height);
            using var sketch = new Scratch<T>(height, work.Factors.Columns);
            var state = new Sketch<T>(work, gaussian, sketch.Matrix);
            while (work.Steps < rank && work.Tau.Length - work.Steps > 2 * height)
            {
                if (!state.TakeBlock(Math.Min(block, rank - work.Steps), threshold)) break;
            }
        }

        // What is left is too small to sketch, or so near the threshold that only true norms can tell where to stop.
        work.Finish(rank, threshold);
    }

    private ref struct Sketch<T>(PivotedQrWork<T> work, MatrixSpan<T> gaussian, MatrixSpan<T> sketch)
        where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _gaussian = gaussian, _sketch = sketch;

        // Updates cancel, so the sketch says nothing about columns shorter than this; 0 when it must be made anew.
        private double _noise;

        /// <summary>Reduces up to <paramref name="width"/> columns; false if the threshold got in the way.</summary>
        public bool TakeBlock(int width, double threshold)
        {
            int start = work.Steps;
            var sketch = _sketch[.., start..];
            if (_noise == 0 && !Renew(sketch)) return false;

            using var trial = new Scratch<T>(sketch.Rows, sketch.Columns);
            sketch.CopyTo(trial.Matrix);
            var order = new int[sketch.Columns];
            int chosen = ManagedPivotedQr.Factor(trial.Matrix, new T[width], order, _noise);
            work.Reorder(order, work.Factors.AsSpan()[.., start..]);
            work.Advance(chosen, chosen, threshold);
            if (work.Steps < start + chosen) return false;
            if (chosen < width) _noise = 0;
            else Update(start, order, trial.Matrix);
            return true;
        }

        private bool Renew(MatrixSpan<T> sketch)
        {
            Kernels.Multiply(
                T.One, _gaussian[work.Steps.., ..], Transposition.ConjugateTranspose, work.Remainder, Transposition.None,
                T.Zero, sketch);
            _noise = Math.Sqrt(Scalar.Eps<T>()) * Norms.MaxPart<T>(sketch);
            return _noise > Scalar.MinNormal<T>();
        }

        /// <summary>B₂ ← B₂ − (Q*·G)₁*·R₁₂.</summary>
        private readonly void Update(int start, int[] order, MatrixSpan<T> spare)
        {
            int end = work.Steps;
            var factors = work.Factors.AsReadOnlySpan();
            _sketch[.., start..].CopyTo(spare);
            for (int j = end - start; j < order.Length; j++)
            {
                if (order[j] != j) spare.Column(order[j]).CopyTo(_sketch.Column(start + j));
            }

            Kernels.ApplyQ<T>(factors[start.., start..end], work.Tau.AsSpan(start..end), adjoint: true, _gaussian[start.., ..]);
            Kernels.Multiply(
                -T.One, _gaussian[start..end, ..], Transposition.ConjugateTranspose, factors[start..end, end..],
                Transposition.None, T.One, _sketch[.., end..]);
        }
    }
}
