using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// LU with partial pivoting of a matrix with few columns or few rows. It is left-looking, so that each column is
/// written once before its pivot is chosen.
/// </summary>
internal static unsafe class NarrowLu
{
    /// <summary>Whether this is the kernel for the shape.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool Suits(int rows, int columns) =>
        columns <= rows && (columns <= Tuning.NarrowLuColumns || rows <= Tuning.ScalarLuRows);

    /// <summary>
    /// P·A = L·U in place, as <see cref="Kernels.Lu"/> leaves it, for m ≥ n. There is one swap for each column.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static void Factor<T>(MatrixSpan<T> a, Span<int> swaps) where T : INumberBase<T>
    {
        Debug.Assert(a.Columns <= a.Rows && swaps.Length == a.Columns);
        var (rows, stride) = (a.Rows, a.LeadingDimension);
        fixed (T* entries = a)
        {
            if (rows == 2 && a.Columns == 2) TinyLu<T, N2>.Factor(entries, stride, swaps);
            else if (rows == 3 && a.Columns == 3) TinyLu<T, N3>.Factor(entries, stride, swaps);
            else if (rows == 4 && a.Columns == 4) TinyLu<T, N4>.Factor(entries, stride, swaps);
            else if (Simd.Bits == 0 || rows <= Tuning.ScalarLuRows) FactorShort(entries, stride, rows, swaps);
            else if (Simd.Bits == 512) FactorLong<T, Pack512<T>>(entries, stride, rows, swaps);
            else if (Simd.Bits == 256) FactorLong<T, Pack256<T>>(entries, stride, rows, swaps);
            else FactorLong<T, Pack128<T>>(entries, stride, rows, swaps);
        }
    }

    /// <summary>For columns that fill several registers. Step j finds column j of both U and L.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void FactorLong<T, TPack>(T* a, nint stride, int rows, Span<int> swaps)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        T* column = a;
        for (int j = 0; j < swaps.Length; j++, column += stride)
        {
            SolveUnitLower(a, stride, j, column);
            MatrixVector.AddColumns<T, TPack>(-T.One, a + j, stride, rows - j, j, column, column + j);
            int pivot = swaps[j] = j + Vectors.IndexOfMaxAbs(new ReadOnlySpan<T>(column + j, rows - j));
            SwapRows(a + j, a + pivot, stride, swaps.Length);
            if (!T.IsZero(column[j])) VectorKernels<T, TPack>.Divide(column + j + 1, rows - j - 1, column[j]);
        }
    }

    /// <summary>
    /// For short columns, in scalar code. Step j finds column j of L and row j of U (Crout's order), in which no entry
    /// waits for its neighbour.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static void FactorShort<T>(T* a, nint stride, int rows, Span<int> swaps) where T : INumberBase<T>
    {
        T* column = a;
        for (nint j = 0, columns = swaps.Length; j < columns; j++, column += stride)
        {
            // Column j from the diagonal down, less the earlier columns of L times the part of it that is in U.
            T* diagonal = column + j, rowOfL = a + j;
            if (j > 0) SubtractProducts(diagonal, step: 1, rows - j, rowOfL, stride, column, xStep: 1, depth: j);

            nint pivot = RowOfLargest(column, j, rows, out double largest);
            swaps[(int)j] = (int)pivot;
            if (pivot != j) SwapRows(rowOfL, a + pivot, stride, (int)columns);
            T divisor = *diagonal;
            for (nint i = j + 1; i < rows && largest > 0; i++) column[i] = Scalar.Quotient(column[i], divisor);

            // Row j right of the diagonal, less the earlier rows of U times the part of it that is in L.
            if (j > 0)
                SubtractProducts(diagonal + stride, stride, columns - j - 1, column + stride, 1, rowOfL, stride, j);
        }
    }

    /// <summary>x ← L⁻¹·x for the leading unit lower triangle of the given order.</summary>
    [MethodImpl(Jit.Inline)]
    private static void SolveUnitLower<T>(T* lower, nint stride, int order, T* x) where T : INumberBase<T>
    {
        for (int i = 1; i < order; i++)
        {
            T entry = x[i];
            for (int k = 0; k < i; k++) entry = T.MultiplyAddEstimate(lower[i + k * stride], -x[k], entry);
            x[i] = entry;
        }
    }

    /// <summary>The row of the first entry of largest modulus, from <paramref name="first"/> down.</summary>
    [MethodImpl(Jit.Inline)]
    private static nint RowOfLargest<T>(T* column, nint first, int rows, out double largest) where T : INumberBase<T>
    {
        nint best = first;
        largest = Scalar.Abs(column[first]);
        for (nint i = first + 1; i < rows; i++)
        {
            double size = Scalar.Abs(column[i]);
            if (size > largest) (largest, best) = (size, i);
        }

        return best;
    }

    /// <summary>
    /// y[i·step] −= Σ a[i·step + k·aStep]·x[k·xStep] over k below <paramref name="depth"/>, for each i below
    /// <paramref name="count"/>. Three sums run side by side, to hide the time that each addition takes.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void SubtractProducts<T>(T* y, nint step, nint count, T* a, nint aStep, T* x, nint xStep, nint depth)
        where T : INumberBase<T>
    {
        Debug.Assert(depth > 0);
        T* end = x + depth * xStep;
        for (; count > 0; count -= 3, y += 3 * step, a += 3 * step)
        {
            // Where fewer than three are left, the last is repeated.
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
                known += xStep;
            }
            while (known != end);
            (*y, y[second], y[third]) = (y0, y1, y2);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void SwapRows<T>(T* first, T* second, nint stride, int columns)
    {
        for (; columns > 0; columns--, first += stride, second += stride) (*first, *second) = (*second, *first);
    }
}
