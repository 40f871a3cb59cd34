namespace NumLinAlg;

// The fast paths for small matrices, and batches.
internal static partial class Tuning
{
    /// <summary>Bytes up to which a fast path takes its workspace from the stack and not from the pool.</summary>
    public const int StackBytes = 20 << 10;

    /// <summary>Columns up to which LU stops halving and goes column by column, as such products are slow.</summary>
    public static int NarrowLuColumns
    {
        [MethodImpl(Jit.Inline)]
        get => Block(8, 2);
    }

    /// <summary>Rows up to which LU is scalar: it ends sooner than vectors can be loaded, masked and reduced.</summary>
    public static int ScalarLuRows
    {
        [MethodImpl(Jit.Inline)]
        get => Block(18, 3);
    }

    /// <summary>Order up to which Cholesky reads the matrix where it lies, as it is in cache without packing.</summary>
    [MethodImpl(Jit.Inline)]
    public static int SmallCholeskyOrder<T>() => Block(Scalar.IsComplex<T>() ? 48 : 128, 10);

    /// <summary>Order up to which Cholesky is scalar: two panels, too few to pay for copying them.</summary>
    public const int ScalarCholeskyOrder = 8;

    /// <summary>
    /// Order up to which a system is solved on a copy stored by rows, on one thread. That copy stays in L2; beyond it,
    /// packed products and more threads win. With narrow registers a native library wins sooner.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static int SmallSystemOrder<T>() => Block(Simd.Bits < 256 ? 32 : Scalar.IsComplex<T>() ? 64 : 128, 6);

    /// <summary>Right-hand sides up to which such a system is not worth sharing among threads.</summary>
    public const int SmallSystemColumns = 128;

    /// <summary>Rows, and columns, up to which QR works on a copy stored by rows, which lies on the stack.</summary>
    public static int SmallQrRows => Block(32, 6);

    /// <summary>Order up to which Jacobi's method finds the eigenvectors of one matrix sooner than QR does.</summary>
    public static int JacobiEigenOrder => Block(5, 3);

    /// <summary>The same for singular vectors.</summary>
    public static int JacobiSvdOrder => Block(5, 3);

    /// <summary>Order up to which a general eigenproblem is reduced in scalar code, on the stack.</summary>
    public static int SmallEigenOrder => Block(16, 4);

    /// <summary>Columns up to which least squares tries the normal equations, whose O(n³) part is scalar.</summary>
    public static int NarrowLeastSquaresColumns => Block(64, 4);

    /// <summary>Rows in a block of those equations: a page of each column, so that it is fetched ahead.</summary>
    public static int TallBlockRows => Block(504, 8);

    /// <summary>The tasks for a pass over so many entries. It must not depend on the number of threads.</summary>
    public static int TallTasks(long entries) => (int)Math.Clamp(entries / Block(20_000, 20), 1, 16);

    /// <summary>
    /// The largest order at which the items of a batch are factored one to a vector lane. Beyond it a group of them
    /// outgrows the first-level cache, and one item alone fills the registers well enough.
    /// </summary>
    public const int LaneEliminationOrder = 16;

    /// <summary>The same for Jacobi's methods, which do several times the arithmetic of the QR algorithm.</summary>
    public const int LaneJacobiOrder = 12;

    /// <summary>The most rows of an item whose singular values are found in a lane; it bounds the stack used.</summary>
    public const int LaneJacobiRows = 32;

    /// <summary>The same for products, where moving the entries into lanes soon costs more than it saves.</summary>
    public const int LaneProductOrder = 3;

    /// <summary>
    /// The most items of a batch in one task: enough to hide the cost of claiming it, and a multiple of any lane count.
    /// </summary>
    public static int ItemsPerTask => Block(256, 5);

    /// <summary>The multiply-adds, roughly, that one task of a batch should have: some tens of microseconds.</summary>
    public const int VolumePerTask = 1 << 16;
}
