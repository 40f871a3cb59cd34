namespace NumLinAlg;

/// <summary>
/// The micro-kernel: C ← α·A·B, or C + α·A·B, for a C no larger than <see cref="TileShape{T}"/>. Every stride is free,
/// so one kernel serves packed and unpacked operands, transposed or reversed. Strides count elements.
/// </summary>
internal unsafe struct Tile<T> where T : INumberBase<T>
{
    /// <summary>
    /// Entry (i, k) is A[i + k·AStep]; entry (k, j) is B[k·BStep + j·BStride]; (i, j) is C[i + j·CStride].
    /// </summary>
    public T* A, B, C;
    public nint AStep, BStep, BStride, CStride;

    /// <summary>The inner size, at least 1.</summary>
    public int Depth;
    public T Alpha;
    public bool Accumulate;

    /// <summary>Whether A may be read down to the end of its last register.</summary>
    public bool Padded;

    [MethodImpl(Jit.Inline)]
    public readonly void Run(int rows, int columns)
    {
        if (Simd.Bits == 512) ByRows<Pack512<T>>(rows, columns);
        else if (Simd.Bits == 256) ByRows<Pack256<T>>(rows, columns);
        else if (Simd.Bits == 128) ByRows<Pack128<T>>(rows, columns);
        else ByRows<Pack1<T>>(rows, columns);
    }

    /// <summary>
    /// As <see cref="Run"/>, on narrower registers if the rows fit one. A masked store delays any load from the bytes
    /// that it spans, and beside a tiny matrix those are often the next operand.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public readonly void RunShort(int rows, int columns)
    {
        if (Simd.Bits > 128 && rows == Pack128<T>.Count) ByColumns<Pack128<T>, N1, N0>(rows, columns);
        else if (Simd.Bits > 256 && rows == Pack256<T>.Count) ByColumns<Pack256<T>, N1, N0>(rows, columns);
        else Run(rows, columns);
    }

    [MethodImpl(Jit.Optimize)]
    private readonly void ByRows<TPack>(int rows, int columns) where TPack : struct, IPack<TPack, T>
    {
        if (Padded || rows % TPack.Count == 0)
        {
            if (rows > 2 * TPack.Count) ByColumns<TPack, N3, N0>(rows, columns);
            else if (rows > TPack.Count) ByColumns<TPack, N2, N0>(rows, columns);
            else ByColumns<TPack, N1, N0>(rows, columns);
        }
        else if (rows > 2 * TPack.Count) ByColumns<TPack, N3, N1>(rows, columns);
        else if (rows > TPack.Count) ByColumns<TPack, N2, N1>(rows, columns);
        else ByColumns<TPack, N1, N1>(rows, columns);
    }

    [MethodImpl(Jit.Inline)]
    private readonly void ByColumns<TPack, TPacks, TMasked>(int rows, int columns)
        where TPack : struct, IPack<TPack, T>
        where TPacks : struct, ICount
        where TMasked : struct, ICount
    {
        if (columns == 4) Multiply<TPack, TPacks, N4, TMasked>(rows);
        else if (columns == 8) Multiply<TPack, TPacks, N8, TMasked>(rows);
        else if (columns == 1) Multiply<TPack, TPacks, N1, TMasked>(rows);
        else if (columns == 2) Multiply<TPack, TPacks, N2, TMasked>(rows);
        else if (columns == 3) Multiply<TPack, TPacks, N3, TMasked>(rows);
        else if (columns == 5) Multiply<TPack, TPacks, N5, TMasked>(rows);
        else if (columns == 6) Multiply<TPack, TPacks, N6, TMasked>(rows);
        else Multiply<TPack, TPacks, N7, TMasked>(rows);
    }

