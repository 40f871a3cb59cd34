namespace NumLinAlg;

/// <summary>
/// The routine that <see cref="Route"/> has chosen for one piece of work. Its user either enters it, or declines input
/// that native code would mishandle. Native code must never see an invalid argument: some libraries end the process.
/// </summary>
internal readonly struct NativeRoutine<T>(Lapack lapack, Operation operation, long volume) where T : INumberBase<T>
{
    public Lapack Lapack => lapack;

    public Operation Operation => operation;

    /// <summary>Waits for a turn in the library.</summary>
    /// <exception cref="OperationCanceledException">The operation was cancelled first.</exception>
    public NativeCall<T> Enter() => new(this, volume);

    /// <summary>Counts a fallback to managed code, and returns false.</summary>
    public bool Decline()
    {
        Telemetry.CountFallback(operation, lapack.Name);
        return false;
    }

    /// <summary>
    /// Whether a workspace of some dozens of entries for each of so many rows or columns has a 32-bit size.
    /// </summary>
    public static bool FitsPanel(int length) => length <= 1 << 23;
}
