namespace NumLinAlg;

internal static partial class Tuning
{
    /// <summary>The order up to which a Schur form gains less than a factor 2 from any number of threads.</summary>
    public const int SerialSchurOrder = 800;

    /// <summary>
    /// Columns in a panel of the Hessenberg reduction; wider ones add more work on vectors than they save.
    /// </summary>
    public static int HessenbergPanel => Block(32, 3);

    /// <summary>The trailing order that fits in the first cache, and is reduced one reflector at a time.</summary>
    public static int HessenbergUnblockedOrder => Block(64, 4);

    /// <summary>
    /// The order up to which the QR and QZ iterations chase one bulge at a time, as products do not pay.
    /// </summary>
    public static int SingleBulgeOrder => Block(60, 5);

    /// <summary>
    /// Bulges chased together. Their window has six rows for each, and should fit in the first cache.
    /// </summary>
    public static int BulgesPerChain => Block(8, 2);

    /// <summary>
    /// Rows or columns that a window's transformation multiplies at once: whole tiles, whose copy stays in cache.
    /// </summary>
    public static int WindowStrip => Block(48, 5);

    /// <summary>The least order of a tile of a Sylvester equation: about 0.2 ms of work for one thread.</summary>
    public static int SylvesterTile => Block(48, 3);

    /// <summary>Eigenvectors transformed by one product: enough for its full speed, in little workspace.</summary>
    public static int EigenvectorPanel => Block(96, 3);

    /// <summary>Columns of a triangular result found at once; narrower panels skip more zeros but run slower.</summary>
    public static int TriangularPanel => Block(64, 3);

    /// <summary>
    /// The order up to which even an easy matrix function is corrected in doubled precision, which costs under a
    /// millisecond there.
    /// </summary>
    public const int DoubledFunctionOrder = 32;

    /// <summary>The order up to which doubled precision costs a matrix function only milliseconds.</summary>
    public const int CheapDoublingOrder = 128;

    /// <summary>
    /// The factor by which a function may magnify rounding errors before it turns to doubled precision, where that is
    /// cheap. Below it, errors stay under about 1e-14.
    /// </summary>
    public const double CheaplyDoubledSensitivity = 24;

    /// <summary>The same factor where doubled precision takes several times as long as a large function.</summary>
    public const double DoubledSensitivity = 400;

    /// <summary>The order above which the doubling algorithm is quicker than QZ for a Riccati equation.</summary>
    public static int RiccatiDoublingOrder => Block(16, 3);

    /// <summary>The order up to which forming a power of a matrix costs less than estimating its norm.</summary>
    public static int ExactPowerNormOrder => Block(24, 3);

    /// <summary>
    /// Rows of the window for early deflation, which balances its cubic cost against that of a sweep.
    /// </summary>
    public static int DeflationWindow(int order) => Block(Math.Clamp((int)(1.8 * Math.Sqrt(order)), 12, 160), 4);
}
