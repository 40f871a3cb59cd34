namespace NumLinAlg;

// Products and triangular solves. L1 and L2 are the first- and second-level caches.
internal static partial class Tuning
{
    /// <summary>
    /// Columns of a packed block of A. A deeper block visits C less often, but has fewer rows for the same part of L2,
    /// and so reads B more often.
    /// </summary>
    public static int PackedDepth<T>()
    {
        int bytes = Caches.SecondLevelBytes >= 1 << 20 ? 4096 : 2048;
        return Block(Math.Min(bytes / Unsafe.SizeOf<T>(), 512), 7);
    }

    /// <summary>Panels of so many bytes in a packed block of A. It takes over half of L2, as B streams past.</summary>
    public static int PackedPanels(int panelBytes)
    {
        double share = Simd.Bits == 512 ? 0.6 : 0.48;
        return Block(Math.Clamp((int)(share * Caches.SecondLevelBytes / panelBytes), 4, 20), 2);
    }

    /// <summary>
    /// Whether a depth×columns B is copied in slabs. That pays once B has outgrown the last cache, if C has enough rows
    /// that each slab is read many times.
    /// </summary>
    public static bool PacksRightOperand<T>(int rows, int depth, int columns) =>
        rows >= Block(1200, 40) && (long)depth * columns * Unsafe.SizeOf<T>() > Block(12 << 20, 4000);

    /// <summary>Columns of C that repay a task for reading the whole of a packed A from the last cache.</summary>
    public static int LeastColumnsPerTask => Block(48, 8);

    /// <summary>Columns in a slab of B, which then takes about 4 MB and stays in the last cache.</summary>
    public static int SlabColumns => Block(2048, 19);

    /// <summary>Rows in a slab of B: one packed block's depth, or several if the slab is narrow.</summary>
    public static int SlabDepth<T>(int columns) => PackedDepth<T>() * (columns > 256 ? 1 : 8);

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

    /// <summary>
    /// Whether the tasks of A·x share out the columns, and so each read one unbroken run of memory. A share of long
    /// columns is such a run already, and with few columns, adding the tasks' sums would cost more than it saves.
    /// </summary>
    public static bool SharesVectorProductByColumns<T>(int rows, int columns, int tasks) =>
        columns >= Block(100, 3) * tasks && (long)rows * Unsafe.SizeOf<T>() <= Block(32 << 10, 200) * tasks;

    /// <summary>Registers' worth of entries from which a dot product pays for its final sum across the lanes.</summary>
    public static int InnerProductRegisters => Block(12, 2);

    /// <summary>
    /// Rows or columns of A*·B up to which it is formed from dot products, as packing would not be reused.
    /// </summary>
    public static int InnerProductWidth<T>() => Block(Scalar.IsComplex<T>() ? 8 : 32, 5);

    /// <summary>
    /// Order up to which A*·A is formed from dot products, whose small tiles waste less of its triangle.
    /// </summary>
    public static int InnerProductGramOrder<T>() => Block(Scalar.IsComplex<T>() ? 8 : 64, 6);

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

    /// <summary>
    /// Columns of an inverse that are found together: enough for fast products, few enough to skip most zeros.
    /// </summary>
    public static int InverseBlockColumns(int order) =>
        Block(order < 300 ? 24 : order < 700 ? 48 : order < 2500 ? 96 : 192, 3);

    /// <summary>Order up to which one right-hand side is solved by scalar substitution, where latency rules.</summary>
    public static int ScalarSolveOrder => Block(24, 5);
}
