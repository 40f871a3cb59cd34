namespace NumLinAlg;

/// <summary>
/// The transformation G with G·[R; B] = [S; 0], for an upper triangular R and an upper trapezoidal B, so that
/// S*·S = R*·R ± B*·B. Step j reflects column j of B onto its first row and rotates that row into row j of R: plainly
/// to add B, hyperbolically to remove it (Bojanczyk, Higham and Patel 2003).
/// </summary>
internal sealed class RowSweep<T>(int order, int rows, bool remove) where T : INumberBase<T>
{
    private readonly Matrix<T> _tails = Matrix.Uninitialized<T>(Math.Max(rows - 1, 0), order);
    private readonly (T Tau, double C, T S)[] _steps = new (T, double, T)[rows == 0 ? 0 : order];

    /// <summary>The product of the cosines; for a removal, √(det R*R / det S*S).</summary>
    public double CosineProduct => _steps.Aggregate(1.0, static (product, step) => product * step.C);

    /// <summary>
    /// Finds G, given the transposes of R and B so that rows are contiguous. The first becomes Sᵀ and the second is
    /// spoiled. Returns the index of the first pivot of S*·S that is not positive, or −1.
    /// </summary>
    public int Eliminate(MatrixSpan<T> lower, MatrixSpan<T> extra)
    {
        int width = Tuning.Block(32, 3);
        using var presence = Team.Arrive();
        using var conjugates = new Scratch<T>(_tails.Rows, width);
        for (int start = 0; start < _steps.Length; start += width)
        {
            Cancellation.ThrowIfRequested();
            int end = Math.Min(start + width, order);
            for (int j = start; j < end; j++)
            {
                var conjugate = conjugates.Matrix.Column(j - start);
                if (!TryMakeStep(j, ref lower[j, j], extra, conjugate)) return j;
                ApplyTransposed(j, conjugate, lower.Column(j)[(j + 1)..end], extra[(j + 1)..end, ..]);
            }

            int tasks = Team.TasksFor((double)(order - end) * (end - start) * (TailLength(end) + 1) / 4000);
            Team.Run(tasks, new PanelJob(this, start, conjugates.Matrix, lower[end.., start..end], extra[end.., ..], tasks));
        }

        return -1;
    }

    /// <summary>[X; Y] ← G·[X; Y], where X has as many rows as R and Y as many as B.</summary>
    [MethodImpl(Scalar.Hot)]
    public void Apply(MatrixSpan<T> top, MatrixSpan<T> bottom)
    {
        const int Group = 16;
        for (int first = 0; first < top.Columns; first += Group)
        {
            Cancellation.ThrowIfRequested();
            int end = Math.Min(first + Group, top.Columns);
            for (int j = 0; j < _steps.Length; j++)
            {
                var (tau, c, s) = _steps[j];
                var tail = _tails.AsReadOnlySpan().Column(j)[..TailLength(j)];
                Householder.ApplyLeft(tau, tail, bottom[..(tail.Length + 1), first..end]);
                for (int k = first; k < end; k++)
                {
                    if (remove) new MixedRotation<T>(c, s).Apply(ref top[j, k], ref bottom[0, k]);
                    else new Givens<T>(c, s).Apply(ref top[j, k], ref bottom[0, k]);
                }
            }
        }
    }

    private int TailLength(int step) => Math.Min(step, rows - 1);

    private bool TryMakeStep(int j, ref T pivot, ReadOnlyMatrixSpan<T> extra, Span<T> conjugate)
    {
        var tail = _tails.AsSpan().Column(j)[..TailLength(j)];
        Elimination.ReadRow(extra.Slice(0, 1, order, tail.Length), j, tail);
        T head = extra[j, 0], tau = tail.IsEmpty ? T.Zero : Scalar.Conjugate(Householder.Make(ref head, tail));
        for (int i = 0; i < tail.Length; i++) conjugate[i] = Scalar.Conjugate(tail[i]);
        if (!remove)
        {
            var (c, s) = Givens<T>.Zeroing(pivot, head, out pivot);
            _steps[j] = (tau, c, s);
            return true;
        }

        if (MixedRotation<T>.Zeroing(pivot, head, out pivot) is not { } rotation) return false;
        _steps[j] = (tau, rotation.C, rotation.S);
        return true;
    }

    private void ApplyTransposed(int j, ReadOnlySpan<T> conjugate, Span<T> column, MatrixSpan<T> extra)
    {
        var (tau, c, s) = _steps[j];
        Householder.ApplyRight(tau, conjugate[..TailLength(j)], extra[.., ..(TailLength(j) + 1)]);
        if (remove) new MixedRotation<T>(c, s).Apply(column, extra.Column(0));
        else new Givens<T>(c, s).Apply(column, extra.Column(0));
    }

    /// <summary>Applies the steps of a panel to the rows below it, in strips that stay in cache.</summary>
    private readonly ref struct PanelJob(
        RowSweep<T> sweep, int start, MatrixSpan<T> conjugates, MatrixSpan<T> panel, MatrixSpan<T> extra, int tasks) : IJob
    {
        private readonly MatrixSpan<T> _conjugates = conjugates, _panel = panel, _extra = extra;

        public void Run(int task)
        {
            int rowBytes = (sweep.TailLength(start + _panel.Columns) + 1) * Unsafe.SizeOf<T>();
            int height = Tuning.Block(Math.Max(256 * 1024 / rowBytes / 16 * 16, 32), 4);
            var share = Team.Share(_panel.Rows, task, tasks, grain: Tuning.Block(16, 1));
            for (int top = share.Start.Value; top < share.End.Value; top += height)
            {
                Cancellation.ThrowIfRequested();
                var strip = top..Math.Min(top + height, share.End.Value);
                for (int j = 0; j < _panel.Columns; j++)
                    sweep.ApplyTransposed(start + j, _conjugates.Column(j), _panel.Column(j)[strip], _extra[strip, ..]);
            }
        }
    }
}
