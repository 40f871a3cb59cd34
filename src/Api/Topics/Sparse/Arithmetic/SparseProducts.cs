using System.Diagnostics;

namespace NumLinAlg;

/// <summary>The kernels of products with a sparse matrix. No output overlaps an input.</summary>
internal static unsafe class SparseProducts
{
    /// <summary>y ← A·x, adding one column after another, on one thread.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void MultiplyByColumns<T>(SparseMatrix<T> a, ReadOnlySpan<T> x, Span<T> y) where T : INumberBase<T>
    {
        Debug.Assert(x.Length == a.Columns && y.Length == a.Rows, "The lengths were checked.");
        y.Clear();
        fixed (int* starts = a.Pattern.Starts, rows = a.Pattern.Indices)
        fixed (T* values = a.Entries, sums = y)
        {
            nint p = 0;
            for (int j = 0; j < x.Length; j++)
            {
                T weight = x[j];
                for (nint end = starts[j + 1]; p < end; p++) sums[rows[p]] += values[p] * weight;
            }
        }
    }

    /// <summary>y ← Aᵀ·x or A*·x, as one inner product for each column, on all cores.</summary>
    public static void MultiplyTransposed<T>(SparseMatrix<T> a, bool conjugate, ReadOnlySpan<T> x, Span<T> y)
        where T : INumberBase<T>
    {
        Debug.Assert(x.Length == a.Rows && y.Length == a.Columns, "The lengths were checked.");
        int threads = Team.TasksFor(a.NonZeros / Tuning.SparseEntriesPerMicrosecond);
        int tasks = threads == 1 ? 1 : 4 * threads;
        Team.Run(tasks, threads, new InnerProductsJob<T>(a, conjugate && Scalar.IsComplex<T>(), x, y, tasks));
    }

    /// <summary>A·B, each column a combination of the columns of A (Gustavson 1978).</summary>
    [MethodImpl(Jit.Optimize)]
    public static SparseMatrix<T> Multiply<T>(SparseMatrix<T> a, SparseMatrix<T> b) where T : INumberBase<T>
    {
        var pattern = ProductPattern(a.Pattern, b.Pattern);
        T[] values = ResultArrays.Uninitialized<T>(pattern.Count), sums = new T[a.Rows];
        for (int j = 0; j < b.Columns; j++)
        {
            Cancellation.Poll(j);
            for (int q = b.Pattern.Starts[j]; q < b.Pattern.Starts[j + 1]; q++)
            {
                T weight = b.Entries[q];
                var rows = a.Pattern.Column(b.Pattern.Indices[q]);
                var column = a.ColumnValues(b.Pattern.Indices[q]);
                for (int p = 0; p < rows.Length; p++) sums[rows[p]] += column[p] * weight;
            }

            for (int p = pattern.Starts[j]; p < pattern.Starts[j + 1]; p++)
                (values[p], sums[pattern.Indices[p]]) = (sums[pattern.Indices[p]], T.Zero);
        }

        return new SparseMatrix<T>(pattern, values);
    }

    /// <summary>The pattern of A·B. It is counted first, so that one too large is refused before it is made.</summary>
    [MethodImpl(Jit.Optimize)]
    private static SparsePattern ProductPattern(SparsePattern a, SparsePattern b)
    {
        int[] starts = new int[b.Columns + 1], seenIn = new int[a.Rows], found = new int[Math.Min(a.Rows, a.Count)];
        seenIn.AsSpan().Fill(-1);
        for (int j = 0; j < b.Columns; j++)
            starts[j + 1] = SparsePattern.CheckedCount((long)starts[j] + FindRows(a, b, j, seenIn, found));

        int[] indices = ResultArrays.Uninitialized<int>(starts[^1]);
        seenIn.AsSpan().Fill(-1);
        for (int j = 0; j < b.Columns; j++)
        {
            var column = indices.AsSpan(starts[j]..starts[j + 1]);
            FindRows(a, b, j, seenIn, column);
            column.Sort();
        }

        return new SparsePattern(a.Rows, starts, indices);
    }

    [MethodImpl(Jit.Optimize)]
    private static int FindRows(SparsePattern a, SparsePattern b, int column, int[] seenIn, Span<int> found)
    {
        Cancellation.Poll(column);
        int count = 0;
        foreach (int k in b.Column(column))
        {
            foreach (int i in a.Column(k))
            {
                if (seenIn[i] != column) (seenIn[i], found[count++]) = (column, i);
            }
        }

        return count;
    }

    private readonly ref struct InnerProductsJob<T>(
        SparseMatrix<T> a, bool conjugate, ReadOnlySpan<T> x, Span<T> y, int tasks) : IJob where T : INumberBase<T>
    {
        private readonly ReadOnlySpan<T> _x = x;
        private readonly Span<T> _y = y;

        [MethodImpl(Jit.Optimize)]
        public void Run(int task)
        {
            var (first, count) = Team.Share(_y.Length, task, tasks, grain: 8).GetOffsetAndLength(_y.Length);
            fixed (int* starts = a.Pattern.Starts, rows = a.Pattern.Indices)
            fixed (T* values = a.Entries, operand = _x, product = _y)
            {
                nint p = starts[first];
                for (nint j = first, last = first + count; j < last; j++)
                {
                    T sum = T.Zero;
                    for (nint end = starts[j + 1]; p < end; p++)
                    {
                        T entry = Scalar.IsComplex<T>() && conjugate ? Scalar.Conjugate(values[p]) : values[p];
                        sum += entry * operand[rows[p]];
                    }

                    product[j] = sum;
                }
            }
        }
    }
}
