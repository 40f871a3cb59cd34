namespace NumLinAlg;

/// <summary>
/// Decides who does a piece of work. Its volume is the product of the three lengths that its loops run over: m·n·k for
/// a product, m·n·min(m, n) for a factorization, and 0 if there is nothing to do.
/// </summary>
internal static class Route
{
    /// <summary>Up to here <see cref="Backend.Auto"/> always uses managed code.</summary>
    private const long TinyVolume = 32 * 32 * 32;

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

    /// <summary>The native routine for the work, or null if it falls to managed code.</summary>
    /// <exception cref="BackendUnavailableException">The environment names a backend that is missing.</exception>
    public static NativeRoutine<T>? ToNative<T>(Operation operation, long volume) where T : INumberBase<T>
    {
        // A task of a parallel job has one core, and must give the same result on whichever thread it runs.
        if ((volume <= TinyVolume && !s_nativeExpected) || Team.InTask) return null;
        var backend = Backend.Current;
        if (backend == Backend.Auto && (volume <= TinyVolume || !Crossovers.FavourNative<T>(operation, volume)))
            return null;
        if (backend.Available().Choice?.Lapack is not { } lapack || volume == 0) return null;

        // On one thread no library beats the managed kernels on several.
        if (backend == Backend.Auto && lapack.Library.Identity.Threading.MostThreads == 1 && Team.Size > 1) return null;

        var routine = new NativeRoutine<T>(lapack, operation, volume);
        if (lapack.Find<T>(operation) != 0 && !lapack.Library.Gate.IsClosed) return routine;
        routine.Decline();
        return null;
    }

    /// <summary>Admits managed work, which lasts until the result is disposed.</summary>
    /// <exception cref="OperationCanceledException">The operation was cancelled while it waited.</exception>
    public static CallScope ToManaged(Operation operation, long volume) =>
        volume <= TinyVolume && !Telemetry.IsOn ? default : new(operation, "managed", volume);

    /// <summary>The volume of a factorization.</summary>
    [MethodImpl(Jit.Inline)]
    public static long Volume(int rows, int columns) => (long)rows * columns * Math.Min(rows, columns);
}
