namespace NumLinAlg;

/// <summary>A = U·diag(Values)·V* for each m×n item of a batch, with k = min(m, n).</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class BatchSvd<T> : BatchResult where T : INumberBase<T>
{
    internal BatchSvd(MatrixBatch<T> u, MatrixBatch<double> values, MatrixBatch<T> v, int[] failed)
        : base(failed) => (U, Values, V) = (u, values, v);

    /// <summary>The left singular vectors of each item, as k orthonormal columns.</summary>
    public MatrixBatch<T> U { get; }

    /// <summary>The singular values of each item, as a k×1 column in descending order.</summary>
    public MatrixBatch<double> Values { get; }

    /// <summary>The right singular vectors of each item, as k orthonormal columns.</summary>
    public MatrixBatch<T> V { get; }
}
