namespace NumLinAlg;

/// <summary>LU of a few columns, left-looking, so that each is written once before its pivot is chosen.</summary>
internal static unsafe class NarrowLu
{
    public static int MostColumns
    {
        [MethodImpl(Jit.Inline)]
        get => Tuning.Block(8, 2);
    }

    private static int MostShortRows
    {
        [MethodImpl(Jit.Inline)]
        get => Tuning.Block(18, 3);
    }

    [MethodImpl(Jit.Inline)]
    public static bool Suits(int rows, int columns) =>
        columns <= rows && (columns <= MostColumns || rows <= MostShortRows);

    [MethodImpl(Jit.Inline)]
    public static void Factor<T>(MatrixSpan<T> a, Span<int> swaps) where T : INumberBase<T>
    {
        fixed (T* p = a)
        {
            if (a.Rows == 2 && a.Columns == 2) TinyLu<T, N2>.Factor(p, a.LeadingDimension, swaps);
            else if (a.Rows == 3 && a.Columns == 3) TinyLu<T, N3>.Factor(p, a.LeadingDimension, swaps);
            else if (a.Rows == 4 && a.Columns == 4) TinyLu<T, N4>.Factor(p, a.LeadingDimension, swaps);
            else if (Simd.Bits == 0 || a.Rows <= MostShortRows) FactorShort(p, a.LeadingDimension, a.Rows, swaps);
            else if (Simd.Bits == 512) Factor<T, Pack512<T>>(p, a.LeadingDimension, a.Rows, swaps);
            else if (Simd.Bits == 256) Factor<T, Pack256<T>>(p, a.LeadingDimension, a.Rows, swaps);
            else Factor<T, Pack128<T>>(p, a.LeadingDimension, a.Rows, swaps);
        }
    }

    [MethodImpl(Jit.Optimize)]
    private static void Factor<T, TPack>(T* a, nint stride, int rows, Span<int> swaps)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        T* column = a;
        for (int j = 0; j < swaps.Length; j++, column += stride)
        {
            for (int i = 1; i < j; i++)
            {
                T entry = column[i];
                for (int k = 0; k < i; k++) entry = T.MultiplyAddEstimate(a[i + k * stride], -column[k], entry);
                column[i] = entry;
            }

            MatrixVector.AddColumns<T, TPack>(-T.One, a + j, stride, rows - j, j, column, column + j);
            int pivot = swaps[j] = j + Vectors.IndexOfMaxAbs(new ReadOnlySpan<T>(column + j, rows - j));
            SwapRows(a + j, a + pivot, stride, swaps.Length);
            if (!T.IsZero(column[j])) VectorKernels<T, TPack>.Divide(column + j + 1, rows - j - 1, column[j]);
        }
    }

    // Columns this short are done sooner than vectors can be loaded, masked and reduced. Each step finds a column of L
    // and a row of U (Crout's order), in which no entry waits for its neighbour.
    [MethodImpl(Jit.Optimize)]
    private static void FactorShort<T>(T* a, nint stride, int rows, Span<int> swaps) where T : INumberBase<T>
    {
        T* column = a;
        for (nint j = 0, columns = swaps.Length; j < columns; j++, column += stride)
        {
            if (j > 0) Reduce(column + j, 1, rows - j, a + j, stride, column, 1, j);
            nint pivot = j;
            double largest = Scalar.Abs(column[j]);
            for (nint i = j + 1; i < rows; i++)
            {
                double size = Scalar.Abs(column[i]);
                if (size > largest) (largest, pivot) = (size, i);
            }

            swaps[(int)j] = (int)pivot;
            if (pivot != j) SwapRows(a + j, a + pivot, stride, (int)columns);
            T divisor = column[j];
            for (nint i = j + 1; i < rows && largest > 0; i++) column[i] = Scalar.Quotient(column[i], divisor);
            if (j > 0) Reduce(column + j + stride, stride, columns - j - 1, column + stride, 1, a + j, stride, j);
        }
    }

    /// <summary>y[i·step] −= Σₖ a[i·step + k·aStep]·x[k·xStep], for a depth of at least 1.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Reduce<T>(T* y, nint step, nint count, T* a, nint aStep, T* x, nint xStep, nint depth)
        where T : INumberBase<T>
    {
        T* end = x + depth * xStep;
        for (; count > 0; count -= 3, y += 3 * step, a += 3 * step)
        {
            // Missing entries repeat the one before.
            nint second = count > 1 ? step : 0, third = count > 2 ? 2 * step : second;
            T y0 = *y, y1 = y[second], y2 = y[third];
            T* entry = a, known = x;
            do
            {
                T factor = -*known;
                y0 = T.MultiplyAddEstimate(*entry, factor, y0);
                y1 = T.MultiplyAddEstimate(entry[second], factor, y1);
                y2 = T.MultiplyAddEstimate(entry[third], factor, y2);
                entry += aStep;
            }
            while ((known += xStep) != end);
            (*y, y[second], y[third]) = (y0, y1, y2);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void SwapRows<T>(T* first, T* second, nint stride, int columns)
    {
        for (; columns > 0; columns--, first += stride, second += stride) (*first, *second) = (*second, *first);
    }
}
