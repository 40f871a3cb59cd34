namespace NumLinAlg;

/// <summary>The library's <see cref="AppContext"/> switches. Each is read once, before its first use.</summary>
internal static class Switches
{
    /// <summary>
    /// For tests: shrinks every block size, so that small matrices reach every level of blocking, every ragged edge and
    /// the worker threads.
    /// </summary>
    public static readonly bool TinyBlocks = IsOn("NumLinAlg.TinyBlocks");

    private static bool IsOn(string name) => AppContext.TryGetSwitch(name, out bool on) && on;
}
