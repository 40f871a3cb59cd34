namespace NumLinAlg;

/// <summary>The outcome of an operation on a <see cref="MatrixBatch{T}"/>, in which single items may fail.</summary>
public abstract class BatchResult
{
    private readonly int[] _failed;

    private protected BatchResult(int[] failed) => _failed = failed;

    /// <summary>
    /// The indices of the items that failed, in ascending order; all their entries in this result are NaN. The same
    /// method on the item alone throws an exception that gives the cause.
    /// </summary>
    public int[] Failed => [.. _failed];
}
