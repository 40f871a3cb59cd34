namespace NumLinAlg;

/// <summary>
/// The fast paths of <c>Eigen</c> and <c>HermitianEigen</c>, which allocate only the result. Each gives null for
/// anything but an ordinary small real matrix, and so leaves every error to the general path.
/// </summary>
internal static class FastEigen
{
    public static HermitianEigenFactorization<T>? Hermitian<T>(Matrix<T>? a, Triangle? triangle)
        where T : INumberBase<T>
    {
        if (a is null || a.Rows != a.Columns || !Kernels.IsSmallHermitianEigen<T>(a.Rows)) return null;
        if (triangle is not (null or Triangle.Lower or Triangle.Upper)) return null;
        int n = a.Rows;
        var (values, vectors) = (new double[n], new T[n * n]);
        double tolerance = Symmetry.DefaultTolerance<T>(n);
        return Kernels.TryHermitianEigenSmall(a.AsReadOnlySpan(), triangle, tolerance, values, vectors) is { } norm
            ? new(new(vectors, n, n, n), values, exponent: 0, norm)
            : null;
    }

    /// <summary>For a square matrix. The vectors of the result are empty unless they are wanted.</summary>
    public static EigenFactorization? General<T>(Matrix<T> a, bool wantVectors) where T : INumberBase<T>
    {
        if (!Kernels.IsSmallEigen<T>(a.Rows) || HasMirroredModuli<T>(a)) return null;
        int columns = wantVectors ? a.Rows : 0;
        var (values, vectors) = (new Complex[a.Rows], Matrix.Uninitialized<Complex>(columns, columns));
        return Kernels.TryEigenSmall<T>(a, values, vectors) ? new(values, vectors) : null;
    }

    /// <summary>Whether the matrix may be symmetric or skew-symmetric, which have methods of their own.</summary>
    private static bool HasMirroredModuli<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = j + 1; i < a.Rows; i++)
            {
                if (Scalar.Abs(a.At(i, j)) != Scalar.Abs(a.At(j, i))) return false;
            }
        }

        return true;
    }
}
