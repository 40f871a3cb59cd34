namespace NumLinAlg.Benchmarks;

/// <summary>Randomized and strong QR against LAPACK's pivoted QR and our own.</summary>
internal sealed class RankRevealing : ITopic
{
    public IEnumerable<Comparison> Comparisons() =>
    [
        Randomized("Randomized QR, n = 2000", Target.TimesFaster(2), 2000, null),
        Randomized("Randomized QR to rank 100, n = 4000", Target.TimesFaster(10), 4000, 100),
        Strong("Strong QR at rank 500, n = 1000", 500),
        Strong("Strong QR at rank 999, n = 1000", 999),
        Strong("Strong QR by tolerance, n = 1000", null),

        // Every column norm falls fast here, which is the worst case for skipping columns in the pivot search.
        new("Rank", "Managed pivoted QR, graded, n = 1000", Target.AtMost(1), row =>
        {
            var a = Graded(1000);
            row.Ours(() => a.PivotedQr(), Backend.Managed);
            row.Bare(lapack => Geqp3(lapack, a));
        }),
        new("Rank", "UTV adds and removes a row, n = 200", Target.None, row =>
        {
            var a = Inputs.General<double>(400, 200);
            var (utv, added, removed) = (a.Utv(keepLeft: false), Inputs.Vector<double>(200, seed: 2), a.Row(0));
            row.Ours(() => utv.AddRow(added).RemoveRow(removed));
            row.Baseline("SVD afresh", () => a.Svd());
        }),
    ];

    private static Comparison Randomized(string name, Target target, int n, int? rank) =>
        new("Rank", name, target, row =>
        {
            var a = Inputs.General<double>(n, n);
            if (rank is null) CompareTruncations(Graded(n));
            row.Ours(() => a.RandomizedQr(rank));
            row.Bare(lapack => Geqp3(lapack, a));
        });

    /// <summary>Speed counts only if the pivots are good, so the row fails when they are not.</summary>
    private static void CompareTruncations(Matrix<double> a)
    {
        double worst = TruncationErrors(a.RandomizedQr()).Zip(TruncationErrors(a.PivotedQr()), (x, y) => x / y).Max();
        string finding = $"Randomized truncation errors are at most {worst:F2} times the greedy ones.";
        if (worst > 1.5) throw new InvalidOperationException(finding);
        Console.Error.WriteLine(finding);
    }

    /// <summary>‖R₂₂‖_F at every split, from the last to the first.</summary>
    private static double[] TruncationErrors(PivotedQrFactorization<double> qr)
    {
        var (r, squares) = (qr.R, 0.0);
        return [.. Enumerable.Range(1, r.Rows).Select(k => Math.Sqrt(squares += r.Row(r.Rows - k).Sum(x => x * x)))];
    }

    private static Comparison Strong(string name, int? rank) => new("Rank", name, Target.AtMost(1.5), row =>
    {
        var a = Inputs.General<double>(1000, 1000);
        row.Ours(() => a.StrongQr(rank));
        row.Baseline("PivotedQr", () => a.PivotedQr());
    });

    private static Matrix<double> Graded(int n) =>
        Gallery.WithSingularValues<double>(
            n, n, [.. Enumerable.Range(0, n).Select(i => Math.Pow(1e-14, (double)i / n))], seed: 1);

    private static Action Geqp3(BareLapack lapack, Matrix<double> a) => lapack.Bind(
        "dgeqp3", a.Rows, a.Columns, Fresh(a), a.Rows, Fresh(new int[a.Columns]), new double[a.Columns],
        Work<double>(), Info);
}
