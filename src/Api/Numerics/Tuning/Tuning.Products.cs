namespace NumLinAlg;

// Products and triangular solves. L1 and L2 are the first- and second-level caches.
internal static partial class Tuning
{
    /// <summary>Columns of a packed block of A. The columns of B that a tile reads, this long, stay in L1.</summary>
    public static int PackedDepth<T>() =>
        Block(Unsafe.SizeOf<T>() == 4 ? 384 : (Simd.Bits == 512 ? 3200 : 2048) / Unsafe.SizeOf<T>(), 7);

    /// <summary>Tile-high panels in a packed block of A, which stays in L2 while B streams past.</summary>
    public static int PackedPanels => Block(Simd.Bits == 512 ? 8 : Simd.Bits == 256 ? 10 : 20, 2);

    /// <summary>
    /// Columns of op(B) that are transposed at a time, which bounds the workspace to a few megabytes.
    /// </summary>
    public static int TransposedSlabColumns => Block(2048, 19);

    /// <summary>Bytes. A left operand this small stays in L1, so packing it would gain nothing.</summary>
    public static int UnpackedOperandBytes => Block(32 << 10, 200);

    /// <summary>
    /// Columns of an unpacked A that are read in one pass: the processor prefetches only so many streams.
    /// </summary>
    public static int UnpackedDepth => Block(24, 3);

    /// <summary>
    /// Tiles across C up to which A is not packed, as each entry of A would be reused only that often.
    /// </summary>
    public const int UnpackedTileColumns = 4;

    /// <summary>Columns of C up to which a small A is not packed; beyond them, aligned panels repay the copy.</summary>
    public const int UnpackedSmallColumns = 96;

    /// <summary>
    /// Tiles down a block of C that an unpacked product finishes at a time, so that it stays in cache.
    /// </summary>
    public const int UnpackedTileRows = 64;

    /// <summary>Registers' worth of entries from which a dot product pays for its final sum across the lanes.</summary>
    public static int InnerProductRegisters => Block(12, 2);

    /// <summary>
    /// Rows or columns of A*·B up to which it is formed from dot products, as packing would not be reused.
    /// </summary>
    public static int InnerProductWidth<T>() => Block(Scalar.IsComplex<T>() ? 8 : 32, 5);

    /// <summary>Order up to which A*·B has too few entries to share out, so that threads share the long sums.</summary>
    public static int SplitDepthOrder => Block(64, 6);

    /// <summary>
    /// Entries of each column that dot products take at a time, so that the narrower operand stays cached.
    /// </summary>
    public static int InnerProductDepth<T>(int columns) =>
        Block((columns == 1 ? 32768 : 8192) / Unsafe.SizeOf<T>(), 21);

    /// <summary>Order up to which a triangle is solved by strips, which lie on the stack and in L1.</summary>
    [MethodImpl(Jit.Inline)]
    public static int StripSolveOrder<T>() => Block(Scalar.IsComplex<T>() ? 32 : 96, 11);

    /// <summary>Order up to which one right-hand side is solved by scalar substitution, where latency rules.</summary>
    public static int ScalarSolveOrder => Block(24, 5);
}
