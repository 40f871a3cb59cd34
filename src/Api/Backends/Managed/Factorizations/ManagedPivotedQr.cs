using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// QR with greedy column pivoting (Businger and Golub 1965), nearly all in matrix products. The usual blocked form
/// reads the whole matrix at every step to keep every column norm current. But norms only fall, so an old norm is an
/// upper bound: within a panel, only the columns whose bound could win are brought up to date. The pivots are the same.
/// </summary>
internal static class ManagedPivotedQr
{
    /// <summary>
    /// Takes <c>tau.Length</c> steps, or fewer if no remaining column is longer than <paramref name="threshold"/>, and
    /// returns their number. The layout is that of <see cref="Kernels.PivotedQr"/>, with the rest of R left unreduced.
    /// </summary>
    public static int Factor<T>(MatrixSpan<T> a, Span<T> tau, Span<int> order, double threshold = -1)
        where T : INumberBase<T>
    {
        Debug.Assert(tau.Length <= Math.Min(a.Rows, a.Columns) && order.Length >= a.Columns);
        for (int j = 0; j < a.Columns; j++) order[j] = j;
        if (tau.IsEmpty) return 0;
        if ((long)a.Rows * a.Columns <= Tuning.UnblockedPivotedQrEntries)
            return FactorByColumns(a, tau, order, threshold);
        using var caller = Team.CountCaller();
        int block = Math.Min(BlockSize(a.Rows, a.Columns), tau.Length);
        using var directions = new Scratch<T>(a.Rows, block);
        using var norms = new Scratch<ColumnNorm>(a.Columns);
        using var candidates = new Scratch<int>(a.Columns);
        norms.Span.Clear();
        Team.Run(TasksFor(a.Rows, a.Columns), new UpdateNorms<T>(a, 0, norms.Span, TasksFor(a.Rows, a.Columns)));

        for (int start = 0; start < tau.Length;)
        {
            int most = Math.Min(Math.Min(block, BlockSize(a.Rows - start, a.Columns - start)), tau.Length - start);
            var panel = new PivotedPanel<T>(
                a[.., start..], start, norms.Span[start..], order[start..], directions.Matrix[start.., ..],
                candidates.Span);
            int width = panel.Factor(tau.Slice(start, most), Math.Max(threshold, 0));
            if (width == 0) return Stop(tau, start, threshold);

            int end = start + width;
            var rest = a[start.., end..];
            Reflectors.Apply<T>(a[start.., start..end], tau[start..end], adjoint: true, rest);
            int tasks = TasksFor(64, rest.Columns);
            if (end < tau.Length) Team.Run(tasks, new UpdateNorms<T>(rest, width, norms.Span[end..], tasks));
            start = end;
        }

        return tau.Length;
    }

    /// <summary>For a matrix in cache, where keeping every column current costs less than choosing which to.</summary>
    [MethodImpl(Jit.Optimize)]
    private static int FactorByColumns<T>(MatrixSpan<T> a, Span<T> tau, Span<int> order, double threshold)
        where T : INumberBase<T>
    {
        using var scratch = new Scratch<ColumnNorm>(a.Columns);
        var norms = scratch.Span;
        norms.Clear();
        for (int k = 0; k < tau.Length; k++)
        {
            int pivot = k;
            for (int j = k; j < a.Columns; j++)
            {
                if (k > 0) norms[j].Remove(new ReadOnlySpan<T>(in a[k - 1, j]));
                if (!norms[j].IsReliable) norms[j] = new ColumnNorm(Vectors.Norm2<T>(a.Column(j)[k..]));
            }

            for (int j = k + 1; j < a.Columns; j++)
            {
                if (norms[j].Bound > norms[pivot].Bound) pivot = j;
            }

            if (norms[pivot].Bound <= Math.Max(threshold, 0)) return Stop(tau, k, threshold);
            if (pivot != k) Vectors.Swap(a.Column(k), a.Column(pivot));
            (norms[pivot], order[k], order[pivot]) = (norms[k], order[pivot], order[k]);
            var tail = a.Column(k)[(k + 1)..];
            tau[k] = Householder.Make(ref a[k, k], tail);
            Householder.ApplyLeft<T>(Scalar.Conjugate(tau[k]), tail, a[k.., (k + 1)..]);
        }

        return tau.Length;
    }

    /// <summary>
    /// Ends early. Without a threshold the rest is exactly zero, so the remaining steps count as taken.
    /// </summary>
    private static int Stop<T>(Span<T> tau, int steps, double threshold) where T : INumberBase<T>
    {
        tau[steps..].Fill(T.Zero);
        return threshold < 0 ? tau.Length : steps;
    }

    private static int BlockSize(int rows, int columns) => Tuning.PivotedQrPanelWidth(Math.Min(rows, columns));

    private static int TasksFor(int rows, int columns) => Team.TasksFor((double)rows * columns / 6000);

    /// <summary>Makes every norm current and reliable, once the first <c>done</c> rows hold their part of R.</summary>
    private readonly ref struct UpdateNorms<T>(ReadOnlyMatrixSpan<T> a, int done, Span<ColumnNorm> norms, int tasks)
        : IJob where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a;
        private readonly Span<ColumnNorm> _norms = norms;

        [MethodImpl(Jit.Optimize)]
        public void Run(int task)
        {
            var share = Team.Share(_a.Columns, task, tasks);
            for (int j = share.Start.Value; j < share.End.Value; j++)
            {
                ref var norm = ref _norms[j];
                var column = _a.Column(j);
                norm.Remove(column[norm.Steps..done]);
                if (!norm.IsReliable) norm = new ColumnNorm(Vectors.Norm2(column[done..]));
                norm.Steps = 0;
            }
        }
    }
}
