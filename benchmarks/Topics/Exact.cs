namespace NumLinAlg.Benchmarks;

/// <summary>The exhaustive searches, and the modular methods against fraction-free elimination on BigInteger.</summary>
internal sealed class Exact : ITopic
{
    public IEnumerable<Comparison> Comparisons() =>
    [
        Search("symmetric", positiveDefinite: false),
        Search("positive definite", positiveDefinite: true),
        Against("Determinant", 200, Target.TimesFaster(10), a => a.Determinant(), a => FractionFree.Determinant(a)),
        Against("Solve", 100, Target.None, a => a.Solve(Ones(a)), a => FractionFree.Solve(a, Ones(a))!.ToRational()),
        Against("Rank", 100, Target.None, a => a.Rank(), a => FractionFree.Rank(a)),
    ];

    private static Matrix<BigInteger> Ones(Matrix<BigInteger> a) => Matrix.Create(a.Rows, 1, (_, _) => BigInteger.One);

    private static Comparison Search(string family, bool positiveDefinite) =>
        new("Exact", $"Search of all {family} 4×4 matrices, entries 1 to 10", Target.Seconds(10), row =>
            row.Ours(() => IntegerSearch.MostIllConditioned(order: 4, min: 1, max: 10, positiveDefinite)));

    private static Comparison Against(
        string name, int n, Target target, Action<Matrix<BigInteger>> ours, Action<Matrix<BigInteger>> fractionFree) =>
        new("Exact", $"{name}, three-digit integers, n = {n}", target, row =>
        {
            var a = Gallery.RandomInteger<BigInteger>(n, n, min: -999, max: 999, seed: 1);
            row.Ours(() => ours(a));
            row.Baseline("fraction-free", () => fractionFree(a));
        });
}
