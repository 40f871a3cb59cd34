namespace NumLinAlg.Benchmarks;

/// <summary>Changing a Cholesky factor against making it anew, and hyperbolic QR against ordinary QR.</summary>
internal sealed class Hyperbolic : ITopic
{
    private const string Group = "Hyperbolic";
    private const int Order = 1000;

    public IEnumerable<Comparison> Comparisons() =>
    [
        AgainstRefactoring(
            "Downdate by one row, n = 1000", Target.TimesFaster(5), 1, (f, rows) => f.Downdate(rows.Row(0))),
        AgainstRefactoring("Update by one row, n = 1000", Target.None, 1, (f, rows) => f.Update(rows.Row(0))),
        AgainstRefactoring("Downdate by 16 rows, n = 1000", Target.None, 16, (f, rows) => f.Downdate(rows)),
        AgainstRefactoring("Downdate by 100 rows, n = 1000", Target.None, 100, (f, rows) => f.Downdate(0.25 * rows)),
        AgainstQr(negative: 100),
        AgainstQr(negative: 500),
        AgainstQr(negative: 1000),
    ];

    private static Comparison AgainstRefactoring(
        string name, Target target, int count, Action<CholeskyFactorization<double>, Matrix<double>> change) =>
        new(Group, name, target, row =>
        {
            Matrix<double> a = Inputs.PositiveDefinite<double>(Order),
                rows = Inputs.General<double>(count, Order, seed: 2);
            var factorization = a.Cholesky();
            row.Ours(() => change(factorization, rows));
            row.Baseline("refactoring", () => a.Cholesky());
        });

    private static Comparison AgainstQr(int negative) =>
        new(Group, $"Hyperbolic QR, 2000×500, q = {negative}", Target.AtMost(2), row =>
        {
            var signature = new Signature(2000 - negative, negative);
            var entries = Inputs.General<double>(2000, 500);
            var a = Matrix.Create(2000, 500, (i, j) => signature[i] > 0 ? entries[i, j] : entries[i, j] / 10);
            row.Ours(() => a.HyperbolicQr(signature));
            row.Baseline("ordinary QR", () => a.Qr());
        });
}
