namespace NumLinAlg;

// Routines for many small matrices at once, which are managed on every backend. Each is given as many items as `done`
// has entries, all false, and sets those that it has finished. It leaves alone any shape or type that it does not
// suit, and any item that is not finite, is extremely scaled or is near a refusal. The output of such an item is
// undefined, and the caller must work on it alone. Inputs are not changed.
internal static partial class Kernels
{
    /// <summary>Admits the work on a batch, and counts it as one call, until the result is disposed.</summary>
    public static CallScope AdmitBatch(Operation operation, long volume) => Route.ToManaged(operation, volume);

    /// <summary>The product of each pair of items.</summary>
    public static void MultiplyItems<T>(Items<T> left, Items<T> right, Items<T> product, Span<bool> done)
        where T : INumberBase<T>
    {
        if (SuitLanes(left, Tuning.LaneProductOrder) && SuitLanes(right, Tuning.LaneProductOrder))
            InterleavedBatch.Multiply(left, right, product, done);
    }

    /// <summary>X = A⁻¹·B for each pair of items.</summary>
    public static void SolveItems<T>(Items<T> a, Items<T> b, Items<T> x, Span<bool> done) where T : INumberBase<T>
    {
        if (SuitLanes(a, Tuning.LaneEliminationOrder)) InterleavedBatch.Solve(a, b, x, done);
    }

    /// <summary>The inverse of each item, which is exactly symmetric if the item is.</summary>
    public static void InvertItems<T>(Items<T> a, Items<T> inverses, Span<bool> done) where T : INumberBase<T>
    {
        if (SuitLanes(a, Tuning.LaneEliminationOrder)) InterleavedBatch.Invert(a, inverses, done);
    }

    /// <summary>The determinant of each item, as a 1×1 item.</summary>
    public static void DeterminantsOfItems<T>(Items<T> a, Items<T> determinants, Span<bool> done)
        where T : INumberBase<T>
    {
        if (SuitLanes(a, Tuning.LaneEliminationOrder)) InterleavedBatch.Determinants(a, determinants, done);
    }

    /// <summary>
    /// A = L·L* for each item, from the half that is named; without one, an item must be Hermitian to the tolerance.
    /// </summary>
    public static void CholeskyOfItems<T>(
        Items<T> a, Triangle? triangle, double tolerance, Items<T> lower, Span<bool> done) where T : INumberBase<T>
    {
        if (SuitLanes(a, Tuning.LaneEliminationOrder)) InterleavedBatch.Cholesky(a, triangle, tolerance, lower, done);
    }

    /// <summary>
    /// A = V·Λ·V* for each item, with ascending values; it is read as by <see cref="CholeskyOfItems"/>.
    /// </summary>
    public static void HermitianEigenOfItems<T>(
        Items<T> a, Triangle? triangle, double tolerance, Items<double> values, Items<T> vectors, Span<bool> done)
        where T : INumberBase<T>
    {
        if (SuitLanes(a, Tuning.LaneJacobiOrder))
            InterleavedBatch.HermitianEigen(a, triangle, tolerance, values, vectors, done);
    }

    /// <summary>The thin decomposition A = U·Σ·V* of each item, with descending values.</summary>
    public static void SvdOfItems<T>(Items<T> a, Items<T> u, Items<double> values, Items<T> v, Span<bool> done)
        where T : INumberBase<T>
    {
        if (SuitLanes(a, Tuning.LaneJacobiRows) && values.Size <= Tuning.LaneJacobiOrder)
            InterleavedBatch.Svd(a, u, values, v, done);
    }

    private static bool SuitLanes<T>(Items<T> items, int longestSide) =>
        Vector.IsHardwareAccelerated && !Scalar.IsComplex<T>()
        && items.Size > 0 && Math.Max(items.Rows, items.Columns) <= longestSide;
}
