namespace NumLinAlg;

/// <summary>The solution, or the inverse, for each item of a batch.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class BatchSolution<T> : BatchResult where T : INumberBase<T>
{
    internal BatchSolution(MatrixBatch<T> x, int[] failed)
        : base(failed) => X = x;

    /// <summary>The solutions or inverses, in the order of the items.</summary>
    public MatrixBatch<T> X { get; }
}
