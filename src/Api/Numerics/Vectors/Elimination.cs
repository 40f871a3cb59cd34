using System.Diagnostics;

namespace NumLinAlg;

/// <summary>The steps that the factorizations with row and column swaps share.</summary>
internal static unsafe class Elimination
{
    /// <summary>y ← y + α·x, returning ‖y‖∞ from the same pass.</summary>
    [MethodImpl(Jit.Optimize)]
    public static double AddScaledAndMeasure<T>(T alpha, ReadOnlySpan<T> x, Span<T> y) where T : INumberBase<T>
    {
        double size;
        fixed (T* p = x, q = y[..x.Length])
        {
            size = Simd.Bits == 512 ? AddScaledAndMeasure<T, Pack512<T>>(alpha, p, q, x.Length)
                : Simd.Bits == 256 ? AddScaledAndMeasure<T, Pack256<T>>(alpha, p, q, x.Length)
                : Simd.Bits == 128 ? AddScaledAndMeasure<T, Pack128<T>>(alpha, p, q, x.Length)
                : AddScaledAndMeasure<T, Pack1<T>>(alpha, p, q, x.Length);
        }

        if (!Scalar.IsComplex<T>()) return size;
        return Vectors.IsSafeSumOfSquares<T>(size) ? Math.Sqrt(size) : Vectors.MaxAbs<T>(y[..x.Length]);
    }

    /// <summary>Swaps row k with row <c>swaps[k]</c> for k from <paramref name="first"/> on, without checks.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void SwapRowsFrom<T>(MatrixSpan<T> a, ReadOnlySpan<int> swaps, int first = 0)
    {
        Debug.Assert(swaps.Length <= a.Rows);
        nint stride = a.LeadingDimension;
        bool fetchesAhead = stride >= Tuning.FetchedSwapRows;
        fixed (T* origin = a)
        {
            // Two columns at a time, so that each swap is read half as often and the cache misses overlap.
            T* x = origin;
            for (int j = 0; j + 2 <= a.Columns; j += 2, x += 2 * stride)
            {
                T* y = x + stride;
                for (int k = first; k < swaps.Length; k++)
                {
                    nint other = swaps[k];
                    if (fetchesAhead)
                    {
                        Prefetcher.FetchLine(x + other + 2 * stride);
                        Prefetcher.FetchLine(y + other + 2 * stride);
                    }

                    (x[k], x[other], y[k], y[other]) = (x[other], x[k], y[other], y[k]);
                }
            }

            if (a.Columns % 2 == 0) return;
            for (int k = first; k < swaps.Length; k++) (x[k], x[swaps[k]]) = (x[swaps[k]], x[k]);
        }
    }

    /// <summary>Swaps column k with column <c>swaps[k]</c> for k = 0, 1, …, or undoes that.</summary>
    public static void SwapColumns<T>(MatrixSpan<T> a, ReadOnlySpan<int> swaps, bool undo = false)
        where T : INumberBase<T>
    {
        int tasks = Team.TasksFor(4.0 * swaps.Length * a.Rows / Tuning.EntriesPerMicrosecond);
        Team.Run(tasks, new ColumnSwaps<T>(a, swaps, undo, tasks));
    }

    /// <summary>
    /// Gives each panel of columns the row swaps of all the panels after it. Finished columns get their swaps this way,
    /// at the end, when each column need be fetched only once.
    /// </summary>
    public static void ApplyLaterSwaps<T>(MatrixSpan<T> a, ReadOnlySpan<int> swaps, ReadOnlySpan<int> panelEnds)
    {
        int threads = Team.TasksFor((double)swaps.Length * swaps.Length / Tuning.EntriesPerMicrosecond);
        Team.Run(panelEnds.Length, threads, new LaterSwaps<T>(a, swaps, panelEnds));
    }

    /// <summary>The same for panels that all have one width.</summary>
    public static void ApplyLaterSwaps<T>(MatrixSpan<T> a, ReadOnlySpan<int> swaps, int width)
    {
        if (swaps.Length <= width) return;
        using var ends = new Scratch<int>((swaps.Length - 1) / width);
        for (int panel = 0; panel < ends.Span.Length; panel++) ends.Span[panel] = (panel + 1) * width;
        ApplyLaterSwaps(a, swaps, ends.Span);
    }

    /// <summary>Copies a row into a vector, conjugated or not.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void ReadRow<T>(ReadOnlyMatrixSpan<T> a, int row, Span<T> x, bool conjugate = false)
        where T : INumberBase<T>
    {
        x = x[..a.Columns];
        fixed (T* first = a.Slice(row, 0, 1, a.Columns))
        {
            T* entry = first;
            for (int j = 0; j < x.Length; j++, entry += a.LeadingDimension)
                x[j] = conjugate ? Scalar.Conjugate(*entry) : *entry;
        }
    }

