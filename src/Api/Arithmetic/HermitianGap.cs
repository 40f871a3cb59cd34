namespace NumLinAlg;

/// <summary>Measures A − A* at the speed of memory, since every Hermitian factorization has to.</summary>
internal static unsafe class HermitianGap
{
    private const int Tile = Transposer.Tile;

    /// <summary>The largest part of any aᵢⱼ − conj(aⱼᵢ). It is not finite if any entry is not.</summary>
    [MethodImpl(Jit.Optimize)]
    public static double Largest<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        if (a.Rows <= Tuning.ShortSymmetryCheckOrder && IsZero(a)) return 0;
        int tasks = Math.Min(Team.TasksFor((double)a.Rows * a.Rows / 20000), 16);
        Span<double> gaps = stackalloc double[tasks];
        Team.Run(tasks, new Job<T>(a, gaps));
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

    [SkipLocalsInit]
    [MethodImpl(Jit.Optimize)]
    private static double OfColumns<T, TPack>(T* a, nint stride, int order, int first, int step)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        byte* buffer = stackalloc byte[Tile * Tile * sizeof(T) + 64];
        buffer = (byte*)(((nint)buffer + 63) & ~63);
        TPack largest = default;
        for (int left = first * Tile; left < order; left += step * Tile)
        {
            int width = Math.Min(Tile, order - left);
            for (int top = 0; top <= left; top += Tile)
            {
                int height = Math.Min(Tile, order - top);
                T* mirrored = (T*)buffer, column = a + top + left * stride;
                Transposer.Copy(a + left + top * stride, stride, mirrored, Tile, width, height);
                for (int j = 0; j < width; j++, column += stride, mirrored += Tile)
                {
                    // The mirrored entries lie in short runs, which the processor does not fetch ahead by itself.
                    if (top + Tile + j <= left) Prefetcher.Fetch(a + left + (top + Tile + j) * stride, width);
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

    private readonly ref struct Job<T>(ReadOnlyMatrixSpan<T> a, Span<double> gaps) : IJob where T : INumberBase<T>
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a;
        private readonly Span<double> _gaps = gaps;

        public void Run(int task)
        {
            var (stride, order, tasks) = (_a.LeadingDimension, _a.Rows, _gaps.Length);
            fixed (T* p = _a)
            {
                _gaps[task] = Simd.Bits == 512 ? OfColumns<T, Pack512<T>>(p, stride, order, task, tasks)
                    : Simd.Bits == 256 ? OfColumns<T, Pack256<T>>(p, stride, order, task, tasks)
                    : Simd.Bits == 128 ? OfColumns<T, Pack128<T>>(p, stride, order, task, tasks)
                    : OfColumns<T, Pack1<T>>(p, stride, order, task, tasks);
            }
        }
    }
}
