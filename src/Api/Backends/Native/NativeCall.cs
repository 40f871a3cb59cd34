namespace NumLinAlg;

/// <summary>
/// A turn in a native library. Rent workspace only while holding one, so that waiting callers hold none.
/// </summary>
internal readonly unsafe ref struct NativeCall<T> where T : INumberBase<T>
{
    /// <summary>Leaves room within 32 bits for the panels that LAPACK adds to its least workspace.</summary>
    public const int MostWorkspace = 3 << 29;

    // Work shorter than the first gains nothing from threads. Work longer than the second takes them whenever there
    // are cores to spare; in between it does so only when no other caller has been about.
    private const long ThreadedVolume = 64 * 64 * 64, LongVolume = 1000 * 1000 * 1000;

    private readonly NativeRoutine<T> _routine;
    private readonly CallScope _scope;
    private readonly int _wanted, _threads;

    public NativeCall(NativeRoutine<T> routine, long volume)
    {
        _routine = routine;
        Cancellation.ThrowIfRequested();
        _scope = new CallScope(routine.Operation, routine.Lapack.Name, volume);
        try
        {
            _wanted = volume >= LongVolume || (volume >= ThreadedVolume && Team.OtherCallers == 0) ? Team.Size : 1;
            _threads = routine.Lapack.Library.Gate.Enter(_wanted, Cancellation.Token);
            if (_threads > 1) Team.Rest();
        }
        catch
        {
            _scope.Dispose();
            throw;
        }
    }

    /// <summary>
    /// The unused entries that must follow a vector with this stride. The zgemv of OpenBLAS 0.3.21 reads one step past
    /// the end of x, which ends the process if that is on an unmapped page; LAPACK hands it the rows of its matrices.
    /// </summary>
    public static int Spare(int stride) => Scalar.IsComplex<T>() ? stride : 0;

    /// <summary>Calls the routine, with the arguments in the order of its manual page.</summary>
    public void Invoke(params ReadOnlySpan<FortranArgument> arguments) =>
        _routine.Lapack.Library.Call(_routine.Lapack.Find<T>(_routine.Operation), _threads, arguments);

    /// <summary>Calls a routine whose last argument is INFO, which is left out here and returned: 0 or more.</summary>
    public int InvokeForStatus(params ReadOnlySpan<FortranArgument> arguments)
    {
        int status = 0;
        Span<FortranArgument> all = stackalloc FortranArgument[arguments.Length + 1];
        arguments.CopyTo(all);
        all[^1] = &status;
        Invoke(all);
        return status >= 0 ? status : throw new InvalidOperationException(
            $"{Lapack.NameOf<T>(_routine.Operation)} in {_routine.Lapack.Library.Path} " +
            $"rejected its argument {-status}.");
    }

    /// <summary>
    /// Calls a routine whose arguments end with WORK, LWORK and INFO: first to ask how much workspace it would like.
    /// </summary>
    /// <param name="least">The least workspace that the manual allows, up to <see cref="MostWorkspace"/>.</param>
    /// <param name="stride">The longest column of any matrix that it keeps there; see <see cref="Spare"/>.</param>
    /// <param name="leading">The arguments before WORK.</param>
    /// <param name="trailing">Any between LWORK and INFO.</param>
    public int InvokeWithWorkspace(
        long least, int stride, scoped ReadOnlySpan<FortranArgument> leading,
        params ReadOnlySpan<FortranArgument> trailing)
    {
        int at = leading.Length;
        Span<FortranArgument> all = stackalloc FortranArgument[at + 2 + trailing.Length];
        leading.CopyTo(all);
        trailing.CopyTo(all[(at + 2)..]);

        T wish = T.Zero;
        all[at] = &wish;
        all[at + 1] = -1;
        InvokeForStatus(all);

        // A float cannot hold every integer above 2²⁴, and may have been rounded down. A wish beyond 32 bits has
        // wrapped round to anything at all.
        double asked = Math.Ceiling(Scalar.Real(wish) * (Scalar.Real(wish) < 1 << 24 ? 1 : 1 + 2 * Scalar.Eps<T>()));
        int length = (int)Math.Max(asked <= MostWorkspace ? Math.Max(asked, least) : least, 1);
        using var work = new Scratch<T>(length + Spare(stride));
        all[at] = work.Pointer;
        all[at + 1] = length;
        return InvokeForStatus(all);
    }

    public void Dispose()
    {
        _routine.Lapack.Library.Gate.Leave(_wanted);
        _scope.Dispose();
    }
}
