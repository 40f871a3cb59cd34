namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The factorization P·A·Q = L·U of an m×n matrix, in about 2n³/3 operations when square. With pivoting every
    /// matrix has one, singular or not. Without, a matrix that has many gets one of them.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="pivoting">How to choose the pivots.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    /// <exception cref="SingularMatrixException">
    /// Without pivoting, there are no factors; the exception names the first leading block that is singular.
    /// </exception>
    /// <exception cref="OverflowException">The factors grow out of range, which rook pivoting avoids.</exception>
    public static LuFactorization<T> Lu<T>(
        this Matrix<T> a, Pivoting pivoting = Pivoting.Partial, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        if ((uint)pivoting > (uint)Pivoting.Complete) Require.Defined(pivoting);
        using var scope = Cancellation.Enter(cancellationToken);
        using var admission = Kernels.Admit(a);
        return LuDriver.Factor(a, pivoting) ?? throw LuDriver.Overflow(pivoting);
    }
}
