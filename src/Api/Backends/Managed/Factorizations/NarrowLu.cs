namespace NumLinAlg;

/// <summary>LU of a few columns, left-looking, so that each is written once before its pivot is chosen.</summary>
internal static unsafe class NarrowLu
{
    public static int MostColumns => Tuning.Block(8, 2);

    /// <summary>Factors a matrix with at least as many rows as columns.</summary>
    [MethodImpl(Scalar.Inline)]
    public static void Factor<T>(MatrixSpan<T> a, Span<int> swaps) where T : INumberBase<T>
    {
        fixed (T* p = a)
        {
            if (Simd.Bits == 0 || a.Rows <= Tuning.Block(12, 3)) FactorShort(p, a.LeadingDimension, a.Rows, swaps);
            else if (Simd.Bits == 512) Factor<T, Pack512<T>>(p, a.LeadingDimension, a.Rows, swaps);
            else if (Simd.Bits == 256) Factor<T, Pack256<T>>(p, a.LeadingDimension, a.Rows, swaps);
            else Factor<T, Pack128<T>>(p, a.LeadingDimension, a.Rows, swaps);
        }
    }

    [MethodImpl(Scalar.Hot)]
    private static void Factor<T, TPack>(T* a, nint stride, int rows, Span<int> swaps)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        T* column = a;
        for (int j = 0; j < swaps.Length; j++, column += stride)
        {
            for (int i = 1; i < j; i++) column[i] = Reduced(a + i, stride, column, i, column[i]);
            MatrixVector.AddColumns<T, TPack>(-T.One, a + j, stride, rows - j, j, column, column + j);
            int pivot = swaps[j] = j + Vectors.IndexOfMaxAbs(new ReadOnlySpan<T>(column + j, rows - j));
            SwapRows(a + j, a + pivot, stride, swaps.Length);
            if (!T.IsZero(column[j])) VectorKernels<T, TPack>.Divide(column + j + 1, rows - j - 1, column[j]);
        }
    }

    // Columns this short are done sooner than vectors can be loaded, masked and reduced.
    [MethodImpl(Scalar.Hot)]
    private static void FactorShort<T>(T* a, nint stride, int rows, Span<int> swaps) where T : INumberBase<T>
    {
        T* column = a;
        for (int j = 0; j < swaps.Length; j++, column += stride)
        {
            for (int i = 1; i < j; i++) column[i] = Reduced(a + i, stride, column, i, column[i]);
            int pivot = j;
            double largest = 0;
            for (int i = j; i < rows; i++)
            {
                double size = Scalar.Abs(column[i] = Reduced(a + i, stride, column, j, column[i]));
                if (size > largest) (largest, pivot) = (size, i);
            }

            swaps[j] = pivot;
            if (pivot != j) SwapRows(a + j, a + pivot, stride, swaps.Length);
            T divisor = column[j];
            for (int i = j + 1; i < rows && largest > 0; i++) column[i] = Scalar.Quotient(column[i], divisor);
        }
    }

    /// <summary>An entry less the product of a row of L and a column of U.</summary>
    [MethodImpl(Scalar.Inline)]
    private static T Reduced<T>(T* row, nint stride, T* column, int count, T entry) where T : INumberBase<T>
    {
        for (int k = 0; k < count; k++, row += stride) entry -= *row * column[k];
        return entry;
    }

    [MethodImpl(Scalar.Inline)]
    private static void SwapRows<T>(T* first, T* second, nint stride, int columns)
    {
        for (; columns > 0; columns--, first += stride, second += stride) (*first, *second) = (*second, *first);
    }
}
