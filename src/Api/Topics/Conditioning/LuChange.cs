namespace NumLinAlg;

/// <summary>The first-order changes in the LU factors: ΔL·U + L·ΔU = P·ΔA·Q.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class LuChange<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _lower, _upper;

    internal LuChange(Matrix<T> lower, Matrix<T> upper) => (_lower, _upper) = (lower, upper);

    /// <summary>ΔL, which is zero on and above the diagonal.</summary>
    public Matrix<T> L => _lower.Lend();

    /// <summary>ΔU, which is upper triangular.</summary>
    public Matrix<T> U => _upper.Lend();
}
