namespace NumLinAlg.Benchmarks;

/// <summary>
/// The share of a call that only one thread can do, which by Amdahl's law limits it on many cores. The work is divided
/// for 16 threads and done on one; see <see cref="SerialClock"/>.
/// </summary>
internal sealed class SerialShare : ITopic
{
    private const int Order = 4000, Threads = 16;

    public IEnumerable<Comparison> Comparisons() =>
    [
        Share("Product", Target.AtMost(0.03), Problem.Product<double>),
        Share("LU", Target.AtMost(0.03), Problem.Lu<double>),
        Share("Cholesky", Target.AtMost(0.03), Problem.Cholesky<double>),
        Share("QR", Target.AtMost(0.03), Problem.Qr<double>),
        Share("Hermitian eigenvectors", Target.None, Problem.HermitianEigen),
    ];

    private static Comparison Share(string name, Target target, Func<int, Problem> pose) =>
        new("Serial share", $"{name}, n = {Order}", target, row =>
        {
            var call = pose(Order).Ours;
            double SerialSeconds()
            {
                // MaxThreads stops at the number of cores. The next row sets it anew.
                Team.Size = Threads;
                return SerialClock.Measure(call);
            }

            row.Contenders.Add(new("ours", Role.Ours, () => SerialSeconds(), Backend.Managed.Use)
            {
                OwnClock = calls => calls * SerialSeconds(),
            });
            row.Baseline("the whole call", () => SerialSeconds(), Backend.Managed);
        })
        {
            Rounds = 1,
        };
}
