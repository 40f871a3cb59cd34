namespace NumLinAlg;

/// <summary>
/// A backend that was asked for cannot be used. The message lists each place tried and why it failed.
/// </summary>
public sealed class BackendUnavailableException : InvalidOperationException
{
    internal BackendUnavailableException(string request, IReadOnlyList<string> failures)
        : base(string.Join(Environment.NewLine,
        [
            $"The backend '{request}' is not available. Tried:",
            .. failures.Select(failure => $"  {failure}"),
            "A backend is auto, managed, openblas, mkl or the path of a library; auto and managed always work.",
        ]))
    {
    }
}
