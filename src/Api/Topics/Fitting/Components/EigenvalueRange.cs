namespace NumLinAlg;

/// <summary>Consecutive eigenpairs of a Hermitian matrix, counted from the smallest.</summary>
internal static class EigenvalueRange
{
    /// <summary>The positions that a caller's range means for a matrix of this order.</summary>
    public static (int First, int Count) Checked(Range range, int order)
    {
        int first = range.Start.GetOffset(order), end = range.End.GetOffset(order);
        return 0 <= first && first <= end && end <= order
            ? (first, end - first)
            : throw new ArgumentException($"The range {range} does not lie within {order} eigenvalues.", nameof(range));
    }

    /// <summary>
    /// Reduces A, which is overwritten, to a band; finds the values by bisection and the band's vectors by inverse
    /// iteration; and transforms only those back. Null if A is zero or a vector did not converge.
    /// </summary>
    public static Eigenpairs<T>? ByInverseIteration<T>(Matrix<T> a, int first, int count) where T : INumberBase<T>
    {
        int n = a.Rows, exponent = Scaling.IntoRange<T>(a, SafeRange.Between(-8, 8));
        double[] diagonal = new double[n], beside = new double[n], values = new double[count];
        var tau = new T[n];
        int width = Kernels.HermitianBand<T>(a, count, tau, diagonal, beside);
        double norm = Vectors.MaxPart<double>(diagonal) + 2 * Vectors.MaxPart<double>(beside);
        if (norm == 0) return null;

        Kernels.TridiagonalEigenvalues(diagonal, beside.AsSpan(..^1), first, values);
        var vectors = Matrix.Uninitialized<T>(n, count);
        if (!new BandInverseIteration<T>(a, width, norm).TryFind(values, vectors)) return null;
        Kernels.ApplyQ<T>(a[width.., ..^width], tau.AsSpan(..^width), adjoint: false, vectors[width.., ..]);
        return new(Scaling.Restore(values, exponent), vectors);
    }
}
