namespace NumLinAlg;

/// <summary>
/// Measures A − A* at the speed of memory, since every Hermitian factorization has to. The matrix is cut into square
/// blocks, and each block on or above the diagonal is compared with its mirror image while both are in cache.
/// </summary>
internal static unsafe class HermitianGap
{
    private const int Tile = Transposer.Tile, MostTasks = 16;

    /// <summary>The largest part of any aᵢⱼ − conj(aⱼᵢ). It is not finite if any entry is not.</summary>
    [MethodImpl(Jit.Optimize)]
    public static double Largest<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T> => CopyAndMeasure(a, default);

    /// <summary>As <see cref="Largest"/>, also copying A in the same pass unless the copy is empty.</summary>
    [MethodImpl(Jit.Optimize)]
    public static double CopyAndMeasure<T>(ReadOnlyMatrixSpan<T> a, MatrixSpan<T> copy) where T : INumberBase<T>
    {
        if (a.Rows <= Tuning.ShortSymmetryCheckOrder && IsZero(a))
        {
            if (!copy.IsEmpty) a.CopyTo(copy);
            return 0;
        }

        int tasks = Math.Min(Team.TasksFor((double)a.Rows * a.Rows / 20000), MostTasks);
        Span<double> gaps = stackalloc double[tasks];
        Team.Run(tasks, new Job<T>(a, copy, gaps));
        return Vectors.MaxPart<double>(gaps);
    }

    [MethodImpl(Jit.Inline)]
    private static bool IsZero<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Rows; j++)
        {
            for (int i = j; i < a.Rows; i++)
            {
                if (!T.IsZero(a.At(i, j) - Scalar.Conjugate(a.At(j, i)))) return false;
            }
        }

        return true;
    }

    /// <summary>The largest part of B − C*, for a rows×columns B. If B is C, half of the tiles suffice.</summary>
    [SkipLocalsInit]
    [MethodImpl(Jit.Optimize)]
    private static double Compare<T, TPack>(T* b, T* c, nint stride, int rows, int columns)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        byte* buffer = stackalloc byte[Tile * Tile * sizeof(T) + 64];
        buffer = (byte*)(((nint)buffer + 63) & ~63);
        TPack largest = default;
        for (int left = 0; left < columns; left += Tile)
        {
            int width = Math.Min(Tile, columns - left), bottom = b == c ? left + width : rows;
            for (int top = 0; top < bottom; top += Tile)
            {
                int height = Math.Min(Tile, rows - top);
                T* mirrored = (T*)buffer, column = b + top + left * stride;
                Transposer.Copy(c + left + top * stride, stride, mirrored, Tile, width, height);
                for (int j = 0; j < width; j++, column += stride, mirrored += Tile)
                {
                    // The mirrored entries lie in short runs, which the processor does not fetch ahead by itself.
                    if (top + Tile + j < bottom) Prefetcher.Fetch(c + left + (top + Tile + j) * stride, width);
                    TPack gap = default;
                    for (int i = 0; i < height; i += TPack.Count)
                    {
                        var mask = TPack.First(height - i);
                        var difference = TPack.Load(column + i, mask) - TPack.Conjugate(TPack.Load(mirrored + i, mask));
                        gap = TPack.MaxParts(gap, TPack.AbsParts(difference));
                    }

                    largest = TPack.MaxParts(largest, gap);
                }
            }
        }

        return TPack.LargestPart(largest);
    }

    /// <summary>The pairs of blocks are dealt out to the tasks in turn.</summary>
    private readonly ref struct Job<T>(ReadOnlyMatrixSpan<T> a, MatrixSpan<T> copy, Span<double> gaps) : IJob
        where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a;
        private readonly MatrixSpan<T> _copy = copy;
        private readonly Span<double> _gaps = gaps;

        [MethodImpl(Jit.Optimize)]
        public void Run(int task)
        {
            int order = _a.Rows, block = Tuning.SymmetryCheckBlock, pair = 0;
            _gaps[task] = 0;
            for (int left = 0; left < order; left += block)
            {
                if (left > 0) Cancellation.ThrowIfRequested();
                for (int top = 0; top <= left; top += block)
                {
                    if (pair++ % _gaps.Length != task) continue;
                    Range rows = top..Math.Min(top + block, order), columns = left..Math.Min(left + block, order);
                    _gaps[task] = Math.Max(_gaps[task], CopyAndCompare(rows, columns));
                }
            }
        }

        [MethodImpl(Jit.Inline)]
        private double CopyAndCompare(Range rows, Range columns)
        {
            ReadOnlyMatrixSpan<T> upper = _a[rows, columns], lower = _a[columns, rows];
            if (!_copy.IsEmpty)
            {
                upper.CopyTo(_copy[rows, columns]);
                if (!rows.Equals(columns)) lower.CopyTo(_copy[columns, rows]);
            }

            var (stride, height, width) = (_a.LeadingDimension, upper.Rows, upper.Columns);
            fixed (T* b = upper, c = lower)
            {
                return Simd.Bits == 512 ? Compare<T, Pack512<T>>(b, c, stride, height, width)
                    : Simd.Bits == 256 ? Compare<T, Pack256<T>>(b, c, stride, height, width)
                    : Simd.Bits == 128 ? Compare<T, Pack128<T>>(b, c, stride, height, width)
                    : Compare<T, Pack1<T>>(b, c, stride, height, width);
            }
        }
    }
}
