namespace NumLinAlg;

/// <summary>A = L·L* for each item of a batch.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class BatchCholesky<T> : BatchResult where T : INumberBase<T>
{
    internal BatchCholesky(MatrixBatch<T> lower, int[] failed)
        : base(failed) => L = lower;

    /// <summary>The lower triangular factors, whose diagonals are real and positive.</summary>
    public MatrixBatch<T> L { get; }
}
