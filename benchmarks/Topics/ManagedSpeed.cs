namespace NumLinAlg.Benchmarks;

/// <summary>The managed backend against the faster of OpenBLAS and MKL.</summary>
internal sealed class ManagedSpeed : ITopic
{
    // The peers take seconds a call beyond this order, and below it starting the peak's threads would show.
    private const int PeerOrder = 1000;

    public IEnumerable<Comparison> Comparisons() => [.. Core(), .. Further(), .. CoreOnAvx2()];

    private static Comparison[] Core() =>
    [
        Square("Product", 32, 1.2, Problem.Product<double>),
        Square("Product", 64, 1.2, Problem.Product<double>),
        Square("Product", 1000, 1.05, Problem.Product<double>, Peers.Product),
        Square("Product", 2048, 1.05, Problem.Product<double>),
        Square("Product", 4000, 1.05, Problem.Product<double>),
        Square("Product, float", 2000, 1.05, Problem.Product<float>),
        Square("Product, Complex", 1000, 1.05, Problem.Product<Complex>),
        Square("Gram product", 2000, 1.05, n => Problem.Gram(n, n)),
        Against("Gram product, 100000×50", 1.05, () => Problem.Gram(100_000, 50)),
        Square("Product with a vector", 1000, 1.1, Problem.VectorProduct),
        Square("Product with a vector", 3000, 1.1, Problem.VectorProduct),
        Square("LU", 1000, 0.9, Problem.Lu<double>, Peers.Lu),
        Square("LU, Complex", 1000, 1.0, Problem.Lu<Complex>),
        Square("Complete pivoting", 1000, 0.15, Problem.CompleteLu) with { Rounds = 2 },
        Square("Inverse", 1000, 0.9, Problem.Inverse),
        Square("Cholesky", 1000, 0.9, Problem.Cholesky<double>, Peers.Cholesky),
        Square("Cholesky", 3000, 0.9, Problem.Cholesky<double>),
        Square("Cholesky, Complex", 1000, 1.0, Problem.Cholesky<Complex>),
        Square("LDL", 1000, 0.9, Problem.Ldl),
        Square("QR", 1000, 0.76, Problem.Qr<double>, Peers.Qr),
        Square("Randomized QR", 2000, 0.4, Problem.RandomizedQr),
        Square("SVD", 1000, 0.8, Problem.Svd, Peers.Svd),
        Square("Hermitian eigenvectors", 2000, 0.8, Problem.HermitianEigen) with { Rounds = 3 },
    ];

    private static Comparison[] Further() =>
    [
        Square("Product", 256, 1.05, Problem.Product<double>),
        Square("Product, one thread", 1000, 1.05, Problem.Product<double>) with { Threads = 1 },
        .. from n in (int[])[100, 256]
           from operation in new (string Name, Func<int, Problem> Pose)[]
           {
               ("LU", Problem.Lu<double>), ("Cholesky", Problem.Cholesky<double>), ("QR", Problem.Qr<double>),
           }
           select Square(operation.Name, n, 1.25, operation.Pose),
        Square("LU, float", 1000, 1.0, Problem.Lu<float>),
        Square("Cholesky, float", 1000, 1.0, Problem.Cholesky<float>),
        Square("QR, float", 1000, 1.0, Problem.Qr<float>),
        Square("QR, Complex", 1000, 1.0, Problem.Qr<Complex>),
        Against("QR, 100000×50", 1.0, () => Problem.Qr<double>(100_000, 50)),
        Square("Pivoted QR", 1000, 1.0, Problem.PivotedQr),
        Square("Pivoted QR, Kahan's matrix", 1000, 1.0, n => Problem.PivotedQr(Gallery.Kahan<double>(n))),
        Square("Pivoted QR, all ones", 1000, 1.0, n => Problem.PivotedQr(Matrix.Create(n, n, (_, _) => 1.0))),
        Square("Singular values", 1000, 1.0, Problem.SingularValues, Peers.SingularValues),
        Against("Thin SVD, 100000×50", 1.0, () => Problem.Svd(100_000, 50)),
    ];

    /// <summary>On a processor with AVX-512, the same rows with every contender held to AVX2.</summary>
    private static IEnumerable<Comparison> CoreOnAvx2() =>
        from comparison in Core()
        where System.Runtime.Intrinsics.X86.Avx512F.IsSupported || IsHeldToAvx2
        select comparison with
        {
            Group = "Managed on AVX2",
            Variables = new()
            {
                ["DOTNET_EnableAVX512"] = "0",
                ["OPENBLAS_CORETYPE"] = "Haswell",

                // Without this, those kernels crash on Zen 4 and 5; see KnownFaults.
                ["OPENBLAS_L2_SIZE"] = "512",
                ["MKL_ENABLE_INSTRUCTIONS"] = "AVX2",
            },
        };

    private static bool IsHeldToAvx2 => Environment.GetEnvironmentVariable("DOTNET_EnableAVX512") == "0";

    private static Comparison Square(
        string name, int n, double ratio, Func<int, Problem> pose, Action<Row, int>? peers = null) =>
        Against($"{name}, n = {n}", ratio, () => pose(n), (row, problem) =>
        {
            if (n == PeerOrder && !IsHeldToAvx2) peers?.Invoke(row, n);
            if (n >= PeerOrder && problem.Operations is { } count) row.Peer("FMA peak", () => FmaPeak.Run(count));
        });

    private static Comparison Against(
        string name, double ratio, Func<Problem> pose, Action<Row, Problem>? peers = null) =>
        new("Managed", name, Target.AtMost(ratio), row =>
        {
            var problem = pose();
            row.Ours(problem.Ours, Backend.Managed);
            row.Bare(problem.Bare);
            peers?.Invoke(row, problem);
        });
}
