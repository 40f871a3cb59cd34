namespace NumLinAlg.Benchmarks;

/// <summary><see cref="MatrixBatch{T}"/> against NumPy's routines for stacked matrices, which use one thread.</summary>
internal sealed class Batches : ITopic
{
    private const int Count = 100_000;

    public IEnumerable<Comparison> Comparisons() =>
    [
        Stacked<double>("Solve", 3, Target.AtMost(0.20), Solve),
        Stacked<double>("Solve", 6, Target.AtMost(0.25), Solve),
        Stacked<double>("Solve", 12, Target.AtMost(0.40), Solve),
        Stacked<float>("Solve float", 6, Target.AtMost(0.25), Solve),
        Stacked<double>("Hermitian eigenvectors", 3, Target.AtMost(0.15), HermitianEigen),
        Stacked<double>("Hermitian eigenvectors", 8, Target.None, HermitianEigen),
        Stacked<double>("Product", 3, Target.None, (row, a) => Enter(row, a, () => _ = a * a, "a @ a")),
        Stacked<double>("Inverse", 4, Target.None, (row, a) => Enter(row, a, () => a.Inverse(), "np.linalg.inv(a)")),
        Stacked<double>(
            "Determinants", 3, Target.None, (row, a) => Enter(row, a, () => a.Determinants(), "np.linalg.det(a)")),
        Stacked<double>("Cholesky", 6, Target.None, Cholesky),
        Stacked<double>("SVD", 3, Target.None, (row, a) => Enter(row, a, () => a.Svd(), "np.linalg.svd(a)")),
    ];

    private static Comparison Stacked<T>(string name, int n, Target target, Action<Row, MatrixBatch<T>> enter)
        where T : INumberBase<T> =>
        new("Batches", $"{name}, n = {n}", target,
            row => enter(row, MatrixBatch.Wrap<T>(Inputs.Vector<T>(Count * n * n), Count, n, n)))
        {
            Rounds = 3,
        };

    private static void Solve<T>(Row row, MatrixBatch<T> a)
        where T : INumberBase<T>
    {
        var b = MatrixBatch.Wrap<T>(Inputs.Vector<T>(Count * a.Rows, seed: 2), Count, a.Rows, 1);
        row.Ours(() => a.Solve(b));
        row.Python(
            "NumPy", $"{Unpack("a", a)}; {Unpack("b", b)}", "np.linalg.solve(a, b)",
            ("a", a.AsSpan().ToArray()), ("b", b.AsSpan().ToArray()));
    }

    private static void HermitianEigen(Row row, MatrixBatch<double> general)
    {
        var a = Each(general, item => item + item.Transpose());
        Enter(row, a, () => a.HermitianEigen(), "np.linalg.eigh(a)");
    }

    private static void Cholesky(Row row, MatrixBatch<double> general)
    {
        var a = Each(general, item => (item * item.Transpose()) + Matrix.Identity<double>(item.Rows));
        Enter(row, a, () => a.Cholesky(), "np.linalg.cholesky(a)");
    }

    private static MatrixBatch<double> Each(MatrixBatch<double> batch, Func<Matrix<double>, Matrix<double>> change) =>
        MatrixBatch.From<double>([.. Enumerable.Range(0, Count).Select(k => change(batch[k]))]);

    private static void Enter(Row row, MatrixBatch<double> a, Action ours, string statement)
    {
        row.Ours(ours);
        row.Python("NumPy", Unpack("a", a), statement, ("a", a.AsSpan().ToArray()));
    }

    /// <summary>Python that turns the entries into the same matrices, in NumPy's usual layout.</summary>
    private static string Unpack<T>(string name, MatrixBatch<T> batch)
        where T : INumberBase<T> =>
        $"{name} = {name}.reshape({Count}, {batch.Columns}, {batch.Rows}).transpose(0, 2, 1).copy()";
}
