namespace NumLinAlg;

/// <summary>
/// Cholesky of a matrix that fits in cache: left-looking, four columns at a time, with nothing packed.
/// </summary>
internal static unsafe class SmallCholesky
{
    private const int Width = 4;

    [MethodImpl(Jit.Inline)]
    public static int LargestOrder<T>() => Tuning.Block(Scalar.IsComplex<T>() ? 48 : 128, 10);

    /// <inheritdoc cref="Kernels.Cholesky"/>
    [MethodImpl(Jit.Inline)]
    public static int Factor<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        fixed (T* p = a)
        {
            return a.Rows <= 2 * Width ? FactorByEntries(p, a.LeadingDimension, a.Rows)
                : Simd.Bits == 512 ? Factor<T, Pack512<T>>(p, a.LeadingDimension, a.Rows)
                : Simd.Bits == 256 ? Factor<T, Pack256<T>>(p, a.LeadingDimension, a.Rows)
                : Simd.Bits == 128 ? Factor<T, Pack128<T>>(p, a.LeadingDimension, a.Rows)
                : Factor<T, Pack1<T>>(p, a.LeadingDimension, a.Rows);
        }
    }

    [SkipLocalsInit]
    [MethodImpl(Jit.Optimize)]
    private static int Factor<T, TPack>(T* a, nint stride, int order)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        // Each panel is worked on in a padded copy, so that whole registers can be stored and the upper triangle is
        // safe.
        int height = order + 2 * TPack.Count;
        byte* buffer = stackalloc byte[2 * Width * height * sizeof(T)];
        T* panel = (T*)buffer, adjoint = panel + Width * height;
        var tile = new Tile<T> { AStep = stride, CStride = height, Alpha = -T.One, Accumulate = true };
        (tile.BStep, tile.BStride) = (Scalar.IsComplex<T>() ? Width : stride, 1);
        for (int j = 0; j < order; j += Width)
        {
            int rows = order - j, width = Math.Min(Width, rows);
            T* corner = a + j + j * stride;
            for (int i = 0; i < rows + TPack.Count; i += TPack.Count)
            {
                var mask = TPack.First(rows - i);
                for (int c = 0; c < width; c++)
                    TPack.Store(panel + i + c * height, TPack.Load(corner + i + c * stride, mask));
            }

            tile.B = Conjugated(a + j, stride, width, j, adjoint);
            tile.Depth = j;
            for (int i = 0; i < rows && j > 0; i += TileShape<T>.Rows)
            {
                tile.A = a + j + i;
                tile.C = panel + i;
                tile.Run(Math.Min(TileShape<T>.Rows, rows - i), width);
            }

            int failure = FactorByEntries(panel, height, width);
            if (failure >= 0) return j + failure;
            T* u = Conjugated(panel, height, width, width, adjoint);
            for (int i = width; i < rows; i += TPack.Count)
                StripSolver.Substitute<T, TPack>(
                    panel + i, height, u, Scalar.IsComplex<T>() ? Width : height, 1, Width, unit: false);
            for (int c = 0; c < width; c++)
                CopyColumn<T, TPack>(panel + c + c * height, corner + c + c * stride, rows - c);
        }

        return -1;
    }

    [MethodImpl(Jit.Optimize)]
    private static int FactorByEntries<T>(T* a, nint stride, int order) where T : INumberBase<T>
    {
        T* column = a;
        for (int j = 0; j < order; j++, column += stride)
        {
            double root = 0;
            for (int i = j; i < order; i++)
            {
                T entry = column[i];
                for (T* earlier = a; earlier < column; earlier += stride)
                    entry -= earlier[i] * Scalar.Conjugate(earlier[j]);
                if (i > j) column[i] = Scalar.Divide(entry, root);
                else if (Scalar.Real(entry) > 0) column[j] = Scalar.FromReal<T>(root = Math.Sqrt(Scalar.Real(entry)));
                else return j;
            }
        }

        return -1;
    }

    /// <summary>
    /// A real block itself, or the conjugate of a complex one, stored with stride <see cref="Width"/>.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T* Conjugated<T>(T* block, nint stride, int rows, int columns, T* storage) where T : INumberBase<T>
    {
        if (!Scalar.IsComplex<T>()) return block;
        for (int k = 0; k < columns; k++)
        {
            for (int i = 0; i < rows; i++) storage[i + k * Width] = Scalar.Conjugate(block[i + k * stride]);
        }

        return storage;
    }

    [MethodImpl(Jit.Inline)]
    private static void CopyColumn<T, TPack>(T* from, T* to, int count) where TPack : struct, IPack<TPack, T>
    {
        if (count < TPack.Count)
        {
            for (int i = 0; i < count; i++) to[i] = from[i];
            return;
        }

        for (int i = 0; i < count - TPack.Count; i += TPack.Count) TPack.Store(to + i, TPack.Load(from + i));
        TPack.Store(to + count - TPack.Count, TPack.Load(from + count - TPack.Count));
    }
}
