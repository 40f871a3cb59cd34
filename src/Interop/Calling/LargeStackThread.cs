using System.Diagnostics.CodeAnalysis;

namespace NumLinAlg;

/// <summary>
/// Makes native calls for threads whose own stack is too small. There are never more of these threads than there have
/// been calls at once, which <see cref="CallGate"/> bounds.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The threads and their signals last as long as the process.")]
internal sealed unsafe class LargeStackThread
{
    /// <summary>OpenBLAS's threaded LU recurses about seven deep with up to 800 KB a frame.</summary>
    public const int NativeNeed = 7 << 20;

    private const int Size = 32 << 20;

    private static readonly Stack<LargeStackThread> s_idle = new();

    private readonly SemaphoreSlim _posted = new(0), _finished = new(0);
    private Invocation* _call;

    private LargeStackThread() =>
        new Thread(Serve, Size) { IsBackground = true, Name = "NumLinAlg native" }.UnsafeStart();

    public static void Run(Invocation* call)
    {
        LargeStackThread? thread;
        lock (s_idle) s_idle.TryPop(out thread);
        thread ??= new LargeStackThread();
        thread._call = call;
        thread._posted.Release();

        // The routine is writing to the caller's memory, so not even Thread.Interrupt may end this wait.
        Uninterrupted.Run(thread._finished, static finished => finished.Wait());
        lock (s_idle) s_idle.Push(thread);
    }

    private void Serve()
    {
        while (true)
        {
            _posted.Wait();
            _call->Run();
            _finished.Release();
        }
    }
}
