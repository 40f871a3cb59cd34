namespace NumLinAlg.Benchmarks;

/// <summary>
/// Whole calls on <c>Backend.Auto</c> against the faster of the two backends that it chooses between.
/// <see cref="AutoCommand"/> does the same for every routine of the seam.
/// </summary>
internal sealed class AutoChoice : ITopic
{
    private static readonly int[] Orders = [2, 8, 32, 128, 500, 2000];

    public IEnumerable<Comparison> Comparisons() =>
    [
        .. Sweep("Product", Problem.Product<double>),
        .. Sweep("LU", Problem.Lu<double>),
        .. Sweep("Cholesky", Problem.Cholesky<double>),
        .. Sweep("QR", Problem.Qr<double>),
        .. Sweep("Pivoted QR", Problem.PivotedQr),
        .. Sweep("Singular values", Problem.SingularValues),
        .. Sweep("SVD", Problem.Svd),
        .. Sweep("Hermitian eigenvectors", Problem.HermitianEigen),
    ];

    private static IEnumerable<Comparison> Sweep(string name, Func<int, Problem> pose) =>
        Orders.Select(n => new Comparison("On Auto", $"{name}, n = {n}", Target.AtMost(1.10), row =>
        {
            var call = pose(n).Ours;
            row.Ours(call, Backend.Auto);
            row.Baseline("managed", call, Backend.Managed);
            row.Baseline("OpenBLAS", call, Backend.OpenBlas);
        }));
}
