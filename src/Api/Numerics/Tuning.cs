namespace NumLinAlg;

/// <summary>Block sizes and thresholds of the managed kernels, which tests can shrink.</summary>
internal static partial class Tuning
{
    /// <summary>
    /// Set at start-up by the <c>NumLinAlg.TinyBlocks</c> switch of <see cref="AppContext"/>, for tests: small matrices
    /// then reach every level of blocking, every ragged edge and the worker threads.
    /// </summary>
    public static readonly bool TinyBlocks = AppContext.TryGetSwitch("NumLinAlg.TinyBlocks", out bool on) && on;

    /// <summary>The least work, on one core, that pays for handing a task to another thread.</summary>
    public static double MicrosecondsPerTask => TinyBlocks ? 0.05 : 6;

    /// <summary>A block size: the tuned value, or the tiny one under <see cref="TinyBlocks"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Block(int tuned, int tiny) => TinyBlocks ? tiny : tuned;

    /// <summary>
    /// The panel width for LU and Cholesky: wide enough for fast products, narrow enough to share out.
    /// </summary>
    public static int PanelWidth<T>(int order) =>
        Block(
            order < 200 ? 24 : order < 700 ? 48 : order < 1600 || Scalar.IsComplex<T>() ? 96 : order < 3000 ? 144 : 192,
            5);
}
