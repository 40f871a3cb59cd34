namespace NumLinAlg;

// QR in its several forms, and updates by rotations.
internal static partial class Tuning
{
    /// <summary>
    /// Entries up to which QR applies one reflector at a time: the matrix is in L1, and blocks add work.
    /// </summary>
    public static int UnblockedQrEntries => Block(3000, 20);

    /// <summary>
    /// Columns in a panel of QR. A wider one has faster products, but its triangular factor costs more.
    /// </summary>
    public static int QrPanelWidth(int pivots) => Block(pivots < 400 ? 24 : pivots < 1500 ? 48 : 96, 5);

    /// <summary>Columns in a panel of a tall QR, which is not packed and so should stay in cache by itself.</summary>
    public static int TallQrPanelWidth(int columns) => Block(columns > 100 ? 32 : 16, 5);

    /// <summary>
    /// Columns at which a QR panel stops halving; fewer for long columns, which soon leave the cache.
    /// </summary>
    public static int QrLeafColumns(int rows) => Block(rows > 200 ? 4 : 8, 2);

    /// <summary>
    /// Reflectors that are applied to a matrix as one block. Forming a block costs as much as applying it to half as
    /// many columns, so blocks are narrow beside the matrix, and a small matrix has none.
    /// </summary>
    public static int ReflectorBlock(int rows, int columns)
    {
        if (columns <= 4 || (long)rows * columns <= Block(1024, 20)) return 1;
        return Block(columns < 48 ? 8 : columns < 128 ? 16 : columns < 600 ? 48 : 96, 5);
    }

    /// <summary>Whether so many reflectors are packed: they must fill the tiles, and be used many times.</summary>
    public static bool PacksReflectors(int reflectors, int columns) =>
        reflectors >= Block(24, 3) && columns >= Block(192, 12);

    /// <summary>Columns to which a packed block is applied at a time; more would leave the cache meanwhile.</summary>
    public static int ReflectedColumns => Block(48, 8);

    /// <summary>
    /// Entries up to which pivoted QR keeps every column norm current, which is cheap while in cache.
    /// </summary>
    public static int UnblockedPivotedQrEntries => Block(96 * 96, 20);

    /// <summary>
    /// Columns in a panel of pivoted QR. A wider one has faster products, but staler bounds on the norms.
    /// </summary>
    public static int PivotedQrPanelWidth(int pivots) =>
        Block(pivots switch { < 150 => 8, < 500 => 16, < 1200 => 24, _ => 32 }, 3);

    /// <summary>Pivots chosen from one sketch: enough for fast products, while the sketch stays in cache.</summary>
    public static int SketchedPivots(int pivots) => Block(pivots switch { < 1200 => 32, < 3000 => 48, _ => 64 }, 4);

    /// <summary>
    /// Columns of a sketch beyond its pivots, so that the last pivots of a block still have a choice.
    /// </summary>
    public static int SketchOversampling => Block(16, 8);

    /// <summary>The factor by which norms must fall within a sketched block before greedy pivoting takes it.</summary>
    public static int SketchSteepFall => Block(30, 4);

    /// <summary>Columns of a triangular factor that are updated as one panel; more when more rows are added.</summary>
    public static int UpdatePanelWidth(int rows) => Block(rows < 48 ? 8 : rows < 128 ? 16 : 24, 3);

    /// <summary>
    /// Rows to which such a panel is applied at a time, so that they stay in L1 for all its rotations.
    /// </summary>
    public static int UpdateStripRows => Block(144, 4);

    /// <summary>Rows in whose multiples threads share those strips: whole tiles at every vector width.</summary>
    public static int UpdateGrain => Block(48, 4);

    /// <summary>Columns that take a run of row rotations together, so that their dependent steps overlap.</summary>
    public static int RotatedColumns => Block(8, 2);

    /// <summary>
    /// Rows up to which a factor's singular values are computed, which is then cheaper than estimating.
    /// </summary>
    public static int ExactSingularValueRows => Block(24, 8);
}
