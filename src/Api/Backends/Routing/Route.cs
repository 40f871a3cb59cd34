namespace NumLinAlg;

/// <summary>
/// Decides who does a piece of work. Its volume is the product of the three lengths that its loops run over: m·n·k for
/// a product, m·n·min(m, n) for a factorization, and 0 if there is nothing to do.
/// </summary>
internal static class Route
{
    /// <summary>Up to here <see cref="Backend.Auto"/> keeps real products and triangular solves managed.</summary>
    private const long TinyVolume = 32 * 32 * 32;

    /// <summary>The same for complex ones, which are more work and which a library wins sooner.</summary>
    private const long TinyComplexVolume = 8 * 8 * 8;

    private const int ThinLength = 16;

    // Once set it stays set, as a task started inside a scope can outlive it.
    private static bool s_nativeExpected = Backend.Default.InsistsOnNative;

    /// <summary>Called before a native backend comes into force anywhere.</summary>
    public static void ExpectNative() => Volatile.Write(ref s_nativeExpected, true);

    /// <summary>
    /// Whether work may go straight to its managed kernel, uncounted. This takes a nanosecond or two.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static bool IsDirect(long volume) =>
        volume <= TinyVolume && !Telemetry.IsOn && !(s_nativeExpected && Backend.Current.InsistsOnNative);

    /// <summary><see cref="IsDirect(long)"/> for a product or a triangular solve.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool IsDirect<T>(long volume) => volume <= LargestDirect<T>() && IsDirect(volume);

    /// <summary>Whether managed code may take a whole operation: no library was asked for by name.</summary>
    public static bool AllowsManaged
    {
        [MethodImpl(Jit.Inline)]
        get => !s_nativeExpected || Team.InTask || !Backend.Current.InsistsOnNative;
    }

    /// <summary>The native routine for the work, or null if it falls to managed code.</summary>
    /// <param name="operation">What is to be done.</param>
    /// <param name="volume">How much of it there is.</param>
    /// <param name="narrowest">The least of the lengths that its loops run over, where they can differ.</param>
    /// <exception cref="BackendUnavailableException">The environment names a backend that is missing.</exception>
    public static NativeRoutine<T>? ToNative<T>(Operation operation, long volume, int narrowest = int.MaxValue)
        where T : INumberBase<T>
    {
        // A task of a parallel job has one core, and must give the same result on whichever thread it runs.
        if ((volume <= AutoPlan.AlwaysManagedVolume && !s_nativeExpected) || Team.InTask) return null;

        // Asking the plans first is quicker than finding the backend in force, and loads no library in vain.
        bool planned = !IsThin(volume, narrowest)
            && (AutoUses<T>(Vendor.OpenBlas, operation, volume) || AutoUses<T>(Vendor.Mkl, operation, volume));
        if (!planned && !s_nativeExpected) return null;
        var backend = Backend.Current;
        if (backend == Backend.Auto && !planned) return null;
        if (backend.Available().Choice?.Lapack is not { } lapack || volume == 0) return null;
        var vendor = lapack.Library.Identity.Vendor;
        if (backend == Backend.Auto && !(SuitsAuto(lapack) && AutoUses<T>(vendor, operation, volume))) return null;

        var routine = new NativeRoutine<T>(lapack, operation, volume);
        if (lapack.Find<T>(operation) != 0 && !lapack.Library.Gate.IsClosed) return routine;
        routine.Decline();
        return null;
    }

    /// <summary>Whether a plan gives the library work of this volume that does not go straight to its kernel.</summary>
    public static bool PlansNative<T>(AutoPlan plan, Operation operation, long volume) =>
        !(volume <= LargestDirect<T>()
            && operation is Operation.Multiply or Operation.MultiplyVector or Operation.SolveTriangular)
        && plan.PrefersNative<T>(operation, volume);

    /// <summary>Auto passes over a library on one thread, unless managed code could do no more at once.</summary>
    public static bool SuitsAuto(Lapack lapack)
    {
        var threading = lapack.Library.Identity.Threading;
        if (threading.MostThreads > 1 || Environment.ProcessorCount == 1) return true;
        return Team.Size == 1 && threading.MostCalls > 1;
    }

    /// <summary>Admits managed work, which lasts until the result is disposed.</summary>
    /// <exception cref="OperationCanceledException">The operation was cancelled while it waited.</exception>
    public static CallScope ToManaged(Operation operation, long volume) =>
        volume <= TinyVolume && !Telemetry.IsOn ? default : new(operation, "managed", volume);

    /// <summary>The volume of a factorization.</summary>
    [MethodImpl(Jit.Inline)]
    public static long Volume(int rows, int columns) => (long)rows * columns * Math.Min(rows, columns);

    [MethodImpl(Jit.Inline)]
    private static long LargestDirect<T>() => Scalar.IsComplex<T>() ? TinyComplexVolume : TinyVolume;

    // What was measured is a managed kernel as a whole, so the calls that it makes in turn stay managed.
    private static bool AutoUses<T>(Vendor library, Operation operation, long volume)
    {
        var plan = AutoPlan.For(library);
        return PlansNative<T>(plan, operation, volume) && !(plan.IsMeasured && CallScope.IsOpen);
    }

    // The tables are for square matrices. Work such as a solve for one vector is limited by memory instead, and the
    // managed kernels do it without packing.
    private static bool IsThin(long volume, int narrowest) =>
        narrowest < ThinLength && volume > 8L * narrowest * narrowest * narrowest;
}
