using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Aᵀ·B or A*·B as inner products of long columns, without packing, for a result that is short or narrow.
/// </summary>
internal static unsafe class InnerProducts
{
    // A tile of C is 4×3 dot products, each summed in a register of its own; that fills 12 of the 16 registers.
    private const int TileRows = 4;

    /// <summary>Whether this is quicker than packing A, for a C with so many columns.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool Suits<T>(ReadOnlyMatrixSpan<T> a, int columns) =>
        a.Rows >= Tuning.InnerProductRegisters * TileShape<T>.Lanes
        && Math.Min(a.Columns, columns) <= Tuning.InnerProductWidth<T>();

    /// <summary>Whether this is quicker than packing A, for one triangle of A*·A.</summary>
    public static bool SuitsGram<T>(ReadOnlyMatrixSpan<T> a) =>
        a.Rows >= Tuning.InnerProductRegisters * TileShape<T>.Lanes && a.Columns <= Tuning.InnerProductGramOrder<T>();

    /// <summary>
    /// C ← α·Aᵀ·B or α·A*·B, added to C if <paramref name="accumulate"/>. With <paramref name="lowerOnly"/>, C is small
    /// and square, and what lies above its diagonal is spoiled.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static void Multiply<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, bool conjugate, ReadOnlyMatrixSpan<T> b, bool accumulate, MatrixSpan<T> c,
        bool lowerOnly = false) where T : INumberBase<T>
    {
        Debug.Assert(a.Rows == b.Rows && c.Rows == a.Columns && c.Columns == b.Columns);
        Debug.Assert(!lowerOnly || (c.Rows == c.Columns && c.Rows <= Tuning.SplitDepthOrder));
        var form = new Form(conjugate, lowerOnly);
        if (!accumulate) c.Fill(T.Zero);
        int tasks = Team.TasksFor(Products.Microseconds<T>((double)a.Rows * (c.Rows + 2) * (c.Columns + 2)));
        if (tasks == 1)
        {
            Add(alpha, a, form, b, c);
            return;
        }

        // Tasks share out the longer side of C, or the inner dimension when C is small; their sums are added in order.
        bool splitDepth = Math.Max(c.Rows, c.Columns) <= Tuning.SplitDepthOrder;
        using var partial = new Scratch<T>(c.Rows, splitDepth ? c.Columns * tasks : 0);
        partial.Span.Clear();
        Team.Run(tasks, new Job<T>(alpha, a, form, b, splitDepth ? partial.Matrix : c, splitDepth, tasks));
        for (int j = 0; j < partial.Matrix.Columns; j++)
            Vectors.AddScaled<T>(T.One, partial.Matrix.Column(j), c.Column(j % c.Columns));
    }

    [MethodImpl(Jit.Inline)]
    private static void Add<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Form form, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> c)
        where T : INumberBase<T>
    {
        if (Simd.Bits == 512) Kernel<T, Pack512<T>>.Add(alpha, a, form, b, c);
        else if (Simd.Bits == 256) Kernel<T, Pack256<T>>.Add(alpha, a, form, b, c);
        else if (Simd.Bits == 128) Kernel<T, Pack128<T>>.Add(alpha, a, form, b, c);
        else Kernel<T, Pack1<T>>.Add(alpha, a, form, b, c);
    }

    private readonly record struct Form(bool Conjugate, bool LowerOnly);

    /// <summary>With a split depth, C here is the row of the tasks' partial results.</summary>
    private readonly ref struct Job<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Form form, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> c, bool splitDepth,
        int tasks)
        : IJob where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a, _b = b;
        private readonly MatrixSpan<T> _c = c;

        public void Run(int task)
        {
            // Cuts fall on whole registers of the depth, or on whole tiles of C.
            var share = Team.Share(
                splitDepth ? _a.Rows : Math.Max(_c.Rows, _c.Columns), task, tasks, splitDepth ? 16 : 12);
            if (splitDepth)
                Add(
                    alpha, _a[share, ..], form, _b[share, ..],
                    _c.Slice(0, task * _b.Columns, _c.Rows, _b.Columns));
            else if (_c.Rows >= _c.Columns) Add(alpha, _a[.., share], form, _b, _c[share, ..]);
            else Add(alpha, _a, form, _b[.., share], _c[.., share]);
        }
    }

    /// <summary>The position of one tile of C, and the loop that adds to it.</summary>
    private struct Kernel<T, TPack>
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        private T* _a, _b, _c;
        private nint _aStride, _bStride, _cStride;
        private int _depth, _rows;
        private T _alpha;

        [MethodImpl(Jit.Optimize)]
        public static void Add(
            T alpha, ReadOnlyMatrixSpan<T> a, Form form, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> c)
        {
            // The slab of the narrower operand stays in cache while the other streams past.
            int step = Tuning.InnerProductDepth<T>(c.Columns);
            int width = Scalar.IsComplex<T>() ? 2 : 3;
            int height = c.Rows <= c.Columns ? c.Rows : TileRows;
            var kernel = new Kernel<T, TPack>
            {
                _aStride = a.LeadingDimension,
                _bStride = b.LeadingDimension,
                _cStride = c.LeadingDimension,
                _alpha = alpha,
            };
            fixed (T* left = a, right = b, result = c)
            {
                for (int k = 0; k < a.Rows; k += step)
                {
                    if (k > 0) Cancellation.ThrowIfRequested();
                    kernel._depth = Math.Min(step, a.Rows - k);
                    for (int top = 0; top < c.Rows; top += height)
                    {
                        for (int j = 0; j < c.Columns; j += width)
                        {
                            int columns = Math.Min(width, c.Columns - j);
                            for (int i = form.LowerOnly ? j : top; i < Math.Min(top + height, c.Rows); i += TileRows)
                            {
                                kernel._a = left + k + i * kernel._aStride;
                                kernel._b = right + k + j * kernel._bStride;
                                kernel._c = result + i + j * kernel._cStride;
                                kernel._rows = Math.Min(TileRows, c.Rows - i);
                                if (Scalar.IsComplex<T>() && form.Conjugate) kernel.Run<N1>(columns);
                                else kernel.Run<N0>(columns);
                            }
                        }
                    }
                }
            }
        }

        [MethodImpl(Jit.Inline)]
        private readonly void Run<TConjugate>(int columns) where TConjugate : struct, ICount
        {
            if (columns == 3) Run<N3, TConjugate>();
            else if (columns == 2) Run<N2, TConjugate>();
            else Run<N1, TConjugate>();
        }

        // Missing rows repeat the last one. conj(a)·b is found as the conjugate of a·conj(b), as b is loaded less
        // often.
        [MethodImpl(Jit.Optimize | MethodImplOptions.NoInlining)]
        private readonly void Run<TColumns, TConjugate>()
            where TColumns : struct, ICount
            where TConjugate : struct, ICount
        {
            T* a0 = _a, a1 = _rows > 1 ? a0 + _aStride : a0, a2 = _rows > 2 ? a1 + _aStride : a1;
            T* a3 = _rows > 3 ? a2 + _aStride : a2, b0 = _b, b1 = b0 + _bStride, b2 = b1 + _bStride;
            Row<TColumns> s0 = default, s1 = default, s2 = default, s3 = default, y = default;

            // The ragged part goes first, before the sums take up the registers.
            nint k = _depth % TPack.Count, depth = _depth;
            if (k > 0)
            {
                var mask = TPack.First((int)k);
                y.Load<TConjugate>(b0, b1, b2, mask);
                s0.Add(TPack.Load(a0, mask), y);
                s1.Add(TPack.Load(a1, mask), y);
                s2.Add(TPack.Load(a2, mask), y);
                s3.Add(TPack.Load(a3, mask), y);
            }

            for (; k < depth; k += TPack.Count)
            {
                y.Load<TConjugate>(b0 + k, b1 + k, b2 + k);
                s0.Add(TPack.Load(a0 + k), y);
                s1.Add(TPack.Load(a1 + k), y);
                s2.Add(TPack.Load(a2 + k), y);
                s3.Add(TPack.Load(a3 + k), y);
            }

            s0.AddTo<TConjugate>(_c, _cStride, _alpha);
            if (_rows > 1) s1.AddTo<TConjugate>(_c + 1, _cStride, _alpha);
            if (_rows > 2) s2.AddTo<TConjugate>(_c + 2, _cStride, _alpha);
            if (_rows > 3) s3.AddTo<TConjugate>(_c + 3, _cStride, _alpha);
        }

        [MethodImpl(Jit.Inline)]
        private static TPack Signed<TConjugate>(TPack x) where TConjugate : struct, ICount =>
            TConjugate.Value == 1 ? TPack.Conjugate(x) : x;

        /// <summary>A register for each of up to three columns of B.</summary>
        private struct Row<TColumns> where TColumns : struct, ICount
        {
            private TPack _first, _second, _third;

            [MethodImpl(Jit.Inline)]
            public void Load<TConjugate>(T* first, T* second, T* third) where TConjugate : struct, ICount
            {
                _first = Signed<TConjugate>(TPack.Load(first));
                if (TColumns.Value > 1) _second = Signed<TConjugate>(TPack.Load(second));
                if (TColumns.Value > 2) _third = Signed<TConjugate>(TPack.Load(third));
            }

            [MethodImpl(Jit.Inline)]
            public void Load<TConjugate>(T* first, T* second, T* third, TPack mask) where TConjugate : struct, ICount
            {
                _first = Signed<TConjugate>(TPack.Load(first, mask));
                if (TColumns.Value > 1) _second = Signed<TConjugate>(TPack.Load(second, mask));
                if (TColumns.Value > 2) _third = Signed<TConjugate>(TPack.Load(third, mask));
            }

            [MethodImpl(Jit.Inline)]
            public void Add(TPack x, in Row<TColumns> y)
            {
                TPack.AddProduct(ref _first, x, y._first);
                if (TColumns.Value > 1) TPack.AddProduct(ref _second, x, y._second);
                if (TColumns.Value > 2) TPack.AddProduct(ref _third, x, y._third);
            }

            [MethodImpl(Jit.Inline)]
            public readonly void AddTo<TConjugate>(T* c, nint stride, T alpha) where TConjugate : struct, ICount
            {
                c[0] += alpha * TPack.Sum(Signed<TConjugate>(_first));
                if (TColumns.Value > 1) c[stride] += alpha * TPack.Sum(Signed<TConjugate>(_second));
                if (TColumns.Value > 2) c[2 * stride] += alpha * TPack.Sum(Signed<TConjugate>(_third));
            }
        }
    }
}
