namespace NumLinAlg;

/// <summary>LU of a square matrix of order 2, 3 or 4, held in registers throughout.</summary>
internal static unsafe class TinyLu<T, TOrder>
    where T : INumberBase<T>
    where TOrder : struct, ICount
{
    [MethodImpl(Jit.Optimize)]
    public static void Factor(T* a, nint stride, Span<int> swaps)
    {
        Row r0 = new(a, stride), r1 = new(a + 1, stride);
        Row r2 = TOrder.Value > 2 ? new(a + 2, stride) : default, r3 = TOrder.Value > 3 ? new(a + 3, stride) : default;
        swaps[0] = Step<N0>(ref r0, ref r1, ref r2, ref r3);
        if (TOrder.Value > 2) swaps[1] = Step<N1>(ref r1, ref r2, ref r3, ref r3);
        if (TOrder.Value > 3) swaps[2] = Step<N2>(ref r2, ref r3, ref r3, ref r3);
        swaps[TOrder.Value - 1] = TOrder.Value - 1;
        r0.Store(a, stride);
        r1.Store(a + 1, stride);
        if (TOrder.Value > 2) r2.Store(a + 2, stride);
        if (TOrder.Value > 3) r3.Store(a + 3, stride);
    }

    /// <summary>x ← U⁻¹·L⁻¹·x.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Substitute(T* a, nint stride, T* x)
    {
        T* b = a + stride, c = b + stride, d = c + stride;
        T x0 = x[0], x1 = x[1] - a[1] * x0;
        if (TOrder.Value > 2)
        {
            T x2 = x[2] - a[2] * x0 - b[2] * x1;
            if (TOrder.Value > 3)
            {
                T x3 = x[3] = Scalar.Quotient(x[3] - a[3] * x0 - b[3] * x1 - c[3] * x2, d[3]);
                (x0, x1, x2) = (x0 - d[0] * x3, x1 - d[1] * x3, x2 - d[2] * x3);
            }

            x[2] = x2 = Scalar.Quotient(x2, c[2]);
            (x0, x1) = (x0 - c[0] * x2, x1 - c[1] * x2);
        }

        x[1] = x1 = Scalar.Quotient(x1, b[1]);
        x[0] = Scalar.Quotient(x0 - b[0] * x1, a[0]);
    }

    /// <summary>Eliminates one column. Rows past the end of the matrix are not looked at.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Step<TColumn>(ref Row top, ref Row x, ref Row y, ref Row z) where TColumn : struct, ICount
    {
        double first = top.Size<TColumn>(), second = x.Size<TColumn>();
        double third = TOrder.Value - TColumn.Value > 2 ? y.Size<TColumn>() : 0;
        double fourth = TOrder.Value - TColumn.Value > 3 ? z.Size<TColumn>() : 0;
        int pivot = 0;
        if (TOrder.Value - TColumn.Value > 3 && fourth > first && fourth > second && fourth > third)
            (top, z, pivot) = (z, top, 3);
        else if (TOrder.Value - TColumn.Value > 2 && third > first && third > second) (top, y, pivot) = (y, top, 2);
        else if (second > first) (top, x, pivot) = (x, top, 1);
        else if (first == 0) return TColumn.Value;
        x.Eliminate<TColumn>(top);
        if (TOrder.Value - TColumn.Value > 2) y.Eliminate<TColumn>(top);
        if (TOrder.Value - TColumn.Value > 3) z.Eliminate<TColumn>(top);
        return TColumn.Value + pivot;
    }

    [method: MethodImpl(Jit.Inline)]
    private struct Row(T* a, nint stride)
    {
        private T _0 = a[0], _1 = a[stride];
        private T _2 = TOrder.Value > 2 ? a[2 * stride] : T.Zero, _3 = TOrder.Value > 3 ? a[3 * stride] : T.Zero;

        [MethodImpl(Jit.Inline)]
        public readonly double Size<TColumn>() where TColumn : struct, ICount =>
            Scalar.Abs(TColumn.Value == 0 ? _0 : TColumn.Value == 1 ? _1 : _2);

        [MethodImpl(Jit.Inline)]
        public void Eliminate<TColumn>(in Row top) where TColumn : struct, ICount
        {
            T factor = -(TColumn.Value == 0 ? _0 = Scalar.Quotient(_0, top._0)
                : TColumn.Value == 1 ? _1 = Scalar.Quotient(_1, top._1)
                : _2 = Scalar.Quotient(_2, top._2));
            if (TColumn.Value < 1) _1 = T.MultiplyAddEstimate(factor, top._1, _1);
            if (TColumn.Value < 2 && TOrder.Value > 2) _2 = T.MultiplyAddEstimate(factor, top._2, _2);
            if (TOrder.Value > 3) _3 = T.MultiplyAddEstimate(factor, top._3, _3);
        }

        [MethodImpl(Jit.Inline)]
        public readonly void Store(T* row, nint step)
        {
            row[0] = _0;
            row[step] = _1;
            if (TOrder.Value > 2) row[2 * step] = _2;
            if (TOrder.Value > 3) row[3 * step] = _3;
        }
    }
}
