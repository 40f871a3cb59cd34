namespace NumLinAlg;

/// <summary>
/// Eigenvectors and singular vectors of one tiny real matrix by <see cref="LaneJacobi"/>, with the same matrix in every
/// lane. At these orders the time goes on waiting for square roots, so the spare lanes cost next to nothing.
/// </summary>
[SkipLocalsInit]
internal static unsafe class SmallSpectra
{
    /// <inheritdoc cref="Kernels.TryHermitianEigenSmall"/>
    [MethodImpl(Jit.Optimize)]
    public static double? TryHermitianEigen<T>(
        ReadOnlyMatrixSpan<T> a, Triangle? triangle, double tolerance, Span<double> values, Span<T> vectors)
        where T : INumberBase<T>
    {
        int n = a.Rows;
        var block = stackalloc Vector<double>[2 * n * n + n + 1];
        Vector<double>* work = Lanes.Aligned(block), v = work + n * n, spectrum = v + n * n;
        Broadcast(a, work);
        var valid = Lanes.Symmetrize(work, n, triangle, tolerance);
        double norm = NormOne(work, n);

        // The eigenvalues are kept as doubles, but what is later done with them is done in T.
        if (!FastPathLimits.IsModerate<T>(norm) || !Lanes.Any(LaneJacobi.Eigen(work, n, valid, spectrum, v)))
            return null;
        TakeFirstLane(spectrum, MatrixSpan<double>.OfColumn(values[..n]));
        TakeFirstLane(v, MatrixSpan<T>.OfColumn(vectors[..(n * n)]));
        return norm;
    }

    /// <summary>
    /// As <see cref="Kernels.Svd"/>, for thin factors; false for a matrix that needs the general method.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static bool TrySvd<T>(TallView<T> a, Span<double> values, MatrixSpan<T> u, MatrixSpan<T> v)
        where T : INumberBase<T>
    {
        int m = a.Rows, n = a.Columns;
        if (!Vector.IsHardwareAccelerated || Scalar.IsComplex<T>()) return false;
        if (n == 0 || n > Tuning.JacobiSvdOrder || m > 2 * Tuning.JacobiSvdOrder || u.Columns != n) return false;
        var block = stackalloc Vector<double>[m * n + n * n + n + 1];
        Vector<double>* left = Lanes.Aligned(block), right = left + m * n, spectrum = right + n * n;
        a.CopyTo(u, ..);
        Broadcast<T>(u, left);
        if (!Lanes.Any(LaneJacobi.Svd(left, m, n, spectrum, right))) return false;
        TakeFirstLane(spectrum, MatrixSpan<double>.OfColumn(values[..n]));
        TakeFirstLane(left, u);
        TakeFirstLane(right, v);
        return true;
    }

    [MethodImpl(Jit.Inline)]
    private static double NormOne(Vector<double>* a, int order)
    {
        double norm = 0;
        for (int j = 0; j < order; j++)
        {
            double sum = 0;
            for (int i = 0; i < order; i++) sum += Math.Abs(*(double*)a++);
            norm = double.MaxNative(norm, sum);
        }

        return norm;
    }

    [MethodImpl(Jit.Inline)]
    private static void Broadcast<T>(ReadOnlyMatrixSpan<T> a, Vector<double>* target) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            foreach (T entry in a.Column(j)) *target++ = new(Scalar.Real(entry));
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void TakeFirstLane<T>(Vector<double>* source, MatrixSpan<T> a) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            foreach (ref T entry in a.Column(j)) entry = Scalar.FromReal<T>(*(double*)source++ + 0.0);
        }
    }
}
