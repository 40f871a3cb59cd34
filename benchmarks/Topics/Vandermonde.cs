namespace NumLinAlg.Benchmarks;

/// <summary>
/// O(n²) Vandermonde algorithms, ordering of the nodes included, against forming the matrix and using LU.
/// </summary>
internal sealed class VandermondeSpeed : ITopic
{
    private const int Order = 1000, Points = 1_000_000;

    public IEnumerable<Comparison> Comparisons() =>
    [
        Row("Interpolation", Target.TimesFaster(5),
            (v, f) => v.SolveTransposed(f), (a, f) => a.Lu().SolveTransposed(f)),
        Row("Primal solve", Target.TimesFaster(5), (v, b) => v.Solve(b), (a, b) => a.Lu().Solve(b)),
        Row("Inverse", Target.None, (v, _) => v.Inverse(), (a, _) => a.Lu().Inverse()),
        new("Vandermonde", "Cubic fit to a million timestamps", Target.None, row =>
        {
            double[] x = [.. Enumerable.Range(0, Points).Select(i => 1.7e9 + i)], y = Inputs.Vector<double>(Points, 2);
            row.Ours(() => Polynomial.Fit<double>(x, y, 3));
            row.Baseline("powers and QR", () => Matrix.Create(Points, 4, (i, k) => Math.Pow(x[i], k)).Qr().Solve(y));
        }),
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
