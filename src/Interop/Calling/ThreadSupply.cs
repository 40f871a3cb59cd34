using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Keeps a native library from asking for more threads than the system will give, as under a container's limit on
/// processes. When OpenBLAS is refused one, it raises SIGINT if it is loading and later waits for that thread for ever;
/// OpenMP ends the process. Only Linux sets such limits in practice, and elsewhere this class does nothing.
/// </summary>
internal static unsafe class ThreadSupply
{
    /// <summary>
    /// Loads OpenBLAS so that it starts no threads. It starts one for each processor that the loading thread may run
    /// on, so that thread is held to a single processor meanwhile. Setting a variable would race with other threads.
    /// </summary>
    public static nint LoadWithoutThreads(Func<nint> load)
    {
        if (!OperatingSystem.IsLinux()) return load();

        // Each new .NET thread copies the main thread's processors, so that one is narrowed only as a last resort.
        Task<nint> loading;
        try
        {
            loading = Task.Factory.StartNew(
                () => OnOneProcessor(load), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        catch (TaskSchedulerException)
        {
            return OnOneProcessor(load);
        }

        return loading.GetAwaiter().GetResult();
    }

    /// <summary>
    /// How many more threads the system gives, up to <paramref name="wanted"/>. They are started just as a library
    /// would start them, all wait on one semaphore, and are gone again when this returns.
    /// </summary>
    public static int Available(int wanted)
    {
        var start = (delegate* unmanaged<nint*, void*, nint, void*, int>)Posix.Find("pthread_create");
        var initialize = (delegate* unmanaged<void*, int, uint, int>)Posix.Find("sem_init");
        var post = (delegate* unmanaged<void*, int>)Posix.Find("sem_post");
        nint wait = Posix.Find("sem_wait");
        if (start is null || initialize is null || post is null || wait == 0) return wanted;

        // A sem_t takes at most 32 bytes.
        long* semaphore = stackalloc long[8];
        initialize(semaphore, 0, 0);
        List<(nint Handle, int Clock)> threads = new(wanted);
        nint handle;
        while (threads.Count < wanted && start(&handle, null, wait, semaphore) == 0)
            threads.Add((handle, ClockOf(handle)));

        for (int i = 0; i < threads.Count; i++) post(semaphore);
        foreach (var thread in threads) AwaitRemoval(thread.Handle, thread.Clock);
        return threads.Count;
    }

    private static nint OnOneProcessor(Func<nint> load)
    {
        const int MaskBytes = 1024;
        var getMask = (delegate* unmanaged<int, nuint, byte*, int>)Posix.Find("sched_getaffinity");
        var setMask = (delegate* unmanaged<int, nuint, byte*, int>)Posix.Find("sched_setaffinity");
        byte* allowed = stackalloc byte[MaskBytes], single = stackalloc byte[MaskBytes];
        if (getMask is null || setMask is null || getMask(0, MaskBytes, allowed) != 0) return load();

        int first = new Span<byte>(allowed, MaskBytes).IndexOfAnyExcept((byte)0);
        new Span<byte>(single, MaskBytes).Clear();
        single[first] = (byte)(1 << BitOperations.TrailingZeroCount(allowed[first]));
        setMask(0, MaskBytes, single);
        try
        {
            return load();
        }
        finally
        {
            setMask(0, MaskBytes, allowed);
        }
    }

    private static int ClockOf(nint thread)
    {
        int clock = 0;
        ((delegate* unmanaged<nint, int*, int>)Posix.Find("pthread_getcpuclockid"))(thread, &clock);
        return clock;
    }

    // A thread counts against the limit for a moment after it is joined: until its CPU clock can no longer be read.
    private static void AwaitRemoval(nint thread, int clock)
    {
        ((delegate* unmanaged<nint, void*, int>)Posix.Find("pthread_join"))(thread, null);
        var read = (delegate* unmanaged<int, long*, int>)Posix.Find("clock_gettime");
        long* time = stackalloc long[2];
        var waited = Stopwatch.StartNew();
        while (read(clock, time) == 0 && waited.ElapsedMilliseconds < 100) Thread.Yield();
    }
}
