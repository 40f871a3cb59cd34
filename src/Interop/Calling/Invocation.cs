namespace NumLinAlg;

/// <summary>A Fortran call with its arguments laid out, which any thread can make while the caller waits.</summary>
internal unsafe struct Invocation
{
    // Room for the longest lists, such as that of zgges: 21 arguments and the lengths of three letters.
    private const int Slots = 24;

    private nint _routine;
    private fixed long _values[Slots], _words[Slots];
    private Func<int, int>? _swapThreads;
    private int _threads;

    /// <summary>Calls a routine on a stack that is large enough for it.</summary>
    /// <param name="routine">Its address.</param>
    /// <param name="arguments">Its arguments, in the order of its manual page.</param>
    /// <param name="swapThreads">Sets the calling thread's own thread count, in a library that has one.</param>
    /// <param name="threads">That count.</param>
    public static void Make(
        nint routine, ReadOnlySpan<FortranArgument> arguments, Func<int, int>? swapThreads, int threads)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(arguments.Length, Slots);
        var call = new Invocation { _routine = routine, _swapThreads = swapThreads, _threads = threads };
        for (int i = 0; i < arguments.Length; i++)
        {
            call._values[i] = arguments[i].Value;
            call._words[i] = arguments[i].IsAddress ? arguments[i].Value : (long)(call._values + i);
        }

        // Fortran expects the length of each character argument after the last declared one, and ours are all 1.
        // Words beyond those are ignored under every C calling convention.
        for (int i = arguments.Length; i < Slots; i++) call._words[i] = 1;

        // OpenMP keeps a team for every thread that ever led one, so only our own few threads may lead.
        bool leadsTeam = swapThreads is not null && threads > 1;
        if (!leadsTeam && ThreadStack.HasRoom(LargeStackThread.NativeNeed)) call.Run();
        else LargeStackThread.Run(&call);
    }

    public readonly void Run()
    {
        int before = _swapThreads?.Invoke(_threads) ?? 0;
        fixed (long* w = _words)
        {
            ((delegate* unmanaged[Cdecl]<
                long, long, long, long, long, long, long, long, long, long, long, long,
                long, long, long, long, long, long, long, long, long, long, long, long, void>)_routine)(
                w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8], w[9], w[10], w[11],
                w[12], w[13], w[14], w[15], w[16], w[17], w[18], w[19], w[20], w[21], w[22], w[23]);
        }

        _swapThreads?.Invoke(before);
    }
}
