namespace NumLinAlg;

/// <summary>
/// The token of the operation running on this thread. A public method opens a scope with
/// <c>using var scope = Cancellation.Enter(cancellationToken)</c>; everything it calls, on the worker threads too, then
/// observes the token without having it passed down. A nested call without a token of its own keeps the outer one.
/// </summary>
internal static class Cancellation
{
    [ThreadStatic]
    private static CancellationToken t_token;

    public static CancellationToken Token => t_token;

    /// <summary>Long loops call this every few milliseconds; products already do.</summary>
    public static void ThrowIfRequested() => t_token.ThrowIfCancellationRequested();

    /// <summary>A pass over a matrix calls this with each column in turn; a small matrix is never checked.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Poll(int column)
    {
        if ((column & 63) == 63) ThrowIfRequested();
    }

    public static Scope Enter(CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        var outer = t_token;
        if (token.CanBeCanceled) t_token = token;
        return new Scope(outer);
    }

    public readonly ref struct Scope(CancellationToken outer)
    {
        public void Dispose() => t_token = outer;
    }
}
