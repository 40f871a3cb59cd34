using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The micro-kernel: C ← α·A·B, or C + α·A·B, for a C no larger than <see cref="TileShape{T}"/>. Every stride is free,
/// so one kernel serves packed and unpacked operands, transposed or reversed. Strides count elements.
/// </summary>
/// <remarks>
/// For each k it loads column k of A into up to three registers, and adds that column times entry (k, j) of B to
/// column j of the tile. That is 12 or 24 multiply-adds for 7 or 11 loads, which keeps the arithmetic units full, and C
/// is touched only once, at the end. The tile's shape is passed in type arguments (<see cref="ICount"/>), so that the
/// JIT compiler makes a copy of the loop for each shape, with no test inside it and every sum in a register.
/// </remarks>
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

    /// <summary>A column of B for a later tile. The tallest tiles fetch one of its entries at each step.</summary>
    public int ColumnToFetch;

    /// <summary>The tallest tile's column of zeros. Constant data lies in the assembly, and so never moves.</summary>
    private static T* Zeros
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            ReadOnlySpan<double> zeros = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
            return (T*)Unsafe.AsPointer(in zeros[0]);
        }
    }

    /// <summary>Computes a tile of this size, on the widest registers.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Run(int rows, int columns)
    {
        Debug.Assert(rows > 0 && rows <= TileShape<T>.Rows && columns > 0 && columns <= TileShape<T>.Columns);
        Debug.Assert(Depth > 0);
        if (Simd.Bits == 512) ChooseHeight<Pack512<T>>(rows, columns);
        else if (Simd.Bits == 256) ChooseHeight<Pack256<T>>(rows, columns);
        else if (Simd.Bits == 128) ChooseHeight<Pack128<T>>(rows, columns);
        else ChooseHeight<Pack1<T>>(rows, columns);
    }

    /// <summary>As <see cref="Run"/> for a whole tile of real entries, with no choices left to make.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void RunWhole()
    {
        int rows = TileShape<T>.Rows;
        if (Simd.Bits == 512) ChooseWidth<Pack512<T>, N3, N0>(rows, TileShape<T>.Columns);
        else if (Simd.Bits == 256) ChooseWidth<Pack256<T>, N3, N0>(rows, TileShape<T>.Columns);
        else Run(rows, TileShape<T>.Columns);
    }

    /// <summary>
    /// As <see cref="Run"/>, on narrower registers if the rows fit one. A masked store delays any load from the bytes
    /// that it spans, and beside a tiny matrix those are often the next operand.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public readonly void RunShort(int rows, int columns)
    {
        if (Simd.Bits > 128 && rows == Pack128<T>.Count) ChooseWidth<Pack128<T>, N1, N0>(rows, columns);
        else if (Simd.Bits > 256 && rows == Pack256<T>.Count) ChooseWidth<Pack256<T>, N1, N0>(rows, columns);
        else Run(rows, columns);
    }

    /// <summary>Turns the height into a count of registers, and whether the last is loaded through a mask.</summary>
    [MethodImpl(Jit.Optimize)]
    private readonly void ChooseHeight<TPack>(int rows, int columns) where TPack : struct, IPack<TPack, T>
    {
        if (Padded || rows % TPack.Count == 0)
        {
            if (rows > 2 * TPack.Count) ChooseWidth<TPack, N3, N0>(rows, columns);
            else if (rows > TPack.Count) ChooseWidth<TPack, N2, N0>(rows, columns);
            else ChooseWidth<TPack, N1, N0>(rows, columns);
        }
        else if (rows > 2 * TPack.Count) ChooseWidth<TPack, N3, N1>(rows, columns);
        else if (rows > TPack.Count) ChooseWidth<TPack, N2, N1>(rows, columns);
        else ChooseWidth<TPack, N1, N1>(rows, columns);
    }

    /// <summary>Turns the width into a type argument; the full widths are tested first.</summary>
    [MethodImpl(Jit.Inline)]
    private readonly void ChooseWidth<TPack, TPacks, TMasked>(int rows, int columns)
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

    /// <summary>
    /// The loop, for a tile of TPacks registers by TColumns columns. TMasked is 1 if the last register of A must not
    /// read past its <paramref name="rows"/>. Not inlined, so that it has all the registers to itself.
    /// </summary>
    [MethodImpl(Jit.Optimize | MethodImplOptions.NoInlining)]
    private readonly void Multiply<TPack, TPacks, TColumns, TMasked>(int rows)
        where TPack : struct, IPack<TPack, T>
        where TPacks : struct, ICount
        where TColumns : struct, ICount
        where TMasked : struct, ICount
    {
        // One variable for each column of the tile. An array would live in memory.
        TileColumn<TPack, TPacks> s0 = default, s1 = default, s2 = default, s3 = default;
        TileColumn<TPack, TPacks> s4 = default, s5 = default, s6 = default, s7 = default;

        // Byte offsets let each entry of B be addressed by one base and one scaled index: b for columns 0 to 3, and b4
        // for columns 4 to 7.
        byte* a = (byte*)A, b = (byte*)B, b4 = (byte*)(B + 4 * BStride);
        nint aStep = AStep * sizeof(T), bStep = BStep * sizeof(T);
        nint oneColumn = BStride * sizeof(T), threeColumns = 3 * oneColumn, ahead = ColumnToFetch * oneColumn;
        byte* end = b + Depth * bStep;
        int lastRows = rows - (TPacks.Value - 1) * TPack.Count;
        var mask = TMasked.Value == 1 ? TPack.First(lastRows) : default;
        do
        {
            if (TPacks.Value == 3 && TMasked.Value == 0) Prefetcher.FetchLine(b + ahead);
            var column = TileColumn<TPack, TPacks>.Load<TMasked>((T*)a, mask);
            s0.Add(column, (T*)b);
            if (TColumns.Value > 1) s1.Add(column, (T*)(b + oneColumn));
            if (TColumns.Value > 2) s2.Add(column, (T*)(b + 2 * oneColumn));
            if (TColumns.Value > 3) s3.Add(column, (T*)(b + threeColumns));
            if (TColumns.Value > 4) s4.Add(column, (T*)b4);
            if (TColumns.Value > 5) s5.Add(column, (T*)(b4 + oneColumn));
            if (TColumns.Value > 6) s6.Add(column, (T*)(b4 + 2 * oneColumn));
            if (TColumns.Value > 7) s7.Add(column, (T*)(b4 + threeColumns));
            a += aStep;
            b += bStep;
            b4 += bStep;
        }
        while (b != end);

        var alpha = TPack.Broadcast(Alpha);
        T* c = C;
        nint stride = CStride;

        // To overwrite C is to add to zeros. That spares a test at each register, which slows shallow products.
        T* old = Accumulate ? c : Zeros;
        nint oldStride = Accumulate ? stride : 0;
        s0.Store(c, alpha, old, lastRows);
        if (TColumns.Value > 1) s1.Store(c += stride, alpha, old += oldStride, lastRows);
        if (TColumns.Value > 2) s2.Store(c += stride, alpha, old += oldStride, lastRows);
        if (TColumns.Value > 3) s3.Store(c += stride, alpha, old += oldStride, lastRows);
        if (TColumns.Value > 4) s4.Store(c += stride, alpha, old += oldStride, lastRows);
        if (TColumns.Value > 5) s5.Store(c += stride, alpha, old += oldStride, lastRows);
        if (TColumns.Value > 6) s6.Store(c += stride, alpha, old += oldStride, lastRows);
        if (TColumns.Value > 7) s7.Store(c += stride, alpha, old += oldStride, lastRows);
    }

    /// <summary>
    /// A column of the tile, or of A: up to three registers, of which only the last can be partly used.
    /// </summary>
    private struct TileColumn<TPack, TPacks>
        where TPack : struct, IPack<TPack, T>
        where TPacks : struct, ICount
    {
        private TPack _top, _middle, _last;

        [MethodImpl(Jit.Inline)]
        public static TileColumn<TPack, TPacks> Load<TMasked>(T* a, TPack mask) where TMasked : struct, ICount
        {
            TileColumn<TPack, TPacks> column = default;
            if (TPacks.Value > 1) column._top = TPack.Load(a);
            if (TPacks.Value > 2) column._middle = TPack.Load(a + TPack.Count);
            if (TMasked.Value == 1) column._last = TPack.Load(a + (TPacks.Value - 1) * TPack.Count, mask);
            else column._last = TPack.Load(a + (TPacks.Value - 1) * TPack.Count);
            return column;
        }

        /// <summary>Adds a column of A times an entry of B.</summary>
        [MethodImpl(Jit.Inline)]
        public void Add(in TileColumn<TPack, TPacks> column, T* b)
        {
            var factor = TPack.Broadcast(*b);
            if (TPacks.Value > 1) TPack.AddProduct(ref _top, column._top, factor);
            if (TPacks.Value > 2) TPack.AddProduct(ref _middle, column._middle, factor);
            TPack.AddProduct(ref _last, column._last, factor);
        }

        /// <summary>c ← old + α·this, touching only so many rows of the last register.</summary>
        [MethodImpl(Jit.Inline)]
        public readonly void Store(T* c, TPack alpha, T* old, int lastRows)
        {
            int middle = TPack.Count, last = (TPacks.Value - 1) * TPack.Count;
            if (TPacks.Value > 1) TPack.Store(c, TPack.MultiplyAdd(_top, alpha, TPack.Load(old)));
            if (TPacks.Value > 2) TPack.Store(c + middle, TPack.MultiplyAdd(_middle, alpha, TPack.Load(old + middle)));
            if (lastRows == TPack.Count)
            {
                TPack.Store(c + last, TPack.MultiplyAdd(_last, alpha, TPack.Load(old + last)));
                return;
            }

            var mask = TPack.First(lastRows);
            TPack.Store(c + last, TPack.MultiplyAdd(_last, alpha, TPack.Load(old + last, mask)), mask);
        }
    }
}
