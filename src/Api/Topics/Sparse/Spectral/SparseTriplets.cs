namespace NumLinAlg;

/// <summary>The largest singular triplets of a sparse matrix with entries near 1.</summary>
internal static class SparseTriplets
{
    /// <summary>So many triplets of 2^exponent·A.</summary>
    public static PartialSvd<T> Largest<T>(SparseMatrix<T> a, int exponent, int count, double tolerance, int seed)
        where T : INumberBase<T>
    {
        var found = SparseEigenpairs<T>.TryByProducts(
            limit => Krylov.LargestTriplets(new SparseOperator<T>(a), exponent, count, tolerance, seed, 2 * limit),
            () => Augmented(a), count);
        if (found is not null) return found;

        // The values crowd together. They are the largest eigenvalues of [0 A; A* 0], whose eigenvectors are [u; v].
        var vectors = SparseEigenpairs<T>.ByShifting(Augmented(a), 0, count, largest: true, tolerance, seed).Vectors;
        var right = vectors[a.Rows.., ..].Qr().Q;
        var projected = PartialSvd<T>.Of(a * right, 0, count);
        return new(projected.U, projected.Values, right * projected.V, exponent);
    }

    private static SparseMatrix<T> Augmented<T>(SparseMatrix<T> a) where T : INumberBase<T>
    {
        int order = SparsePattern.CheckedCount((long)a.Rows + a.Columns);
        int[] starts = [.. new int[a.Rows], .. a.Pattern.Starts];
        var upper = new SparseMatrix<T>(new SparsePattern(order, starts, a.Pattern.Indices), a.Entries);
        return upper + upper.ConjugateTranspose();
    }
}
