namespace NumLinAlg;

/// <summary>
/// Sums and means of a matrix, its rows or its columns, for any element type. A floating-point result overflows only
/// if it is itself out of range.
/// </summary>
internal static class Sums
{
    /// <summary>The bits by which a sum of fewer than 2³¹ entries can outgrow the largest.</summary>
    private const int Growth = 32;

    /// <summary>(Σ aᵢⱼ)/divisor.</summary>
    public static T OfAll<T>(ReadOnlyMatrixSpan<T> a, int divisor) where T : INumberBase<T>
    {
        var partialSums = new T[Math.Min(a.Rows, a.Columns)];
        if (a.Rows < a.Columns) OfRows(a, 1, partialSums);
        else OfColumns(a, 1, partialSums);
        return Finish(PairwiseSum.Of<T>(partialSums), divisor, a);
    }

    /// <summary>Overwrites each <c>sums[i]</c> with (Σⱼ aᵢⱼ)/divisor.</summary>
    public static void OfRows<T>(ReadOnlyMatrixSpan<T> a, int divisor, Span<T> sums) where T : INumberBase<T>
    {
        if (a.Rows == 0) return;
        if (Scalar.IsFloating<T>()) AddAlongRows(a, squares: false, sums);
        else for (int i = 0; i < a.Rows; i++) sums[i] = PairwiseSum.Of<T>(a.Slice(i, 0, 1, a.Columns).ToArray());
        for (int i = 0; i < a.Rows; i++)
        {
            if (divisor != 1 || !T.IsFinite(sums[i])) sums[i] = Finish(sums[i], divisor, a.Slice(i, 0, 1, a.Columns));
        }
    }

    /// <summary>Overwrites each <c>sums[j]</c> with (Σᵢ aᵢⱼ)/divisor.</summary>
    public static void OfColumns<T>(ReadOnlyMatrixSpan<T> a, int divisor, Span<T> sums) where T : INumberBase<T>
    {
        int tasks = Entrywise.TasksFor(a, a.Columns);
        Team.Run(tasks, new ColumnsJob<T>(a, divisor, sums, tasks));
    }

    /// <summary><see cref="PairwiseSum.OfRows{T}(ReadOnlyMatrixSpan{T}, bool, Span{T})"/> on the threads.</summary>
    public static void AddAlongRows<T>(ReadOnlyMatrixSpan<T> a, bool squares, Span<T> sums) where T : INumberBase<T>
    {
        int tasks = Entrywise.TasksFor(a, a.Rows / RowsJob<T>.Grain);
        Team.Run(tasks, new RowsJob<T>(a, squares, sums, tasks));
    }

    /// <summary>Divides the sum of some entries, and adds them again at a smaller scale if it overflowed.</summary>
    private static T Finish<T>(T sum, int divisor, ReadOnlyMatrixSpan<T> entries) where T : INumberBase<T>
    {
        if (!Scalar.IsFloating<T>()) return divisor == 1 ? sum : sum / T.CreateChecked(divisor);
        if (T.IsFinite(sum)) return Scalar.Divide(sum, divisor);
        var scaled = entries.ToArray();
        Scaling.Apply(MatrixSpan<T>.OfColumn(scaled), -Growth);
        return Scalar.ScaleB(Scalar.Divide(PairwiseSum.Of<T>(scaled), divisor), Growth);
    }

    private readonly ref struct RowsJob<T>(ReadOnlyMatrixSpan<T> a, bool squares, Span<T> sums, int tasks) : IJob
        where T : INumberBase<T>
    {
        /// <summary>Whole vector registers and whole cache lines, for every element type.</summary>
        public const int Grain = 16;

        private readonly ReadOnlyMatrixSpan<T> _a = a;
        private readonly Span<T> _sums = sums;

        public void Run(int task)
        {
            var rows = Team.Share(_a.Rows, task, tasks, Grain);
            PairwiseSum.OfRows(_a[rows, ..], squares, _sums[rows]);
        }
    }

    private readonly ref struct ColumnsJob<T>(ReadOnlyMatrixSpan<T> a, int divisor, Span<T> sums, int tasks) : IJob
        where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a;
        private readonly Span<T> _sums = sums;

        [MethodImpl(Jit.Optimize)]
        public void Run(int task)
        {
            var columns = Team.Share(_a.Columns, task, tasks);
            for (int j = columns.Start.Value; j < columns.End.Value; j++)
            {
                T sum = PairwiseSum.Of(_a.Column(j));
                _sums[j] = divisor == 1 && T.IsFinite(sum) ? sum : Finish(sum, divisor, _a.Slice(0, j, _a.Rows, 1));
            }
        }
    }
}
