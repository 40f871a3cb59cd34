namespace NumLinAlg.Benchmarks;

/// <summary>The LU family beyond partial pivoting, and the Hermitian factorizations that pivot.</summary>
internal sealed class PivotingSpeed : ITopic
{
    private const string Group = "Pivoting";
    private const int Order = 1000;

    public IEnumerable<Comparison> Comparisons()
    {
        yield return new(Group, "Rook pivoting, n = 1000", Target.AtMost(3), row =>
        {
            var a = Inputs.General<double>(Order, Order);
            row.Ours(() => a.Lu(Pivoting.Rook));
            row.Baseline("partial pivoting", () => a.Lu());
        });
        yield return new(Group, "No pivoting, n = 1000", Target.None, row =>
        {
            var a = Inputs.PositiveDefinite<double>(Order);
            row.Ours(() => a.Lu(Pivoting.None));
            row.Baseline("partial pivoting", () => a.Lu());
        });
        yield return Band("Band LU and solve, n = 1000000, five diagonals", 1_000_000, 2, Target.AtMost(1.2));
        yield return Band("Band LU and solve, n = 100000, 41 diagonals", 100_000, 20, Target.None);
        yield return Band("Band LU and solve, n = 10000, 401 diagonals", 10_000, 200, Target.None);
        yield return Band("Band LU and solve, peak memory, n = 1000000", 1_000_000, 2, Target.Megabytes(100));
        yield return new(Group, "Pivoted Cholesky, n = 1000", Target.None, row =>
        {
            var a = Inputs.PositiveDefinite<double>(Order);
            row.Ours(() => a.PivotedCholesky());
            row.Bare(lapack => lapack.Bind(
                "dpstrf", 'L', Order, Fresh(a), Order, new int[Order], new int[1], -1.0, new double[2 * Order], Info));
        });
    }

    private static Comparison Band(string name, int n, int bandwidth, Target target) => new(Group, name, target, row =>
    {
        // LAPACK's layout, with room above the band for the fill.
        int height = 3 * bandwidth + 1;
        double[] storage = Inputs.Vector<double>(height * n), b = Inputs.Vector<double>(n, seed: 2);
        var a = BandMatrix.Create(n, bandwidth, bandwidth, (i, j) => storage[2 * bandwidth + i - j + j * height]);
        row.Ours(() => a.Lu().Solve(b));
        if (target.IsMemory) return;
        row.Bare(lapack => lapack.Bind(
            "dgbsv", n, bandwidth, bandwidth, 1, Fresh(storage), height, Result<int>(n), Fresh(b), n, Info));
    });
}
