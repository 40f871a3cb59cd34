namespace NumLinAlg;

/// <summary>
/// The commonest case of <see cref="SmallSystem{T, TPack}"/>, without loops: an evenly scaled matrix of order 2, 3 or 4
/// whose determinant shows it to be well conditioned. Partial pivoting cannot let the entries grow much at these
/// orders. Each method returns false for any other matrix.
/// </summary>
[SkipLocalsInit]
internal static unsafe class TinySystem<T, TOrder>
    where T : INumberBase<T>
    where TOrder : struct, ICount
{
    // The factors are stored with this stride whatever the order.
    private const int Stride = 4;

    /// <summary>x ← A⁻¹·b.</summary>
    [MethodImpl(Jit.Optimize)]
    public static bool TrySolve(T* a, nint stride, T* b, T* x)
    {
        Unsafe.SkipInit(out Factors factors);
        Unsafe.SkipInit(out Swaps swaps);
        if (!TryFactor(a, stride, (T*)&factors, (int*)&swaps)) return false;

        double size = 0;
        for (int i = 0; i < TOrder.Value; i++) size += Scalar.Abs1(x[i] = b[i]);
        if (!FastPathLimits.IsModerate<T>(size)) return false;
        Swap(x, (int*)&swaps);
        TinyLu<T, TOrder>.Substitute((T*)&factors, Stride, x);
        return true;
    }

    /// <summary>X ← A⁻¹.</summary>
    [MethodImpl(Jit.Optimize)]
    public static bool TryInvert(T* a, nint stride, T* x, nint xStride)
    {
        Unsafe.SkipInit(out Factors factors);
        Unsafe.SkipInit(out Swaps swaps);
        if (!TryFactor(a, stride, (T*)&factors, (int*)&swaps)) return false;

        // Column j of U⁻¹·L⁻¹ is the column of A⁻¹ whose index is that of the row of A that became row j.
        Unsafe.SkipInit(out Swaps indices);
        int* source = (int*)&indices;
        for (int i = 0; i < TOrder.Value; i++) source[i] = i;
        Swap(source, (int*)&swaps);
        SolveForUnitVector<N0>((T*)&factors, x + source[0] * xStride);
        SolveForUnitVector<N1>((T*)&factors, x + source[1] * xStride);
        if (TOrder.Value > 2) SolveForUnitVector<N2>((T*)&factors, x + source[2] * xStride);
        if (TOrder.Value > 3) SolveForUnitVector<N3>((T*)&factors, x + source[3] * xStride);
        return true;
    }

    [MethodImpl(Jit.Optimize)]
    private static bool TryFactor(T* a, nint stride, T* lu, int* swaps)
    {
        if (T.IsZero(a[stride]) && FastPathLimits.IsLowerTriangular(a, 1, stride, TOrder.Value)) return false;

        double largest = 0, weakest = double.PositiveInfinity, squares = 0;
        for (nint k = 0; k < TOrder.Value; k++)
        {
            TinyRow<T, TOrder> row = new(a + k, stride), column = new(a + k * stride, 1);
            double inRow = row.Largest();
            largest = double.MaxNative(largest, inRow);
            weakest = double.MinNative(weakest, double.MinNative(inRow, column.Largest()));
            squares += row.Squares();
        }

        if (!FastPathLimits.IsModerate<T>(largest) || !FastPathLimits.AreEven(largest, weakest)) return false;
        TinyLu<T, TOrder>.Factor(a, stride, lu, Stride, new Span<int>(swaps, TOrder.Value));
        return FastPathLimits.DeterminantBoundsCondition(
            lu, Stride + 1, TOrder.Value, squares, FastPathLimits.Condition<T>(TOrder.Value));
    }

    [MethodImpl(Jit.Inline)]
    private static void SolveForUnitVector<TIndex>(T* lu, T* x) where TIndex : struct, ICount
    {
        for (int i = 0; i < TOrder.Value; i++) x[i] = i == TIndex.Value ? T.One : T.Zero;
        TinyLu<T, TOrder>.Substitute(lu, Stride, x);
    }

    [MethodImpl(Jit.Inline)]
    private static void Swap<TEntry>(TEntry* x, int* swaps)
    {
        for (int k = 0; k < TOrder.Value - 1; k++) (x[k], x[swaps[k]]) = (x[swaps[k]], x[k]);
    }

    [InlineArray(Stride * Stride)]
    private struct Factors
    {
        private T _entry;
    }

    [InlineArray(Stride)]
    private struct Swaps
    {
        private int _index;
    }
}
