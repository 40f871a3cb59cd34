namespace NumLinAlg;

/// <summary>
/// A row of a matrix of order 2, 3 or 4, in separate fields so that it can live in registers. Every test of the order
/// or the column is settled when the code is compiled; entries past the order are zero and never used.
/// </summary>
/// <param name="row">The first entry of the row.</param>
/// <param name="stride">The distance from one entry to the next.</param>
[method: MethodImpl(Jit.Inline)]
internal unsafe struct TinyRow<T, TOrder>(T* row, nint stride)
    where T : INumberBase<T>
    where TOrder : struct, ICount
{
    private T _entry0 = row[0], _entry1 = row[stride];
    private T _entry2 = TOrder.Value > 2 ? row[2 * stride] : T.Zero;
    private T _entry3 = TOrder.Value > 3 ? row[3 * stride] : T.Zero;

    /// <summary>The modulus of the entry in one of the first three columns.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly double Modulus<TColumn>() where TColumn : struct, ICount =>
        Scalar.Abs(TColumn.Value == 0 ? _entry0 : TColumn.Value == 1 ? _entry1 : _entry2);

    /// <summary>The largest part of any entry.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly double Largest()
    {
        double largest = double.MaxNative(Scalar.MaxPart(_entry0), Scalar.MaxPart(_entry1));
        if (TOrder.Value > 2) largest = double.MaxNative(largest, Scalar.MaxPart(_entry2));
        if (TOrder.Value > 3) largest = double.MaxNative(largest, Scalar.MaxPart(_entry3));
        return largest;
    }

    /// <summary>The sum of the squared moduli.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly double Squares()
    {
        double sum = Scalar.AbsSquared(_entry0) + Scalar.AbsSquared(_entry1);
        if (TOrder.Value > 2) sum += Scalar.AbsSquared(_entry2);
        if (TOrder.Value > 3) sum += Scalar.AbsSquared(_entry3);
        return sum;
    }

    /// <summary>
    /// Subtracts the multiple of the pivot row that clears one column, and leaves the multiplier in that column.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void Eliminate<TColumn>(in TinyRow<T, TOrder> pivotRow) where TColumn : struct, ICount
    {
        T multiplier;
        if (TColumn.Value == 0) multiplier = _entry0 = Scalar.Quotient(_entry0, pivotRow._entry0);
        else if (TColumn.Value == 1) multiplier = _entry1 = Scalar.Quotient(_entry1, pivotRow._entry1);
        else multiplier = _entry2 = Scalar.Quotient(_entry2, pivotRow._entry2);

        T factor = -multiplier;
        if (TColumn.Value < 1) _entry1 = T.MultiplyAddEstimate(factor, pivotRow._entry1, _entry1);
        if (TColumn.Value < 2 && TOrder.Value > 2) _entry2 = T.MultiplyAddEstimate(factor, pivotRow._entry2, _entry2);
        if (TOrder.Value > 3) _entry3 = T.MultiplyAddEstimate(factor, pivotRow._entry3, _entry3);
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Store(T* target, nint step)
    {
        target[0] = _entry0;
        target[step] = _entry1;
        if (TOrder.Value > 2) target[2 * step] = _entry2;
        if (TOrder.Value > 3) target[3 * step] = _entry3;
    }
}
