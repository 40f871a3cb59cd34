namespace NumLinAlg;

/// <summary>
/// Eigenvectors and singular vectors of one tiny real matrix by <see cref="LaneJacobi"/>, with the same matrix in every
/// lane. At these orders the time goes on waiting for square roots, so the spare lanes cost next to nothing. Each
/// method returns false, having written nothing, for a matrix that needs the general one.
/// </summary>
[SkipLocalsInit]
internal static unsafe class SmallSpectra
{
    /// <summary>As <see cref="Kernels.HermitianEigen"/>, with vectors.</summary>
    [MethodImpl(Jit.Optimize)]
    public static bool TryHermitianEigen<T>(MatrixSpan<T> a, Span<double> values) where T : INumberBase<T>
    {
        int n = a.Rows;
        if (!Suits<T>(n, n, Tuning.JacobiEigenOrder)) return false;
        var block = stackalloc Vector<double>[2 * n * n + n + 1];
        Vector<double>* work = Lanes.Aligned(block), v = work + n * n, spectrum = v + n * n;
        Broadcast<T>(a, work);
        var valid = Lanes.Symmetrize(work, n, Triangle.Lower, tolerance: 0);
        if (!Lanes.Any(LaneJacobi.Eigen(work, n, valid, spectrum, v))) return false;
        TakeFirstLane(spectrum, MatrixSpan<double>.OfColumn(values[..n]));
        TakeFirstLane(v, a);
        return true;
    }

    /// <summary>As <see cref="Kernels.Svd"/>, for thin factors.</summary>
    [MethodImpl(Jit.Optimize)]
    public static bool TrySvd<T>(TallView<T> a, Span<double> values, MatrixSpan<T> u, MatrixSpan<T> v)
        where T : INumberBase<T>
    {
        int m = a.Rows, n = a.Columns;
        if (!Suits<T>(m, n, Tuning.JacobiSvdOrder) || u.Columns != n) return false;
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
    private static bool Suits<T>(int rows, int columns, int mostColumns) =>
        Vector.IsHardwareAccelerated && !Scalar.IsComplex<T>()
        && columns > 0 && columns <= mostColumns && rows <= 2 * mostColumns;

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
