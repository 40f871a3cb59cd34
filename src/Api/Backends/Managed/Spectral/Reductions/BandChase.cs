namespace NumLinAlg;

/// <summary>
/// Narrows an upper band to bidiagonal form, or a Hermitian band to tridiagonal form (Lang 1993, 1996). Each sweep
/// finishes one row or column, and chases the bulge that this makes down the band, a block at a step. Zeros around the
/// band let every step work on whole blocks.
/// </summary>
internal readonly unsafe struct BandChase<T>(T* origin, int order, bool hermitian, int wave, int firstGroup) : IJob
    where T : INumberBase<T>
{
    /// <summary>The number of diagonals beside the main one: a multiple of 4 and of the vector length.</summary>
    public const int Width = Tuning.ReducedBandWidth;

    /// <summary>The sweeps in a group, and the steps of each that one task takes.</summary>
    private const int Patch = 4;

    // Columns overlap in memory, but for the 3·Width − 1 diagonals that a step can reach.
    private const int Stride = 3 * Width;

    /// <summary>Reads the upper band of A, or the lower if it is Hermitian, and writes the two diagonals.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Reduce(ReadOnlyMatrixSpan<T> a, bool hermitian, Span<double> d, Span<double> e)
    {
        int n = a.Columns;
        using var band = new Scratch<T>(Stride + 1, n + 3 * Width);
        band.Span.Clear();
        T* origin = band.Pointer + Width * (Stride + 1);
        for (int j = 0; j < n; j++)
        {
            T* column = origin + (nint)j * Stride;
            for (int i = Math.Max(j - Width, 0); i <= j; i++)
                column[i] = hermitian ? Scalar.Conjugate(a.At(j, i)) : a.At(i, j);
            for (int i = j + 1; hermitian && i < Math.Min(j + Width + 1, n); i++) column[i] = a.At(i, j);
        }

        // Step k of sweep s must follow step k + 2 of sweep s − 1. Cut into square patches by s and by k + 2s, the
        // steps form waves of patches that touch no common entry.
        int lastGroup = (n - 2) / Patch;
        for (int wave = 0, firstGroup = 0; firstGroup * Patch < n - 1; wave++)
        {
            // A group of sweeps starts three waves after the one before it.
            Cancellation.ThrowIfRequested();
            int tasks = Math.Min(wave / 3, lastGroup) - firstGroup + 1;
            if (tasks > 0) Team.Run(tasks, new BandChase<T>(origin, n, hermitian, wave, firstGroup));

            // The oldest group leaves once its last sweep has run off the end of the band.
            int lastSweep = Math.Min(firstGroup * Patch + Patch, n - 1) - 1;
            int lastStep = (n - 2 - firstGroup * Patch) / Width;
            if ((wave - firstGroup + 1) * Patch > 2 * lastSweep + lastStep) firstGroup++;
        }

        for (int j = 0; j < n; j++)
        {
            T* corner = origin + (nint)j * (Stride + 1);
            d[j] = hermitian ? Scalar.Real(*corner) : Scalar.Abs(*corner);
            e[j] = Scalar.Abs(corner[hermitian ? 1 : Stride]);
        }
    }

    [MethodImpl(Jit.Optimize)]
    public void Run(int task)
    {
        if (Simd.Bits == 512) Run<Pack512<T>>(firstGroup + task);
        else if (Simd.Bits == 256) Run<Pack256<T>>(firstGroup + task);
        else if (Simd.Bits == 128) Run<Pack128<T>>(firstGroup + task);
        else Run<Pack1<T>>(firstGroup + task);
    }

    [MethodImpl(Jit.Optimize)]
    private void Run<TPack>(int group) where TPack : struct, IPack<TPack, T>
    {
        byte* buffer = stackalloc byte[Width * sizeof(T)];
        T* v = (T*)buffer;
        for (int sweep = group * Patch; sweep < (group + 1) * Patch; sweep++)
        {
            int first = (wave - group) * Patch - 2 * sweep;
            for (int step = Math.Max(first, 0); step < first + Patch && sweep + 1 + step * Width < order; step++)
            {
                T* corner = origin + (nint)(sweep + 1 + step * Width) * (Stride + 1);

                // The first step clears the row or column just before the block, and the others a bulge.
                int back = step == 0 ? 1 : Width;
                if (hermitian)
                {
                    // The diagonal block is held in full. It has moved on by one since the last sweep.
                    T* lastRow = corner + Width - 1, lastColumn = corner + (Width - 1) * Stride;
                    for (int i = 0; i < Width - 1; i++) lastColumn[i] = Scalar.Conjugate(lastRow[i * Stride]);
                    T tau = ClearColumn<TPack>(corner - back * Stride, corner - Width * Stride, v);
                    ReflectColumns<TPack>(tau, v, corner);
                }
                else
                {
                    ClearRow<TPack>(corner - back, corner - Width, v);
                    ClearColumn<TPack>(corner, corner, v);
                }
            }
        }
    }

    /// <summary>Reflects the rows of a Width × 2·Width block to leave one entry in a column, and returns τ.</summary>
    [MethodImpl(Jit.Optimize)]
    private static T ClearColumn<TPack>(T* column, T* block, T* v) where TPack : struct, IPack<TPack, T>
    {
        for (int i = 0; i < Width; i += TPack.Count) TPack.Store(v + i, TPack.Load(column + i));
        T tau = MakeReflector(v, out T head);
        if (T.IsZero(tau)) return tau;
        ReflectRows<TPack>(Scalar.Conjugate(tau), v, block);
        for (int i = 0; i < Width; i += TPack.Count) TPack.Store(column + i, default);
        *column = head;
        return tau;
    }

    /// <summary>Reflects the columns of a 2·Width × Width block to leave one entry in a row.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void ClearRow<TPack>(T* row, T* block, T* v) where TPack : struct, IPack<TPack, T>
    {
        for (int j = 0; j < Width; j++) v[j] = Scalar.Conjugate(row[j * Stride]);
        ReflectColumns<TPack>(MakeReflector(v, out T head), v, block);
        for (int j = 1; j < Width; j++) row[j * Stride] = T.Zero;
        *row = head;
    }

    [MethodImpl(Jit.Inline)]
    private static T MakeReflector(T* v, out T head)
    {
        (head, *v) = (*v, T.One);
        return Householder.Make(ref head, new Span<T>(v + 1, Width - 1));
    }

    /// <summary>C ← (I − τ·v·v*)·C, four columns at a time.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void ReflectRows<TPack>(T tau, T* v, T* c) where TPack : struct, IPack<TPack, T>
    {
        for (int j = 0; j < 2 * Width; j += 4, c += 4 * Stride)
        {
            TPack s0 = default, s1 = default, s2 = default, s3 = default;
            for (T* p = c, q = v; q < v + Width; p += TPack.Count, q += TPack.Count)
            {
                var entries = TPack.Conjugate(TPack.Load(q));
                TPack.AddProduct(ref s0, TPack.Load(p), entries);
                TPack.AddProduct(ref s1, TPack.Load(p + Stride), entries);
                TPack.AddProduct(ref s2, TPack.Load(p + 2 * Stride), entries);
                TPack.AddProduct(ref s3, TPack.Load(p + 3 * Stride), entries);
            }

            s0 = TPack.Broadcast(tau * TPack.Sum(s0));
            s1 = TPack.Broadcast(tau * TPack.Sum(s1));
            s2 = TPack.Broadcast(tau * TPack.Sum(s2));
            s3 = TPack.Broadcast(tau * TPack.Sum(s3));
            for (T* p = c, q = v; q < v + Width; p += TPack.Count, q += TPack.Count)
            {
                var entries = TPack.Load(q);
                TPack.Store(p, TPack.MultiplySubtract(entries, s0, TPack.Load(p)));
                TPack.Store(p + Stride, TPack.MultiplySubtract(entries, s1, TPack.Load(p + Stride)));
                TPack.Store(p + 2 * Stride, TPack.MultiplySubtract(entries, s2, TPack.Load(p + 2 * Stride)));
                TPack.Store(p + 3 * Stride, TPack.MultiplySubtract(entries, s3, TPack.Load(p + 3 * Stride)));
            }
        }
    }

    /// <summary>C ← C·(I − τ·v·v*), a strip from each half of the rows at a time.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void ReflectColumns<TPack>(T tau, T* v, T* c) where TPack : struct, IPack<TPack, T>
    {
        if (T.IsZero(tau)) return;
        for (int i = 0; i < Width; i += TPack.Count, c += TPack.Count)
        {
            TPack s0 = default, s1 = default, s2 = default, s3 = default;
            for (T* p = c, q = v; q < v + Width; p += 2 * Stride, q += 2)
            {
                TPack even = TPack.Broadcast(q[0]), odd = TPack.Broadcast(q[1]);
                TPack.AddProduct(ref s0, TPack.Load(p), even);
                TPack.AddProduct(ref s1, TPack.Load(p + Width), even);
                TPack.AddProduct(ref s2, TPack.Load(p + Stride), odd);
                TPack.AddProduct(ref s3, TPack.Load(p + Stride + Width), odd);
            }

            TPack upper = (s0 + s2) * TPack.Broadcast(tau), lower = (s1 + s3) * TPack.Broadcast(tau);
            for (T* p = c, q = v; q < v + Width; p += Stride, q++)
            {
                var entry = TPack.Conjugate(TPack.Broadcast(*q));
                TPack.Store(p, TPack.MultiplySubtract(entry, upper, TPack.Load(p)));
                TPack.Store(p + Width, TPack.MultiplySubtract(entry, lower, TPack.Load(p + Width)));
            }
        }
    }
}
