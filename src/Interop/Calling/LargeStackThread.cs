using System.Diagnostics.CodeAnalysis;

namespace NumLinAlg;

/// <summary>
/// Makes native calls for threads whose own stack is too small. There are never more of these threads than there have
/// been calls at once, which <see cref="CallGate"/> bounds. When the system refuses another, callers take turns.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The threads and their signals last as long as the process.")]
internal sealed unsafe class LargeStackThread
{
    /// <summary>OpenBLAS's threaded LU recurses about seven deep with up to 800 KB a frame.</summary>
    public const int NativeNeed = 7 << 20;

    private const int Size = 32 << 20;

    private static readonly Stack<LargeStackThread> s_idle = new();
    private static bool s_anyStarted;

    private readonly SemaphoreSlim _posted = new(0), _finished = new(0);
    private Invocation* _call;

    private LargeStackThread() =>
        new Thread(Serve, Size) { IsBackground = true, Name = "NumLinAlg native" }.UnsafeStart();

    /// <summary>Makes sure of one such thread, and tells whether the system allowed it.</summary>
    public static bool TryReserve()
    {
        lock (s_idle) return s_anyStarted || TryAdd();
    }

    public static void Run(Invocation* call)
    {
        // A library that was loaded without one is held to a single thread, on which it needs little stack.
        if (Take() is not { } thread)
        {
            call->Run();
            return;
        }

        thread._call = call;
        Uninterrupted.Run(thread._posted, static posted => posted.Release());

        // The routine is writing to the caller's memory, so not even Thread.Interrupt may end this wait.
        Uninterrupted.Run(thread._finished, static finished => finished.Wait());
        Uninterrupted.Run(thread, GiveBack);
    }

    private static LargeStackThread? Take()
    {
        lock (s_idle)
        {
            while (s_idle.Count == 0 && !TryAdd())
            {
                if (!s_anyStarted) return null;
                Monitor.Wait(s_idle);
            }

            return s_idle.Pop();
        }
    }

    private static void GiveBack(LargeStackThread thread)
    {
        lock (s_idle)
        {
            s_idle.Push(thread);
            Monitor.PulseAll(s_idle);
        }
    }

    private static bool TryAdd()
    {
        try
        {
            s_idle.Push(new LargeStackThread());
            return s_anyStarted = true;
        }
        catch (Exception refusal) when (refusal is OutOfMemoryException or ThreadStartException)
        {
            return false;
        }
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