    /// <summary>Copies a vector into a row, conjugated or not.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void WriteRow<T>(ReadOnlySpan<T> x, MatrixSpan<T> a, int row, bool conjugate = false)
        where T : INumberBase<T>
    {
        fixed (T* first = a.Slice(row, 0, 1, x.Length))
        {
            T* entry = first;
            for (int j = 0; j < x.Length; j++, entry += a.LeadingDimension)
                *entry = conjugate ? Scalar.Conjugate(x[j]) : x[j];
        }
    }

    /// <summary>Records that no position from <paramref name="first"/> on is swapped.</summary>
    public static void NoSwaps(Span<int> swaps, int first = 0)
    {
        for (int k = first; k < swaps.Length; k++) swaps[k] = k;
    }

    // Returns the largest modulus, or for Complex its square.
    [MethodImpl(Jit.Optimize)]
    private static double AddScaledAndMeasure<T, TPack>(T alpha, T* x, T* y, int n)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        TPack factor = TPack.Broadcast(alpha), even = default, odd = default;
        nint i = 0, w = TPack.Count;
        for (; i + 4 * w <= n; i += 4 * w)
        {
            var y0 = TPack.MultiplyAdd(TPack.Load(x + i), factor, TPack.Load(y + i));
            var y1 = TPack.MultiplyAdd(TPack.Load(x + i + w), factor, TPack.Load(y + i + w));
            var y2 = TPack.MultiplyAdd(TPack.Load(x + i + 2 * w), factor, TPack.Load(y + i + 2 * w));
            var y3 = TPack.MultiplyAdd(TPack.Load(x + i + 3 * w), factor, TPack.Load(y + i + 3 * w));
            TPack.Store(y + i, y0);
            TPack.Store(y + i + w, y1);
            TPack.Store(y + i + 2 * w, y2);
            TPack.Store(y + i + 3 * w, y3);
            even = TPack.MaxParts(even, TPack.MaxParts(Size<T, TPack>(y0), Size<T, TPack>(y2)));
            odd = TPack.MaxParts(odd, TPack.MaxParts(Size<T, TPack>(y1), Size<T, TPack>(y3)));
        }

        for (; i + w <= n; i += w)
        {
            var sum = TPack.MultiplyAdd(TPack.Load(x + i), factor, TPack.Load(y + i));
            TPack.Store(y + i, sum);
            even = TPack.MaxParts(even, Size<T, TPack>(sum));
        }

        if (i < n)
        {
            var mask = TPack.First(n - (int)i);
            var sum = TPack.MultiplyAdd(TPack.Load(x + i, mask), factor, TPack.Load(y + i, mask));
            TPack.Store(y + i, sum, mask);
            odd = TPack.MaxParts(odd, Size<T, TPack>(sum));
        }

        return TPack.LargestPart(TPack.MaxParts(even, odd));
    }

    [MethodImpl(Jit.Inline)]
    private static TPack Size<T, TPack>(TPack x) where TPack : struct, IPack<TPack, T> =>
        TPack.AbsParts(Scalar.IsComplex<T>() ? x * TPack.Conjugate(x) : x);

    private readonly ref struct LaterSwaps<T>(MatrixSpan<T> a, ReadOnlySpan<int> swaps, ReadOnlySpan<int> ends) : IJob
    {
        private readonly MatrixSpan<T> _a = a;
        private readonly ReadOnlySpan<int> _swaps = swaps, _ends = ends;

        public void Run(int task)
        {
            int start = task == 0 ? 0 : _ends[task - 1], end = _ends[task];
            SwapRowsFrom(_a[.., start..end], _swaps, first: end);
        }
    }

    /// <summary>Each task makes all the swaps in its share of the rows.</summary>
    private readonly ref struct ColumnSwaps<T>(MatrixSpan<T> a, ReadOnlySpan<int> swaps, bool undo, int tasks) : IJob
        where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _a = a;
        private readonly ReadOnlySpan<int> _swaps = swaps;

        public void Run(int task)
        {
            var rows = _a[Team.Share(_a.Rows, task, tasks, grain: 16), ..];
            for (int step = 0; step < _swaps.Length && rows.Rows > 0; step++)
            {
                int k = undo ? _swaps.Length - 1 - step : step;
                if (_swaps[k] != k) Vectors.Swap(rows.Column(k), rows.Column(_swaps[k]));
            }
        }
    }
}
