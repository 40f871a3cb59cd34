using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Cholesky of a matrix that fits in cache: left-looking, a panel of four columns at a time, with nothing packed.
/// </summary>
internal static unsafe class SmallCholesky
{
    // The columns of a panel, which is as many as the strip solver takes at once.
    private const int Width = 4;

    /// <inheritdoc cref="Kernels.Cholesky"/>
    [MethodImpl(Jit.Inline)]
    public static int Factor<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        Debug.Assert(a.Rows == a.Columns && a.Rows <= Tuning.SmallCholeskyOrder<T>());
        var (order, stride) = (a.Rows, a.LeadingDimension);
        fixed (T* entries = a)
        {
            return order <= Tuning.ScalarCholeskyOrder ? FactorByEntries(entries, stride, order)
                : Simd.Bits == 512 ? FactorByPanels<T, Pack512<T>>(entries, stride, order)
                : Simd.Bits == 256 ? FactorByPanels<T, Pack256<T>>(entries, stride, order)
                : Simd.Bits == 128 ? FactorByPanels<T, Pack128<T>>(entries, stride, order)
                : FactorByPanels<T, Pack1<T>>(entries, stride, order);
        }
    }

    /// <summary>
    /// Each panel is worked on in a padded copy, so that whole registers can be stored and the upper triangle is safe.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(Jit.Optimize)]
    private static int FactorByPanels<T, TPack>(T* a, nint stride, int order)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        int height = order + 2 * TPack.Count;
        byte* buffer = stackalloc byte[2 * Width * height * sizeof(T)];
        T* panel = (T*)buffer, conjugates = panel + Width * height;

        // The product that takes the earlier columns of L, times the adjoint of some of their rows, from a panel.
        var update = new Tile<T> { AStep = stride, CStride = height, Alpha = -T.One, Accumulate = true };
        (update.BStep, update.BStride) = (Scalar.IsComplex<T>() ? Width : stride, 1);

        for (int j = 0; j < order; j += Width)
        {
            int rows = order - j, width = Math.Min(Width, rows);
            T* corner = a + j + j * stride;
            CopyIn<T, TPack>(corner, stride, rows, width, panel, height);
            if (j > 0)
            {
                update.B = Conjugated(a + j, stride, width, j, conjugates);
                update.Depth = j;
                RunDown(ref update, a + j, panel, rows, width);
            }

            int failure = FactorByEntries(panel, height, width);
            if (failure >= 0) return j + failure;
            SolveBelowDiagonal<T, TPack>(panel, height, rows, width, conjugates);
            for (int c = 0; c < width; c++)
                CopyColumn<T, TPack>(panel + c + c * height, corner + c + c * stride, rows - c);
        }

        return -1;
    }

    /// <summary>The factorization in scalar code, with the contract of <see cref="Factor"/>.</summary>
    [MethodImpl(Jit.Optimize)]
    private static int FactorByEntries<T>(T* a, nint stride, int order) where T : INumberBase<T>
    {
        T* column = a;
        for (int j = 0; j < order; j++, column += stride)
        {
            double pivot = Scalar.Real(Reduced(a, column, stride, j, j));
            if (!(pivot > 0)) return j;
            double root = Math.Sqrt(pivot);
            column[j] = Scalar.FromReal<T>(root);
            for (int i = j + 1; i < order; i++) column[i] = Scalar.Divide(Reduced(a, column, stride, i, j), root);
        }

        return -1;
    }

    /// <summary>aᵢⱼ − Σ lᵢₖ·conj(lⱼₖ) over the columns k before <paramref name="column"/>, which is column j.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Reduced<T>(T* a, T* column, nint stride, int i, int j) where T : INumberBase<T>
    {
        T entry = column[i];
        for (T* earlier = a; earlier < column; earlier += stride) entry -= earlier[i] * Scalar.Conjugate(earlier[j]);
        return entry;
    }

    /// <summary>Copies a block into the panel, with at least one register of zeros below it.</summary>
    [MethodImpl(Jit.Inline)]
    private static void CopyIn<T, TPack>(T* block, nint stride, int rows, int width, T* panel, int height)
        where TPack : struct, IPack<TPack, T>
    {
        for (int i = 0; i < rows + TPack.Count; i += TPack.Count)
        {
            var mask = TPack.First(rows - i);
            for (int c = 0; c < width; c++)
                TPack.Store(panel + i + c * height, TPack.Load(block + i + c * stride, mask));
        }
    }

    /// <summary>Runs the update on each tile of a panel, from the top down.</summary>
    [MethodImpl(Jit.Inline)]
    private static void RunDown<T>(ref Tile<T> update, T* earlier, T* panel, int rows, int width)
        where T : INumberBase<T>
    {
        for (int i = 0; i < rows; i += TileShape<T>.Rows)
        {
            update.A = earlier + i;
            update.C = panel + i;
            update.Run(Math.Min(TileShape<T>.Rows, rows - i), width);
        }
    }

    /// <summary>L₂ ← A₂·L₁⁻* for the factored top block L₁ of a panel and the rows A₂ below it.</summary>
    [MethodImpl(Jit.Inline)]
    private static void SolveBelowDiagonal<T, TPack>(T* panel, int height, int rows, int width, T* conjugates)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        T* triangle = Conjugated(panel, height, width, width, conjugates);
        int triangleStride = Scalar.IsComplex<T>() ? Width : height;
        for (int i = width; i < rows; i += TPack.Count)
            StripSolver.Substitute<T, TPack>(panel + i, height, triangle, triangleStride, 1, Width, unit: false);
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

    /// <summary>Copies exactly so many entries, the last register overlapping the one before it.</summary>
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
