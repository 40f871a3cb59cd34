namespace NumLinAlg;

/// <summary>Asks the operating system how much of this thread's stack is left, which .NET does not tell.</summary>
internal static unsafe class ThreadStack
{
    private static readonly nuint s_unknown = nuint.MaxValue;

    [ThreadStatic]
    private static nuint t_lowest;

    /// <summary>False too where the answer cannot be had.</summary>
    public static bool HasRoom(int bytes)
    {
        if (t_lowest == 0) t_lowest = LowestAddress();
        nuint here = (nuint)(&bytes);
        return here > t_lowest && here - t_lowest >= (nuint)bytes;
    }

    // Threads on Windows and macOS are too small by default, so there it is not worth asking.
    private static nuint LowestAddress()
    {
        var self = (delegate* unmanaged<nint>)Posix.Find("pthread_self");
        var describe = (delegate* unmanaged<nint, void*, int>)Posix.Find("pthread_getattr_np");
        var readStack = (delegate* unmanaged<void*, nuint*, nuint*, int>)Posix.Find("pthread_attr_getstack");
        var destroy = (delegate* unmanaged<void*, int>)Posix.Find("pthread_attr_destroy");
        if (self is null || describe is null || readStack is null || destroy is null) return s_unknown;

        // A pthread_attr_t takes at most 64 bytes.
        long* attributes = stackalloc long[32];
        if (describe(self(), attributes) != 0) return s_unknown;
        nuint lowest, size;
        bool known = readStack(attributes, &lowest, &size) == 0 && lowest != 0;
        destroy(attributes);
        return known ? lowest : s_unknown;
    }
}
