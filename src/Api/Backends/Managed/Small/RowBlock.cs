namespace NumLinAlg;

/// <summary>
/// Steps of substitution on matrices stored by rows, four rows at a time. The coefficients T and the rows X that they
/// act on have one stride. Rows are worked on in whole registers, so each needs room for one past its width.
/// </summary>
internal static unsafe class RowBlock<T, TPack>
    where T : INumberBase<T>
    where TPack : struct, IPack<TPack, T>
{
    public const int Height = 4;

    /// <summary>
    /// X₁ ← T₁⁻¹·X₁ for the first four rows and the unit lower triangle T₁ at <paramref name="t"/>; then
    /// X₂ ← X₂ − T₂·X₁ for <paramref name="below"/> more.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static void Forward(T* t, T* rows, nint stride, nint width, nint below)
    {
        T* t1 = t + stride, t2 = t1 + stride, t3 = t2 + stride;
        for (T* x = rows, end = rows + width; x < end; x += TPack.Count)
        {
            var x0 = TPack.Load(x);
            var x1 = Less(TPack.Load(x + stride), t1[0], x0);
            var x2 = Less(Less(TPack.Load(x + 2 * stride), t2[0], x0), t2[1], x1);
            var x3 = Less(Less(Less(TPack.Load(x + 3 * stride), t3[0], x0), t3[1], x1), t3[2], x2);
            TPack.Store(x + stride, x1);
            TPack.Store(x + 2 * stride, x2);
            TPack.Store(x + 3 * stride, x3);
        }

        if (below > 0) Update(t + Height * stride, rows, rows + Height * stride, stride, width, below);
    }

    /// <summary>
    /// X₂ ← T₂⁻¹·X₂ for the four rows at <paramref name="rows"/> and the upper triangle T₂ at <paramref name="t"/>;
    /// then X₁ ← X₁ − T₁·X₂ for the <paramref name="above"/> rows before them.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static void Backward(T* t, T* rows, nint stride, nint width, nint above)
    {
        T* t1 = t + stride, t2 = t1 + stride, t3 = t2 + stride;
        for (T* x = rows, end = rows + width; x < end; x += TPack.Count)
        {
            var x3 = Over(TPack.Load(x + 3 * stride), t3[3]);
            var x2 = Over(Less(TPack.Load(x + 2 * stride), t2[3], x3), t2[2]);
            var x1 = Over(Less(Less(TPack.Load(x + stride), t1[3], x3), t1[2], x2), t1[1]);
            var x0 = Over(Less(Less(Less(TPack.Load(x), t[3], x3), t[2], x2), t[1], x1), t[0]);
            TPack.Store(x, x0);
            TPack.Store(x + stride, x1);
            TPack.Store(x + 2 * stride, x2);
            TPack.Store(x + 3 * stride, x3);
        }

        if (above > 0) Update(t - above * stride, rows, rows - above * stride, stride, width, above);
    }

    /// <summary>Subtracts from each of some rows the four known ones, times that row's coefficients.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void Update(T* t, T* known, T* rows, nint stride, nint width, nint count)
    {
        nint j = 0;
        for (; j + TPack.Count < width; j += 2 * TPack.Count) UpdateTwoRegisters(t, known + j, rows + j, stride, count);
        if (j < width) UpdateOneRegister(t, known + j, rows + j, stride, count);
    }

    [MethodImpl(Jit.Inline)]
    private static void UpdateOneRegister(T* t, T* known, T* x, nint stride, nint count)
    {
        TPack x0 = Negated(known), x1 = Negated(known + stride);
        TPack x2 = Negated(known + 2 * stride), x3 = Negated(known + 3 * stride);
        for (; count > 0; count--, t += stride, x += stride)
        {
            var sum = TPack.Load(x);
            TPack.AddProduct(ref sum, TPack.Broadcast(t[0]), x0);
            TPack.AddProduct(ref sum, TPack.Broadcast(t[1]), x1);
            TPack.AddProduct(ref sum, TPack.Broadcast(t[2]), x2);
            TPack.AddProduct(ref sum, TPack.Broadcast(t[3]), x3);
            TPack.Store(x, sum);
        }
    }

    // Two registers share the broadcasts of the coefficients.
    [MethodImpl(Jit.Inline)]
    private static void UpdateTwoRegisters(T* t, T* known, T* x, nint stride, nint count)
    {
        T* next = known + TPack.Count;
        TPack x0 = Negated(known), x1 = Negated(known + stride);
        TPack x2 = Negated(known + 2 * stride), x3 = Negated(known + 3 * stride);
        TPack y0 = Negated(next), y1 = Negated(next + stride);
        TPack y2 = Negated(next + 2 * stride), y3 = Negated(next + 3 * stride);
        for (; count > 0; count--, t += stride, x += stride)
        {
            TPack left = TPack.Load(x), right = TPack.Load(x + TPack.Count);
            AddToBoth(ref left, ref right, TPack.Broadcast(t[0]), x0, y0);
            AddToBoth(ref left, ref right, TPack.Broadcast(t[1]), x1, y1);
            AddToBoth(ref left, ref right, TPack.Broadcast(t[2]), x2, y2);
            AddToBoth(ref left, ref right, TPack.Broadcast(t[3]), x3, y3);
            TPack.Store(x, left);
            TPack.Store(x + TPack.Count, right);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void AddToBoth(ref TPack left, ref TPack right, TPack factor, TPack x, TPack y)
    {
        TPack.AddProduct(ref left, x, factor);
        TPack.AddProduct(ref right, y, factor);
    }

    [MethodImpl(Jit.Inline)]
    private static TPack Negated(T* entries) => default(TPack) - TPack.Load(entries);

    [MethodImpl(Jit.Inline)]
    private static TPack Less(TPack row, T factor, TPack known) =>
        TPack.MultiplySubtract(known, TPack.Broadcast(factor), row);

    [MethodImpl(Jit.Inline)]
    private static TPack Over(TPack row, T pivot) => Scalar.IsComplex<T>()
        ? row * TPack.Broadcast(Scalar.Quotient(T.One, pivot))
        : TPack.DivideParts(row, TPack.Broadcast(pivot));
}
