namespace NumLinAlg.Tests;

[Collection(typeof(Alone))]
public sealed class LongOperationTests
{
    [Theory, EveryBackendAndType]
    public Task All_run_on_a_small_stack_and_reach_every_routine<T>(On<T> on) where T : INumberBase<T> =>
        RunAll<T>(on, order: 40);

    [Theory, EveryBackend, Trait("Speed", "Slow")]
    public Task A_large_order_needs_no_larger_stack(On on) => RunAll<double>(on, on.Name == "reference" ? 150 : 600);

    [Fact]
    public Task Exact_work_runs_on_a_small_stack() => Threads.Start(() =>
    {
        // The second difference matrix, whose determinant is n + 1.
        var a = Matrix.Create<BigInteger>(150, 150, (i, j) => i == j ? 2 : Math.Abs(i - j) == 1 ? -1 : 0);

        Assert.Equal(151, a.Determinant());
        Assert.Equal(150, a.Rank());
        Assert.Equal(new Rational(150, 151), a.Inverse()[0, 0]);
    });

    [Theory, EveryBackend]
    public void All_honour_their_token_and_leave_nothing_behind(On on)
    {
        using var scope = on.Use();
        Assert.All(new LongOperations<double>(12).All, operation =>
        {
            Assert.ThrowsAny<OperationCanceledException>(() => operation.Run(new CancellationToken(canceled: true)));
            Assert.False(Cancellation.Token.CanBeCanceled);
        });
    }

    [Fact]
    public void Work_that_has_begun_stops_inside_its_kernel()
    {
        using var backend = Backend.Managed.Use();
        var a = Sample.PositiveDefinite<double>(300);
        Action<Matrix<double>>[] kernels =
        [
            b => ManagedLu.Factor<double>(b, new int[300]),
            b => ManagedCholesky.Factor<double>(b),
            b => ManagedQr.Factor<double>(b, new double[300]),
            b => b.Clone(),
            b => b.Transpose(),
        ];
        Assert.All(kernels, kernel =>
        {
            var b = a.Clone();
            using var source = new CancellationTokenSource();
            using var scope = Cancellation.Enter(source.Token);
            source.Cancel();
            Assert.ThrowsAny<OperationCanceledException>(() => kernel(b));
        });
    }

    private static async Task RunAll<T>(On on, int order) where T : INumberBase<T>
    {
        using var scope = on.Use();
        using var recorder = new Recorder();
        await Threads.Start(() =>
        {
            Assert.All(new LongOperations<T>(order).All, operation => operation.Run(default));
            Assert.Equal(1, Matrix.Identity<T>(order).Lu().EstimateCondition(), 1e-4);
            Kernels.Gram<T>(Matrix.Identity<T>(order), Transposition.None, Matrix.Zeros<T>(order, order));
        });

        Assert.Equal(0, Team.Callers);
        if (!Backend.Current.InsistsOnNative) return;
        var lapack = Backend.Current.Choice.Lapack;
        Assert.All(Enum.GetValues<Operation>().Where(Lapack.Binds), operation =>
        {
            string instrument = lapack.Find<T>(operation) == 0 ? "fallbacks" : "calls";
            Assert.NotEqual(0, recorder[$"numlinalg.{instrument} {operation} {lapack.Name}"]);
        });
    }
}
