namespace NumLinAlg.Benchmarks;

/// <summary>
/// O(n²) Vandermonde algorithms, ordering of the nodes included, against forming the matrix and using LU.
/// </summary>
internal sealed class VandermondeSpeed : ITopic
{
    private const int Order = 1000;

    public IEnumerable<Comparison> Comparisons() =>
    [
        Row("Interpolation", Target.TimesFaster(5),
            (v, f) => v.SolveTransposed(f), (a, f) => a.Lu().SolveTransposed(f)),
        Row("Primal solve", Target.TimesFaster(5), (v, b) => v.Solve(b), (a, b) => a.Lu().Solve(b)),
        Row("Inverse", Target.None, (v, _) => v.Inverse(), (a, _) => a.Lu().Inverse()),
    ];

    private static Comparison Row(
        string name, Target target, Action<VandermondeMatrix<double>, double[]> ours,
        Action<Matrix<double>, double[]> dense) =>
        new("Vandermonde", $"{name}, {Order} Chebyshev points", target, row =>
        {
            double[] nodes = [.. Enumerable.Range(0, Order).Select(j => Math.Cos((j + 0.5) * Math.PI / Order))];
            double[] values = Array.ConvertAll(nodes, Math.Exp);
            row.Ours(() => ours(Vandermonde.Of<double>(nodes, PolynomialBasis.Chebyshev), values));
            row.Baseline("dense LU", () =>
                dense(Vandermonde.Of<double>(nodes, PolynomialBasis.Chebyshev).ToMatrix(), values));
        });
}
