namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The factorization P·A·Pᵀ = L·D·L* of a Hermitian matrix, definite, indefinite or singular, in n³/3 operations.
    /// Bounded Bunch–Kaufman pivoting (Ashcraft, Grimes and Lewis 1998) keeps every |lᵢⱼ| below 2.79.
    /// </summary>
    /// <param name="a">An n×n matrix that is Hermitian to rounding, unless a triangle is named.</param>
    /// <param name="triangle">The half to read; the other is then ignored.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The matrix is not square, not Hermitian or not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    /// <exception cref="OverflowException">The factors grow out of range.</exception>
    public static LdlFactorization<T> Ldl<T>(
        this Matrix<T> a, Triangle? triangle = null, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var factors = Symmetry.HermitianCopy(a, triangle);
        var scale = InputScale.ScaleHermitian<T>(factors);
        T[] diagonal = factors.Diagonal();
        var subdiagonal = new T[a.Rows];
        var swaps = new int[a.Rows];
        Kernels.Ldl<T>(factors, subdiagonal, swaps);

        // Each row of L takes part in a later pivot, so any overflow shows in D.
        if (!double.IsFinite(Math.Max(Vectors.MaxPart<T>(factors.Diagonal()), Vectors.MaxPart<T>(subdiagonal))))
            throw new OverflowException("The LDL factors overflow. Scale the matrix down, or use Qr.");
        return new LdlFactorization<T>(factors, subdiagonal, swaps, scale, diagonal);
    }
}
