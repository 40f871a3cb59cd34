namespace NumLinAlg.Benchmarks;

/// <summary>
/// How far one call on the managed backend raises resident memory, with its workspace yet to be made.
/// </summary>
internal sealed class PeakMemory : ITopic
{
    private const int Order = 3000;

    // One copy of the input, and a quarter as much again for workspace.
    private static readonly Target OneCopy = Target.Megabytes(1.25 * sizeof(double) * Order * Order / 1e6);

    // Below four times the input, which is resident already and counts as one.
    private static readonly Target ThreeTallCopies = Target.Megabytes(3 * sizeof(double) * 20);

    public IEnumerable<Comparison> Comparisons() =>
    [
        Row($"LU, n = {Order}", OneCopy, Order, Problem.Lu<double>),
        Row($"Cholesky, n = {Order}", OneCopy, Order, Problem.Cholesky<double>),
        Row($"QR, n = {Order}", OneCopy, Order, Problem.Qr<double>),
        Row("SVD, n = 1500", Target.AtMost(1).OfPeakMemory(), 1500, Problem.Svd),
        Row("Thin SVD, 1000000×20", ThreeTallCopies, 1_000_000, rows => Problem.Svd(rows, 20)),
    ];

    private static Comparison Row(string name, Target target, int size, Func<int, Problem> pose) =>
        new("Memory", name, target, row =>
        {
            // A small problem first, so that compiling and loading code is not counted.
            var rehearsal = pose(150);
            using (Backend.Managed.Use()) rehearsal.Ours();
            if (BareLapack.OpenBlas is { } lapack) rehearsal.Bare(lapack)();

            var problem = pose(size);
            row.Ours(problem.Ours, Backend.Managed);
            row.Bare(BareLapack.OpenBlas, problem.Bare);
        });
}
