using System.Diagnostics;

namespace NumLinAlg;

/// <summary>LU with partial pivoting of a square matrix of order 2, 3 or 4, held in registers throughout.</summary>
internal static unsafe class TinyLu<T, TOrder>
    where T : INumberBase<T>
    where TOrder : struct, ICount
{
    /// <summary>P·A = L·U in place, as <see cref="Kernels.Lu"/> leaves it.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Factor(T* a, nint stride, Span<int> swaps) => Factor(a, stride, a, stride, swaps);

    /// <summary>The same with the factors written to <paramref name="lu"/>, which may be A itself.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Factor(T* a, nint stride, T* lu, nint luStride, Span<int> swaps)
    {
        Debug.Assert(TOrder.Value is >= 2 and <= 4 && swaps.Length >= TOrder.Value);
        TinyRow<T, TOrder> row0 = new(a, stride), row1 = new(a + 1, stride);
        TinyRow<T, TOrder> row2 = TOrder.Value > 2 ? new(a + 2, stride) : default;
        TinyRow<T, TOrder> row3 = TOrder.Value > 3 ? new(a + 3, stride) : default;

        swaps[0] = EliminateColumn<N0>(ref row0, ref row1, ref row2, ref row3);
        if (TOrder.Value > 2) swaps[1] = EliminateColumn<N1>(ref row1, ref row2, ref row3, ref row3);
        if (TOrder.Value > 3) swaps[2] = EliminateColumn<N2>(ref row2, ref row3, ref row3, ref row3);
        swaps[TOrder.Value - 1] = TOrder.Value - 1;

        row0.Store(lu, luStride);
        row1.Store(lu + 1, luStride);
        if (TOrder.Value > 2) row2.Store(lu + 2, luStride);
        if (TOrder.Value > 3) row3.Store(lu + 3, luStride);
    }

    /// <summary>x ← U⁻¹·L⁻¹·x, for factors with no zero pivot. The caller has applied the swaps.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Substitute(T* lu, nint stride, T* x)
    {
        T* column0 = lu, column1 = column0 + stride, column2 = column1 + stride, column3 = column2 + stride;

        // Forward, with L.
        T x0 = x[0];
        T x1 = x[1] - column0[1] * x0;
        T x2 = TOrder.Value > 2 ? x[2] - column0[2] * x0 - column1[2] * x1 : T.Zero;
        T x3 = TOrder.Value > 3 ? x[3] - column0[3] * x0 - column1[3] * x1 - column2[3] * x2 : T.Zero;

        // Backward, with U.
        if (TOrder.Value > 3)
        {
            x[3] = x3 = Scalar.Quotient(x3, column3[3]);
            (x0, x1, x2) = (x0 - column3[0] * x3, x1 - column3[1] * x3, x2 - column3[2] * x3);
        }

        if (TOrder.Value > 2)
        {
            x[2] = x2 = Scalar.Quotient(x2, column2[2]);
            (x0, x1) = (x0 - column2[0] * x2, x1 - column2[1] * x2);
        }

        x[1] = x1 = Scalar.Quotient(x1, column1[1]);
        x[0] = Scalar.Quotient(x0 - column1[0] * x1, column0[0]);
    }

    /// <summary>
    /// Swaps the row with the first largest entry of a column to the top and clears the column below it; a column of
    /// zeros is skipped. Returns the index that the pivot row had. Rows past the end of the matrix are not looked at.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static int EliminateColumn<TColumn>(
        ref TinyRow<T, TOrder> top, ref TinyRow<T, TOrder> second, ref TinyRow<T, TOrder> third,
        ref TinyRow<T, TOrder> fourth) where TColumn : struct, ICount
    {
        double size0 = top.Modulus<TColumn>(), size1 = second.Modulus<TColumn>();
        double size2 = TOrder.Value - TColumn.Value > 2 ? third.Modulus<TColumn>() : 0;
        double size3 = TOrder.Value - TColumn.Value > 3 ? fourth.Modulus<TColumn>() : 0;

        int offset = 0;
        if (TOrder.Value - TColumn.Value > 3 && size3 > size0 && size3 > size1 && size3 > size2)
            (top, fourth, offset) = (fourth, top, 3);
        else if (TOrder.Value - TColumn.Value > 2 && size2 > size0 && size2 > size1)
            (top, third, offset) = (third, top, 2);
        else if (size1 > size0)
            (top, second, offset) = (second, top, 1);
        else if (size0 == 0)
            return TColumn.Value;

        second.Eliminate<TColumn>(top);
        if (TOrder.Value - TColumn.Value > 2) third.Eliminate<TColumn>(top);
        if (TOrder.Value - TColumn.Value > 3) fourth.Eliminate<TColumn>(top);
        return TColumn.Value + offset;
    }
}
