namespace NumLinAlg;

// LU, Cholesky and LDL, dense and banded.
internal static partial class Tuning
{
    /// <summary>
    /// Columns in a panel of LU or Cholesky: wide enough for fast products, narrow enough to share out.
    /// </summary>
    public static int PanelWidth<T>(int order)
    {
        int width = order switch
        {
            < 200 => 24,
            < 700 => 48,
            < 1600 => 96,
            < 3000 => 144,
            _ => 192,
        };

        // A complex product is twice as deep as its panel is wide.
        return Block(Scalar.IsComplex<T>() ? Math.Min(width, order < 1600 ? 48 : 96) : width, 5);
    }

    /// <summary>
    /// Columns up to which LU and QR have no pipeline, as there are too few to keep two threads busy.
    /// </summary>
    public static int SinglePanelColumns => Block(64, 8);

    /// <summary>
    /// Rows from which swapping rows also fetches their entries in the next columns. A matrix that tall has left L2,
    /// and the processor cannot foresee such scattered reads.
    /// </summary>
    public static int FetchedSwapRows => Block(400, 10);

    /// <summary>Columns up to which LU without pivoting stops halving, as products of that depth are slow.</summary>
    public static int UnpivotedLuLeaf => Block(8, 2);

    /// <summary>
    /// Columns in a panel of LDL or of LU with rook pivoting. Each row or column that the pivot search visits costs a
    /// product with the panel so far, so these are narrower than <see cref="PanelWidth{T}"/>.
    /// </summary>
    public static int SearchedPanelWidth => Block(24, 3);

    /// <summary>Columns that rook pivoting swaps and then updates together, while they are in cache.</summary>
    public static int RookUpdateColumns => Block(32, 4);

    /// <summary>Columns in a panel of pivoted Cholesky, which visits just one column for each pivot.</summary>
    public static int PivotedCholeskyPanelWidth => Block(48, 3);

    /// <summary>
    /// Columns of a band that are eliminated together; 1 for a band too narrow to fill the product's tiles.
    /// </summary>
    public static int BandPanelWidth(int lower, int upper)
    {
        bool wide = lower >= Block(48, 3) && upper >= Block(16, 1);
        return wide ? Block(lower >= 256 ? 48 : 24, 3) : 1;
    }

    /// <summary>
    /// Multipliers up to which a step of band elimination is scalar, as they would not fill a register.
    /// </summary>
    public static int ScalarBandRows => Block(3, 1);

    /// <summary>
    /// Order up to which a triangle is inverted by one solve, as halving it again would save less than it costs.
    /// </summary>
    public static int TableauInverseLeaf => Block(48, 3);
}