    [MethodImpl(Jit.Optimize | MethodImplOptions.NoInlining)]
    private readonly void Multiply<TPack, TPacks, TColumns, TMasked>(int rows)
        where TPack : struct, IPack<TPack, T>
        where TPacks : struct, ICount
        where TColumns : struct, ICount
        where TMasked : struct, ICount
    {
        Sums<TPack, TPacks> s0 = default, s1 = default, s2 = default, s3 = default;
        Sums<TPack, TPacks> s4 = default, s5 = default, s6 = default, s7 = default;

        // Byte offsets let each entry of B be addressed by one base and one scaled index.
        byte* a = (byte*)A, b = (byte*)B, far = (byte*)(B + 4 * BStride);
        nint aStep = AStep * sizeof(T), bStep = BStep * sizeof(T), one = BStride * sizeof(T), three = 3 * one;
        byte* end = b + Depth * bStep;
        int lastRows = rows - (TPacks.Value - 1) * TPack.Count;
        var mask = TMasked.Value == 1 ? TPack.First(lastRows) : default;
        do
        {
            var column = Sums<TPack, TPacks>.Load<TMasked>((T*)a, mask);
            s0.Add(column, (T*)b);
            if (TColumns.Value > 1) s1.Add(column, (T*)(b + one));
            if (TColumns.Value > 2) s2.Add(column, (T*)(b + 2 * one));
            if (TColumns.Value > 3) s3.Add(column, (T*)(b + three));
            if (TColumns.Value > 4) s4.Add(column, (T*)far);
            if (TColumns.Value > 5) s5.Add(column, (T*)(far + one));
            if (TColumns.Value > 6) s6.Add(column, (T*)(far + 2 * one));
            if (TColumns.Value > 7) s7.Add(column, (T*)(far + three));
            a += aStep;
            b += bStep;
            far += bStep;
        }
        while (b != end);

        var alpha = TPack.Broadcast(Alpha);
        T* c = C;
        nint stride = CStride;
        bool accumulate = Accumulate;
        s0.Store(c, alpha, accumulate, lastRows);
        if (TColumns.Value > 1) s1.Store(c += stride, alpha, accumulate, lastRows);
        if (TColumns.Value > 2) s2.Store(c += stride, alpha, accumulate, lastRows);
        if (TColumns.Value > 3) s3.Store(c += stride, alpha, accumulate, lastRows);
        if (TColumns.Value > 4) s4.Store(c += stride, alpha, accumulate, lastRows);
        if (TColumns.Value > 5) s5.Store(c += stride, alpha, accumulate, lastRows);
        if (TColumns.Value > 6) s6.Store(c += stride, alpha, accumulate, lastRows);
        if (TColumns.Value > 7) s7.Store(c += stride, alpha, accumulate, lastRows);
    }

    /// <summary>One column of a tile: up to three registers.</summary>
    private struct Sums<TPack, TPacks>
        where TPack : struct, IPack<TPack, T>
        where TPacks : struct, ICount
    {
        private TPack _top, _middle, _last;

        [MethodImpl(Jit.Inline)]
        public static Sums<TPack, TPacks> Load<TMasked>(T* a, TPack mask) where TMasked : struct, ICount
        {
            Sums<TPack, TPacks> column = default;
            if (TPacks.Value > 1) column._top = TPack.Load(a);
            if (TPacks.Value > 2) column._middle = TPack.Load(a + TPack.Count);
            if (TMasked.Value == 1) column._last = TPack.Load(a + (TPacks.Value - 1) * TPack.Count, mask);
            else column._last = TPack.Load(a + (TPacks.Value - 1) * TPack.Count);
            return column;
        }

        [MethodImpl(Jit.Inline)]
        public void Add(in Sums<TPack, TPacks> column, T* b)
        {
            var factor = TPack.Broadcast(*b);
            if (TPacks.Value > 1) TPack.AddProduct(ref _top, column._top, factor);
            if (TPacks.Value > 2) TPack.AddProduct(ref _middle, column._middle, factor);
            TPack.AddProduct(ref _last, column._last, factor);
        }

        [MethodImpl(Jit.Inline)]
        public readonly void Store(T* c, TPack alpha, bool accumulate, int lastRows)
        {
            if (TPacks.Value > 1) TPack.Store(c, TPack.MultiplyAdd(_top, alpha, accumulate ? TPack.Load(c) : default));
            c += TPack.Count;
            if (TPacks.Value > 2)
                TPack.Store(c, TPack.MultiplyAdd(_middle, alpha, accumulate ? TPack.Load(c) : default));
            c += (TPacks.Value - 2) * TPack.Count;
            if (lastRows == TPack.Count)
            {
                TPack.Store(c, TPack.MultiplyAdd(_last, alpha, accumulate ? TPack.Load(c) : default));
                return;
            }

            var mask = TPack.First(lastRows);
            TPack.Store(c, TPack.MultiplyAdd(_last, alpha, accumulate ? TPack.Load(c, mask) : default), mask);
        }
    }
}
