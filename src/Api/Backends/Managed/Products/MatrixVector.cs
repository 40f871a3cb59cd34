using System.Diagnostics;

namespace NumLinAlg;

/// <summary>The managed product of a matrix and a vector, which runs at the speed of memory.</summary>
internal static unsafe class MatrixVector
{
    /// <summary>y ← α·op(A)·x + β·y. With β = 0, y is not read.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Multiply<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Transposition form, ReadOnlySpan<T> x, T beta, Span<T> y)
        where T : INumberBase<T>
    {
        Debug.Assert(form == Transposition.None ? x.Length >= a.Columns : x.Length >= a.Rows);
        if (T.IsZero(beta)) y.Clear();
        else if (beta != T.One) Vectors.Scale(beta, y);
        if (a.IsEmpty) return;
        if (form != Transposition.None)
        {
            InnerProducts.Multiply(
                alpha, a, form == Transposition.ConjugateTranspose, ReadOnlyMatrixSpan<T>.OfColumn(x[..a.Rows]),
                accumulate: true, MatrixSpan<T>.OfColumn(y[..a.Columns]));
            return;
        }

        // Each entry is read for a single multiply-add, which takes about four times as long as one in a product.
        int tasks = Team.TasksFor(Products.Microseconds<T>(4.0 * a.Rows * a.Columns));
        var job = new Job<T>(alpha, a, x[..a.Columns], y[..a.Rows], tasks);
        if (tasks == 1) job.Run(0);
        else Team.Run(tasks, job);
    }

    /// <summary>y ← y + α·A·x, four columns at a time, so that y is loaded and stored a quarter as often.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void AddColumns<T, TPack>(T alpha, T* a, nint stride, int rows, int columns, T* x, T* y)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        int j = 0;
        for (; j + 4 <= columns; j += 4, a += 4 * stride)
        {
            TPack x0 = TPack.Broadcast(alpha * x[j]), x1 = TPack.Broadcast(alpha * x[j + 1]);
            TPack x2 = TPack.Broadcast(alpha * x[j + 2]), x3 = TPack.Broadcast(alpha * x[j + 3]);
            T* a1 = a + stride, a2 = a1 + stride, a3 = a2 + stride;
            nint i = 0;
            for (; i + TPack.Count <= rows; i += TPack.Count)
            {
                var sum = TPack.MultiplyAdd(TPack.Load(a + i), x0, TPack.Load(y + i));
                sum = TPack.MultiplyAdd(TPack.Load(a1 + i), x1, sum);
                sum = TPack.MultiplyAdd(TPack.Load(a2 + i), x2, sum);
                TPack.Store(y + i, TPack.MultiplyAdd(TPack.Load(a3 + i), x3, sum));
            }

            if (i == rows) continue;
            var mask = TPack.First(rows - (int)i);
            var last = TPack.MultiplyAdd(TPack.Load(a + i, mask), x0, TPack.Load(y + i, mask));
            last = TPack.MultiplyAdd(TPack.Load(a1 + i, mask), x1, last);
            last = TPack.MultiplyAdd(TPack.Load(a2 + i, mask), x2, last);
            TPack.Store(y + i, TPack.MultiplyAdd(TPack.Load(a3 + i, mask), x3, last), mask);
        }

        for (; j < columns; j++, a += stride) VectorKernels<T, TPack>.AddScaled(alpha * x[j], a, y, rows);
    }

    /// <summary>Each task takes a share of the rows.</summary>
    private readonly ref struct Job<T>(T alpha, ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> x, Span<T> y, int tasks) : IJob
        where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a;
        private readonly ReadOnlySpan<T> _x = x;
        private readonly Span<T> _y = y;

        [MethodImpl(Jit.Optimize)]
        public void Run(int task)
        {
            var (top, rows) = tasks == 1
                ? (0, _a.Rows)
                : Team.Share(_a.Rows, task, tasks, 16).GetOffsetAndLength(_a.Rows);
            var (stride, columns) = (_a.LeadingDimension, _a.Columns);
            fixed (T* p = _a, u = _x, v = _y)
            {
                if (Simd.Bits == 512) AddColumns<T, Pack512<T>>(alpha, p + top, stride, rows, columns, u, v + top);
                else if (Simd.Bits == 256) AddColumns<T, Pack256<T>>(alpha, p + top, stride, rows, columns, u, v + top);
                else if (Simd.Bits == 128) AddColumns<T, Pack128<T>>(alpha, p + top, stride, rows, columns, u, v + top);
                else AddColumns<T, Pack1<T>>(alpha, p + top, stride, rows, columns, u, v + top);
            }
        }
    }
}
