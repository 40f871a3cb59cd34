namespace NumLinAlg.Benchmarks;

/// <summary>The managed backend against the faster of OpenBLAS and MKL.</summary>
internal sealed class ManagedSpeed : ITopic
{
    // The peers take seconds a call beyond this order.
    private const int LargestPeerOrder = 1000;

    public IEnumerable<Comparison> Comparisons() =>
    [
        .. Products(),
        .. Factorizations("LU", Problem.Lu<double>, Peers.Lu),
        .. Factorizations("Cholesky", Problem.Cholesky<double>, Peers.Cholesky),
        .. Factorizations("QR", Problem.Qr<double>, Peers.Qr),
        .. Factorizations("Pivoted QR", Problem.PivotedQr, peers: null),
        Square("Pivoted QR, Kahan's matrix", 1000, 1.00, n => Problem.PivotedQr(Gallery.Kahan<double>(n))),
        Square("Gram product", 2000, 1.05, n => Problem.Gram(n, n)),
        Against("Gram product, 100000×50", 1.05, () => Problem.Gram(100_000, 50)),
        Against("QR, 100000×50", 1.00, () => Problem.Qr<double>(100_000, 50)),
        Square("Singular values", 1000, 1.30, Problem.SingularValues, Peers.SingularValues),
        Square("SVD", 1000, 1.30, Problem.Svd, Peers.Svd),
        Against("Thin SVD, 100000×50", 1.30, () => Problem.Svd(100_000, 50)),
        Square("Hermitian eigenvectors", 1000, 1.30, Problem.HermitianEigen),
        .. OtherType<float>("float"),
        .. OtherType<Complex>("Complex"),
    ];

    private static IEnumerable<Comparison> Products()
    {
        foreach (int n in new[] { 256, 1000, 2000 })
        {
            yield return Square("Product", n, 1.05, Problem.Product<double>, Peers.Product);
            yield return Square("Product, one thread", n, 1.05, Problem.Product<double>) with { Threads = 1 };
        }

        if (!System.Runtime.Intrinsics.X86.Avx2.IsSupported) yield break;
        yield return new("Managed", "Product, 256 bits against Haswell, n = 1000", Target.AtMost(1.15), row =>
        {
            var problem = Problem.Product<double>(1000);
            row.Ours(problem.Ours, Backend.Managed);
            row.Bare(BareLapack.OpenBlas, problem.Bare);
        })
        {
            Variables = { ["DOTNET_EnableAVX512"] = "0", ["OPENBLAS_CORETYPE"] = "Haswell" },
        };
    }

    private static IEnumerable<Comparison> Factorizations(
        string name, Func<int, Problem> pose, Action<Row, int>? peers) =>
        new[] { 100, 256, 1000, 2000 }.Select(n => Square(name, n, n < 1000 ? 1.25 : 1.00, pose, peers));

    private static IEnumerable<Comparison> OtherType<T>(string type)
        where T : INumberBase<T> =>
    [
        Square($"Product, {type}", 1000, 1.25, Problem.Product<T>),
        Square($"LU, {type}", 1000, 1.25, Problem.Lu<T>),
        Square($"Cholesky, {type}", 1000, 1.25, Problem.Cholesky<T>),
        Square($"QR, {type}", 1000, 1.25, Problem.Qr<T>),
    ];

    private static Comparison Square(
        string name, int n, double ratio, Func<int, Problem> pose, Action<Row, int>? peers = null) =>
        Against($"{name}, n = {n}", ratio, () => pose(n), n > LargestPeerOrder ? null : row => peers?.Invoke(row, n));

    private static Comparison Against(string name, double ratio, Func<Problem> pose, Action<Row>? peers = null) =>
        new("Managed", name, Target.AtMost(ratio), row =>
        {
            var problem = pose();
            row.Ours(problem.Ours, Backend.Managed);
            row.Bare(problem.Bare);
            peers?.Invoke(row);
        });
}
