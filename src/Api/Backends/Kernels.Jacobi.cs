namespace NumLinAlg;

internal static partial class Kernels
{
    /// <summary>
    /// Rotates the columns of X, and those of V with them, until the former are orthogonal; see
    /// <see cref="OneSidedJacobi{T}"/>. X is left with columns of length 1 or 0, and their lengths are returned, or
    /// null if the sweeps did not converge. It is managed on every backend.
    /// </summary>
    public static double[]? OrthogonalizeColumns<T>(Matrix<T> x, Matrix<T> v) where T : INumberBase<T>
    {
        using var call = Route.ToManaged(Operation.Svd, Route.Volume(x.Rows, x.Columns));
        return new OneSidedJacobi<T>(x, v).Run();
    }
}
