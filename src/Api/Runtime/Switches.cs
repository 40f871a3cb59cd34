namespace NumLinAlg;

/// <summary>
/// The library's <see cref="AppContext"/> switches. They are read once; tests and benchmarks may set some.
/// </summary>
internal static class Switches
{
    /// <summary>
    /// For tests: shrinks every block size, so that small matrices reach every level of blocking, every ragged edge and
    /// the worker threads.
    /// </summary>
    public static readonly bool TinyBlocks = IsOn("NumLinAlg.TinyBlocks");

    /// <summary>
    /// Whether <see cref="ResultArrays"/> keeps a result alive, so that the heap below it stays mapped.
    /// </summary>
    public static bool RetainHeap { get; set; } = !IsOn("NumLinAlg.DisableHeapRetention");

    /// <summary>Whether fresh blocks of memory are announced to Linux; see <see cref="Pages"/>.</summary>
    public static bool AdvisePages { get; set; } = !IsOn("NumLinAlg.DisablePageAdvice");

    private static bool IsOn(string name) => AppContext.TryGetSwitch(name, out bool on) && on;
}
