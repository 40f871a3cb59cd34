namespace NumLinAlg;

/// <summary>A = Vectors·diag(Values)·Vectors* for each n×n item of a batch.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class BatchHermitianEigen<T> : BatchResult where T : INumberBase<T>
{
    internal BatchHermitianEigen(MatrixBatch<double> values, MatrixBatch<T> vectors, int[] failed)
        : base(failed) => (Values, Vectors) = (values, vectors);

    /// <summary>The eigenvalues of each item, as an n×1 column in ascending order.</summary>
    public MatrixBatch<double> Values { get; }

    /// <summary>The unitary matrices whose column j is an eigenvector for value j.</summary>
    public MatrixBatch<T> Vectors { get; }
}
