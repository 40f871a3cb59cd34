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
        if (tasks == 1) AddProduct(alpha, a, x, y);
        else if (Tuning.SharesVectorProductByColumns<T>(a.Rows, a.Columns, tasks)) AddByColumns(alpha, a, x, y, tasks);
        else Team.Run(tasks, new RowsJob<T>(alpha, a, x, y, tasks));
    }

    /// <summary>y ← y + α·A·x, eight columns at a time, so that y is loaded and stored an eighth as often.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void AddColumns<T, TPack>(T alpha, T* a, nint stride, int rows, int columns, T* x, T* y)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        // The rows that fill whole registers, and a mask for the rest.
        nint whole = rows - rows % TPack.Count;
        var mask = TPack.First(rows % TPack.Count);

        // Eight complex weights would not fit in 16 registers.
        bool takesEight = !Scalar.IsComplex<T>() || Simd.HasManyRegisters;
        int j = 0;
        for (; takesEight && j + 8 <= columns; j += 8, a += 8 * stride)
        {
            FourColumns<T, TPack> left = new(alpha, a, stride, x + j);
            FourColumns<T, TPack> right = new(alpha, a + 4 * stride, stride, x + j + 4);
            for (nint i = 0; i < whole; i += TPack.Count)
                TPack.Store(y + i, right.AddTo(left.AddTo(TPack.Load(y + i), i), i));
            if (whole == rows) continue;
            var last = left.AddTo(TPack.Load(y + whole, mask), whole, mask);
            TPack.Store(y + whole, right.AddTo(last, whole, mask), mask);
        }

        for (; j + 4 <= columns; j += 4, a += 4 * stride)
        {
            FourColumns<T, TPack> four = new(alpha, a, stride, x + j);
            for (nint i = 0; i < whole; i += TPack.Count) TPack.Store(y + i, four.AddTo(TPack.Load(y + i), i));
            if (whole < rows) TPack.Store(y + whole, four.AddTo(TPack.Load(y + whole, mask), whole, mask), mask);
        }

        for (; j < columns; j++, a += stride) VectorKernels<T, TPack>.AddScaled(alpha * x[j], a, y, rows);
    }

    /// <summary>y ← y + α·A·x on this thread.</summary>
    [MethodImpl(Jit.Inline)]
    private static void AddProduct<T>(T alpha, ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> x, Span<T> y)
        where T : INumberBase<T>
    {
        var (stride, rows, columns) = (a.LeadingDimension, a.Rows, a.Columns);
        fixed (T* p = a, u = x[..columns], v = y[..rows])
        {
            if (Simd.Bits == 512) AddColumns<T, Pack512<T>>(alpha, p, stride, rows, columns, u, v);
            else if (Simd.Bits == 256) AddColumns<T, Pack256<T>>(alpha, p, stride, rows, columns, u, v);
            else if (Simd.Bits == 128) AddColumns<T, Pack128<T>>(alpha, p, stride, rows, columns, u, v);
            else AddColumns<T, Pack1<T>>(alpha, p, stride, rows, columns, u, v);
        }
    }

    /// <summary>Each task sums its own columns, and the sums are added in the order of the tasks.</summary>
    private static void AddByColumns<T>(T alpha, ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> x, Span<T> y, int tasks)
        where T : INumberBase<T>
    {
        // Whole cache lines for each sum, so that no two tasks write to one.
        using var space = new Scratch<T>((a.Rows + 15) / 16 * 16, tasks);
        var sums = space.Matrix[..a.Rows, ..];
        Team.Run(tasks, new ColumnsJob<T>(alpha, a, x, sums));
        for (int task = 0; task < tasks; task++) Vectors.AddScaled<T>(T.One, sums.Column(task), y[..a.Rows]);
    }

    /// <summary>Four columns of A, each with its weight in a register.</summary>
    private readonly struct FourColumns<T, TPack>
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        private readonly T* _a0, _a1, _a2, _a3;
        private readonly TPack _x0, _x1, _x2, _x3;

        [MethodImpl(Jit.Inline)]
        public FourColumns(T alpha, T* a, nint stride, T* x)
        {
            _a0 = a;
            _a1 = a + stride;
            _a2 = a + 2 * stride;
            _a3 = a + 3 * stride;
            _x0 = TPack.Broadcast(alpha * x[0]);
            _x1 = TPack.Broadcast(alpha * x[1]);
            _x2 = TPack.Broadcast(alpha * x[2]);
            _x3 = TPack.Broadcast(alpha * x[3]);
        }

        /// <summary>Adds the weighted entries from row i on to a register of sums.</summary>
        [MethodImpl(Jit.Inline)]
        public TPack AddTo(TPack sum, nint i)
        {
            sum = TPack.MultiplyAdd(TPack.Load(_a0 + i), _x0, sum);
            sum = TPack.MultiplyAdd(TPack.Load(_a1 + i), _x1, sum);
            sum = TPack.MultiplyAdd(TPack.Load(_a2 + i), _x2, sum);
            return TPack.MultiplyAdd(TPack.Load(_a3 + i), _x3, sum);
        }

        /// <summary>The same for the last rows, which do not fill a register.</summary>
        [MethodImpl(Jit.Inline)]
        public TPack AddTo(TPack sum, nint i, TPack mask)
        {
            sum = TPack.MultiplyAdd(TPack.Load(_a0 + i, mask), _x0, sum);
            sum = TPack.MultiplyAdd(TPack.Load(_a1 + i, mask), _x1, sum);
            sum = TPack.MultiplyAdd(TPack.Load(_a2 + i, mask), _x2, sum);
            return TPack.MultiplyAdd(TPack.Load(_a3 + i, mask), _x3, sum);
        }
    }

    /// <summary>Each task takes a share of the rows.</summary>
    private readonly ref struct RowsJob<T>(T alpha, ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> x, Span<T> y, int tasks)
        : IJob where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a;
        private readonly ReadOnlySpan<T> _x = x;
        private readonly Span<T> _y = y;

        [MethodImpl(Jit.Optimize)]
        public void Run(int task)
        {
            var rows = Team.Share(_a.Rows, task, tasks, grain: 16);
            AddProduct(alpha, _a[rows, ..], _x, _y[rows]);
        }
    }

    /// <summary>Each task takes a share of the columns, and overwrites its own column of sums.</summary>
    private readonly ref struct ColumnsJob<T>(T alpha, ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> x, MatrixSpan<T> sums)
        : IJob where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a;
        private readonly ReadOnlySpan<T> _x = x;
        private readonly MatrixSpan<T> _sums = sums;

        [MethodImpl(Jit.Optimize)]
        public void Run(int task)
        {
            var columns = Team.Share(_a.Columns, task, _sums.Columns, grain: 8);
            _sums.Column(task).Clear();
            AddProduct(alpha, _a[.., columns], _x[columns], _sums.Column(task));
        }
    }
}
