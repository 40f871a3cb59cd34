namespace NumLinAlg.Benchmarks;

/// <summary>
/// The ordinary methods on small matrices, with their checks and allocations, against bare calls that pay only for
/// copying their input into memory that they already have.
/// </summary>
internal sealed class SmallMatrices : ITopic
{
    public IEnumerable<Comparison> Comparisons() =>
    [
        .. new[] { 3, 5, 8 }.Select(n => Case($"Solve, n = {n}", 1.5, () => Solve<double>(n))),
        .. new[] { 16, 32, 64, 100 }.Select(n => Case($"Solve, n = {n}", 1.0, () => Solve<double>(n))),
        Case("Solve float, n = 8", 1.5, () => Solve<float>(8)),
        Case("Solve float, n = 100", 1.0, () => Solve<float>(100)),
        .. new[] { 4, 8, 32 }.Select(n => Case($"Inverse, n = {n}", 1.0, () => Problem.Inverse(n))),
        Case("Least squares, 20×3", 2.0, () => LeastSquares(20, 3)),
        Case("Least squares, 1000×10", 1.2, () => LeastSquares(1000, 10)),
        Case("Least squares, 100000×20", 1.2, () => LeastSquares(100_000, 20)),
        Case("QR, n = 8", 1.0, () => Qr(8)),
        Case("General eigenvectors, n = 8", 1.0, () => Eigen(8)),
        Case("SVD, n = 3", 0.5, () => Svd(3)),
        Case("Hermitian eigenvectors, n = 3", 0.5, () => HermitianEigen(3)),
    ];

    private static Comparison Case(string name, double ratio, Func<Problem> pose) =>
        new("Small matrices", name, Target.AtMost(ratio), row =>
        {
            var problem = pose();
            row.Ours(problem.Ours);
            row.Bare(problem.Bare);
        });

    private static Problem Solve<T>(int n)
        where T : INumberBase<T>
    {
        var (a, b) = (Inputs.General<T>(n, n), Inputs.Vector<T>(n, seed: 2));
        return new(() => a.Solve(b), lapack => Copy(Inputs.Entries(a), out var lu) + Copy(b, out var x)
            + lapack.Bind(BareLapack.For<T>("gesv"), n, 1, lu, n, new int[n], x, n, Info));
    }

    private static Problem LeastSquares(int m, int n)
    {
        var (a, b) = (Inputs.General<double>(m, n), Inputs.Vector<double>(m, seed: 2));
        return new(() => a.LeastSquares(b), lapack => Copy(Inputs.Entries(a), out var qr) + Copy(b, out var x)
            + lapack.Bind("dgels", 'N', m, n, 1, qr, m, x, m, Work<double>(), Info));
    }

    private static Problem Qr(int n)
    {
        var a = Inputs.General<double>(n, n);
        return new(() => a.Qr(), lapack => Copy(Inputs.Entries(a), out var qr)
            + lapack.Bind("dgeqrf", n, n, qr, n, new double[n], Work<double>(), Info));
    }

    private static Problem Eigen(int n)
    {
        var a = Inputs.General<double>(n, n);
        return new(() => a.Eigen(), lapack => Copy(Inputs.Entries(a), out var schur) + lapack.Bind(
            "dgeev", 'N', 'V', n, schur, n, new double[n], new double[n], new double[1], 1, new double[n * n], n,
            Work<double>(), Info));
    }

    private static Problem Svd(int n)
    {
        var a = Inputs.General<double>(n, n);
        return new(() => a.Svd(), lapack => Copy(Inputs.Entries(a), out var work) + lapack.Bind(
            "dgesdd", 'S', n, n, work, n, new double[n], new double[n * n], n, new double[n * n], n, Work<double>(),
            new int[8 * n], Info));
    }

    private static Problem HermitianEigen(int n)
    {
        var a = Inputs.Hermitian<double>(n);
        int work = 1 + (6 * n) + (2 * n * n), integers = 3 + (5 * n);
        return new(() => a.HermitianEigen(), lapack => Copy(Inputs.Entries(a), out var vectors) + lapack.Bind(
            "dsyevd", 'V', 'L', n, vectors, n, new double[n], new double[work], work, new int[integers], integers,
            Info));
    }

    /// <summary>The step that restores an input which the routine overwrites.</summary>
    private static Action Copy<T>(T[] source, out T[] copy)
    {
        var target = copy = [.. source];
        return () => source.AsSpan().CopyTo(target);
    }
}
