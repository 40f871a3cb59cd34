using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Adds or removes the rows B of a triangular factor R. Step j reflects column j of B onto its first row and rotates
/// that row into row j of R: plainly to add B, hyperbolically to remove it (Bojanczyk, Higham and Patel 2003).
/// </summary>
internal sealed class RowSweep<T>(int order, int rows, bool remove) : IFactorUpdate<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _tails = Matrix.Uninitialized<T>(Math.Max(rows - 1, 0), order);
    private readonly (T Tau, double C, T S)[] _steps = new (T, double, T)[rows == 0 ? 0 : order];

    /// <inheritdoc/>
    public double CosineProduct => _steps.Aggregate(1.0, static (product, step) => product * step.C);

    /// <inheritdoc/>
    public int Eliminate(MatrixSpan<T> lower, MatrixSpan<T> extra)
    {
        Debug.Assert(lower.Rows == order && extra.Rows == order && extra.Columns == rows);
        int panelWidth = Tuning.UpdatePanelWidth(rows);
        using var caller = Team.CountCaller();
        using var scratch = new Scratch<T>(rows, panelWidth);
        using var transposed = new Scratch<T>(panelWidth, _tails.Rows);
        using var gram = new Scratch<T>(panelWidth, panelWidth);
        for (int start = 0; start < _steps.Length; start += panelWidth)
        {
            Cancellation.ThrowIfRequested();
            int end = Math.Min(start + panelWidth, order), width = end - start, length = TailLength(end - 1);
            var panel = scratch.Matrix[..(length + 1), ..width];
            Blocks.Transpose<T>(extra[start..end, ..(length + 1)], panel, conjugate: false);
            int failure = EliminatePanel(start, lower[start..end, start..end], panel);
            if (failure >= 0) return failure;
            if (end == order) break;

            var tails = panel[1.., ..];
            var job = new PanelJob
            {
                Sweep = this,
                Start = start,
                Conjugates = tails,
                Tails = transposed.Matrix[..width, ..length],
                Gram = gram.Matrix[..width, ..width],
                Lower = lower[end.., start..end],
                Extra = extra[end.., ..(length + 1)],
                Tasks = Team.TasksFor(Products.Microseconds<T>(2.0 * (order - end) * width * (length + width))),
            };
            Blocks.Transpose<T>(tails, job.Tails, conjugate: false);
            Blocks.Conjugate(tails);
            Products.Multiply<T>(T.One, job.Tails, Transposition.None, tails, Transposition.None, T.Zero, job.Gram);
            Team.Run(job.Tasks, job);
        }

        return -1;
    }

    /// <inheritdoc/>
    [MethodImpl(Jit.Optimize)]
    public void Apply(MatrixSpan<T> top, MatrixSpan<T> bottom)
    {
        const int Group = 16;
        for (int first = 0; first < top.Columns; first += Group)
        {
            Cancellation.ThrowIfRequested();
            int end = Math.Min(first + Group, top.Columns);
            for (int j = 0; j < _steps.Length; j++)
            {
                var tail = _tails.AsReadOnlySpan().Column(j)[..TailLength(j)];
                Householder.ApplyLeft(_steps[j].Tau, tail, bottom[..(tail.Length + 1), first..end]);
                for (int k = first; k < end; k++) Rotate(j, ref top[j, k], ref bottom[0, k]);
            }
        }
    }

    /// <summary>B is trapezoidal, so its column j has only j entries below the first.</summary>
    private int TailLength(int step) => Math.Min(step, rows - 1);

    /// <summary>Makes the steps of some columns of B, each of which is left with the tail of its reflector.</summary>
    [MethodImpl(Jit.Optimize)]
    private int EliminatePanel(int start, MatrixSpan<T> lower, MatrixSpan<T> panel)
    {
        for (int k = 0; k < panel.Columns; k++)
        {
            int j = start + k;
            var tail = panel.Column(k).Slice(1, TailLength(j));
            T tau = tail.IsEmpty ? T.Zero : Scalar.Conjugate(Householder.Make(ref panel[0, k], tail));
            tail.CopyTo(_tails.AsSpan().Column(j));
            if (!TryMakeStep(j, tau, ref lower[k, k], panel[0, k])) return j;
            Householder.ApplyLeft<T>(tau, tail, panel[..(tail.Length + 1), (k + 1)..]);
            for (int i = k + 1; i < panel.Columns; i++) Rotate(j, ref lower[i, k], ref panel[0, i]);
        }

        return -1;
    }

    /// <summary>Finds the rotation that takes the head of B into the pivot; false if the pivot would be lost.</summary>
    private bool TryMakeStep(int j, T tau, ref T pivot, T head)
    {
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

    [MethodImpl(Jit.Inline)]
    private void Rotate(int step, ref T x, ref T y)
    {
        var (_, c, s) = _steps[step];
        if (remove) new MixedRotation<T>(c, s).Apply(ref x, ref y);
        else new Givens<T>(c, s).Apply(ref x, ref y);
    }

    private void Rotate(int step, Span<T> x, Span<T> y)
    {
        var (_, c, s) = _steps[step];
        if (remove) new MixedRotation<T>(c, s).Apply(x, y);
        else new Givens<T>(c, s).Apply(x, y);
    }

    /// <summary>
    /// Applies the steps of a panel to the later columns, which are rows here. Rotations touch only the first row of B,
    /// so the reflectors reach the others through two products, while each rotation keeps its stable form.
    /// </summary>
    private ref struct PanelJob : IJob
    {
        public RowSweep<T> Sweep;
        public int Start, Tasks;

        /// <summary>The tails as rows, their conjugates as columns, and the product of the two.</summary>
        public MatrixSpan<T> Tails, Conjugates, Gram;
        public MatrixSpan<T> Lower, Extra;

        public readonly void Run(int task)
        {
            int height = Tuning.UpdateStripRows;
            using var weights = new Scratch<T>(height, Lower.Columns);
            var share = Team.Share(Lower.Rows, task, Tasks, grain: Tuning.UpdateGrain);
            for (int top = share.Start.Value; top < share.End.Value; top += height)
            {
                Cancellation.ThrowIfRequested();
                int bottom = Math.Min(top + height, share.End.Value);
                Apply(Lower[top..bottom, ..], Extra[top..bottom, ..], weights.Matrix[..(bottom - top), ..]);
            }
        }

        // Column k of the weights becomes the multiple of reflector k that each row loses.
        [MethodImpl(Jit.Optimize)]
        private readonly void Apply(MatrixSpan<T> lower, MatrixSpan<T> extra, MatrixSpan<T> weights)
        {
            const Transposition None = Transposition.None;
            var heads = extra.Column(0);
            Products.Multiply<T>(T.One, extra[.., 1..], None, Conjugates, None, T.Zero, weights);
            for (int k = 0; k < weights.Columns; k++)
            {
                var weight = weights.Column(k);
                MatrixVector.Multiply<T>(-T.One, weights[.., ..k], None, Gram.Column(k), T.One, weight);
                Vectors.AddScaled<T>(T.One, heads, weight);
                Vectors.Scale(Sweep._steps[Start + k].Tau, weight);
                Vectors.AddScaled<T>(-T.One, weight, heads);
                Sweep.Rotate(Start + k, lower.Column(k), heads);
            }

            Products.Multiply<T>(-T.One, weights, None, Tails, None, T.One, extra[.., 1..]);
        }
    }
}
