using MathNet.Numerics.LinearAlgebra.Factorization;
using NumFlat;
using MathNetMatrix = MathNet.Numerics.LinearAlgebra.Double.DenseMatrix;

namespace NumLinAlg.Benchmarks;

/// <summary>
/// Enters Math.NET's managed provider and NumFlat in a row, on the input of the <see cref="Problem"/>.
/// </summary>
internal static class Peers
{
    public static void Product(Row row, int n) => Enter(row, General(n), a => _ = a * a, a => _ = a * a);

    public static void Lu(Row row, int n) => Enter(row, General(n), a => a.LU(), a => a.Lu());

    public static void Cholesky(Row row, int n) =>
        Enter(row, Inputs.PositiveDefinite<double>(n), a => a.Cholesky(), a => a.Cholesky());

    /// <summary>Both also form Q; neither can leave it out.</summary>
    public static void Qr(Row row, int n) =>
        Enter(row, General(n), a => a.QR(QRMethod.Thin), a => a.Qr(), note: " with Q");

    public static void SingularValues(Row row, int n) =>
        Enter(row, General(n), a => a.Svd(computeVectors: false), a => a.GetSingularValues());

    public static void Svd(Row row, int n) => Enter(row, General(n), a => a.Svd(), a => a.Svd());

    private static Matrix<double> General(int n) => Inputs.General<double>(n, n);

    private static void Enter(
        Row row, Matrix<double> a, Action<MathNetMatrix> mathNet, Action<Mat<double>> numFlat, string note = "")
    {
        var dense = new MathNetMatrix(a.Rows, a.Columns, Inputs.Entries(a));
        var flat = new Mat<double>(a.Rows, a.Columns, a.Rows, Inputs.Entries(a));
        row.Peer($"Math.NET{note}", () => mathNet(dense));
        row.Peer($"NumFlat{note}", () => numFlat(flat));
    }
}
