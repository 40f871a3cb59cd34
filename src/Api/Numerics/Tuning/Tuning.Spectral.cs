namespace NumLinAlg;

// Singular values and Hermitian eigenvalues.
internal static partial class Tuning
{
    /// <summary>
    /// Columns in a panel of the reduction to tridiagonal form; each costs a product with those before.
    /// </summary>
    public static int TridiagonalPanelWidth(int order) => Block(order < 200 ? 8 : 32, 3);

    /// <summary>The same for bidiagonal form, which has two reflectors a column and so half the width.</summary>
    public static int BidiagonalPanelWidth(int columns) => Block(columns < 200 ? 8 : 16, 3);

    /// <summary>
    /// Diagonals beside the main one after the first of two stages: the least depth for fast products.
    /// </summary>
    public const int ReducedBandWidth = 32;

    /// <summary>
    /// Order from which values alone are found in two stages. One stage reads the whole matrix for each column, and so
    /// loses once the matrix has left the cache. A Hermitian one reads only half, and a complex one does more
    /// arithmetic for each byte, so both hold out longer.
    /// </summary>
    public static int TwoStageOrder<T>(bool hermitian) =>
        Block(600 * (hermitian ? 2 : 1) * (Scalar.IsComplex<T>() ? 2 : 1), ReducedBandWidth + 2);

    /// <summary>
    /// Columns of a Hermitian matrix that the first stage multiplies at a time, while they are cached.
    /// </summary>
    public static int BandReductionSlab => Block(96, 7);

    /// <summary>Order up to which divide and conquer uses QR iteration, as a merge has a large fixed cost.</summary>
    public static int DivideAndConquerLeaf => Block(20, 3);

    /// <summary>Order from which values alone are found by slicing, which needs that many to fill its lanes.</summary>
    public static int SpectrumSlicingOrder => Block(12, 5);

    /// <summary>
    /// Rows for each column from which an SVD starts with QR; more with vectors, which Q must also reach.
    /// </summary>
    public static double TallSvdAspect(bool vectors) => vectors ? 1.7 : 1.3;

    /// <summary>Rows in a block of a very tall SVD: about 192 KB, for L2, and far more rows than columns.</summary>
    public static int TallSvdBlockRows<T>(int columns) =>
        Math.Max(Block(192 << 10, 0) / Unsafe.SizeOf<T>() / columns, Block(16, 2) * columns);

    /// <summary>Blocks from which that pays for the further factorization of their triangles.</summary>
    public static int TallSvdLeastBlocks => Block(8, 2);

    /// <summary>Rows in whose multiples those blocks are cut, so that each starts on a cache line.</summary>
    public static int TallSvdGrain => Block(16, 1);
}
