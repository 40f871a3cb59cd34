namespace NumLinAlg;

internal static partial class Tuning
{
    /// <summary>About how many stored entries one core gets through in a microsecond of a sparse product.</summary>
    public const double SparseEntriesPerMicrosecond = 1000;

    /// <summary>The stored entries from which a product gains enough from threads to pay for a copy by rows.</summary>
    public static int SparseEntriesForRowCopy => Block(50_000, 20);

    /// <summary>
    /// The operations of a factorization, for each edge and vertex of its graph, from which nested dissection usually
    /// saves more time than it takes.
    /// </summary>
    public static double OperationsPerEdgeForDissection => Block(12_000, 5);

    /// <summary>The vertices of a piece that minimum degree orders about as well as further dissection would.</summary>
    public static int DissectionLeafSize => Block(400, 8);

    /// <summary>
    /// The vertices of a graph that is small enough to cut by trial, yet still has the shape of the whole.
    /// </summary>
    public static int CoarsestGraphSize => Block(80, 6);

    /// <summary>How many moves in a row may fail to improve a separator before a pass gives up.</summary>
    public static int FruitlessSeparatorMoves => 200;

    /// <summary>
    /// The order up to which computing all of a front's update is faster than packing for its lower half.
    /// </summary>
    public static int WholeUpdateOrder => Block(48, 3);

    /// <summary>
    /// The entries of a front's factor up to which plain loops solve for one vector faster than the kernels.
    /// </summary>
    public static int TinyFrontEntries => Block(160, 6);

    /// <summary>The products in which so many well separated eigenvalues are found, as a rule.</summary>
    public static long QuickKrylovProducts(int count) => 150 + (20L * count);

    /// <summary>The steps of minimum degree, for each edge, above which more vertices are set aside as dense.</summary>
    public static double OrderingStepsPerEdge => 200;

    /// <summary>The rows from which an update repays a search for runs of rows that stay together.</summary>
    public static int LargeUpdateRows => Block(96, 4);

    /// <summary>
    /// The right-hand sides that go through the fronts together: enough for products, few enough for cache.
    /// </summary>
    public static int SparseSolveColumns => Block(16, 2);

    /// <summary>
    /// The share of zeros worth storing to get a front with so many pivots; narrow fronts are the slowest.
    /// </summary>
    public static double ShareOfZerosInFront(int pivots) =>
        pivots <= 8 ? 0.6 : pivots <= 24 ? 0.3 : pivots <= 64 ? 0.12 : 0.04;

    /// <summary>About how long one core takes over a front: its calls, its assembly and its arithmetic.</summary>
    public static double FrontMicroseconds(double size, double pivots) => 0.5 + (size * size * (20 + pivots) / 15_000);
}
