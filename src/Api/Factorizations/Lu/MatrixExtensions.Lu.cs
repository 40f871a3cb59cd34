namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The LU factorization of an m×n matrix, in about 2n³/3 operations when square. A singular matrix has one too.
    /// </summary>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static LuFactorization<T> Lu<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        using var scope = Cancellation.Enter(cancellationToken);
        var scale = InputScale.CopyByColumns(a, out var factors);
        var swaps = new int[Math.Min(a.Rows, a.Columns)];
        if (!Kernels.Lu<T>(factors, swaps))
        {
            InputScale.CopyByColumns(a, out factors);
            Kernels.LuManaged<T>(factors, swaps);
        }

        return new LuFactorization<T>(factors, swaps, scale);
    }
}
