namespace NumLinAlg;

/// <summary>
/// Where <see cref="Backend.Auto"/> uses the native library. A range is of orders; work of another shape counts as the
/// order whose cube is its volume, the product of the three lengths that its loops run over.
/// </summary>
internal static class Crossovers
{
    private static Range Never => ..0;

    private static (Range Double, Range Single, Range Complex) NativeOrders(Operation operation) => operation switch
    {
        Operation.Multiply => (Never, Never, Never),
        Operation.MultiplyVector => (Never, Never, Never),
        Operation.SolveTriangular => (Never, Never, Never),
        Operation.Lu => (64.., 64.., 64..),
        Operation.LuSolve => (Never, Never, Never),
        Operation.LuCondition => (Never, Never, Never),
        Operation.Cholesky => (64.., 64.., 64..),
        Operation.CholeskySolve => (Never, Never, Never),
        Operation.Qr => (64.., 64.., 64..),
        Operation.FormQ => (64.., 64.., 64..),
        Operation.ApplyQ => (Never, Never, Never),
        Operation.PivotedQr => (Never, Never, Never),
        Operation.Svd => (33.., 33.., 33..),
        Operation.SingularValues => (33.., 33.., 33..),
        Operation.SvdByQrIteration => (33.., 33.., 33..),
        Operation.HermitianEigen => (33.., 33.., 33..),
        Operation.HermitianEigenvalues => (33.., 33.., 33..),
        Operation.Eigen => (33.., 33.., 33..),
        _ => throw new ArgumentOutOfRangeException(nameof(operation)),
    };

    public static bool FavourNative<T>(Operation operation, long volume)
    {
        var row = NativeOrders(operation);
        var orders = typeof(T) == typeof(double) ? row.Double : typeof(T) == typeof(float) ? row.Single : row.Complex;
        return volume >= Cube(orders.Start.Value) && (orders.End.IsFromEnd || volume < Cube(orders.End.Value));
    }

    private static long Cube(long order) => order * order * order;
}
