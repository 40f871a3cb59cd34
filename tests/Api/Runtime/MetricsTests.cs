namespace NumLinAlg.Tests;

[Collection(typeof(Alone))]
public sealed class MetricsTests
{
    [Theory, EveryBackend(2), EveryBackend(150)]
    public void A_call_is_counted_and_timed_once(On on, int n)
    {
        Assert.SkipWhen(on.Name == "auto", "Auto may use either backend.");
        using var scope = on.Use();
        var a = Sample.Normal<double>(n, n);
        using var recorder = new Recorder();
        a.Lu();
        a.Lu();

        Assert.Equal(2, recorder[$"numlinalg.calls Lu {Backend.Current.Name}"]);
        Assert.InRange(recorder[$"numlinalg.duration Lu {Backend.Current.Name}"], double.Epsilon, 600);
        Assert.Equal(2, recorder.Totals.Count);
    }

    [Fact]
    public void A_missing_routine_falls_back_alone_and_is_counted()
    {
        using var scope = new Backend(Libraries.Altered(("dgeqrf_", 0))).Use();
        var a = Sample.Normal<double>(9, 5);
        using var recorder = new Recorder();
        var qr = a.Qr();

        Check.Close(a, Check.Product(qr.Q, qr.R));
        Assert.Equal(1, recorder["numlinalg.fallbacks Qr lapack"]);
        Assert.Equal(1, recorder["numlinalg.calls Qr managed"]);
        Assert.Equal(1, recorder["numlinalg.calls FormQ lapack"]);
        Assert.Matches("Lacks: +dgeqrf;", Backend.Report());
    }

    [Fact]
    public void Auto_keeps_small_work_managed()
    {
        using var scope = Backend.Auto.Use();
        using var recorder = new Recorder();
        Sample.Normal<double>(8, 8).Lu().Solve(new double[8]);

        Assert.NotEmpty(recorder.Totals);
        Assert.All(recorder.Totals.Keys, key => Assert.EndsWith("managed", key));
    }

    [Theory, EveryBackend]
    public void The_seam_allocates_nothing_when_nobody_listens(On on)
    {
        using var scope = on.Use();
        Matrix<double> a = Sample.PositiveDefinite<double>(6), work = a.Clone();
        var swaps = new int[6];
        void Run()
        {
            Kernels.Multiply<double>(1, a, Transposition.None, a, Transposition.None, 0, work);
            Kernels.Lu<double>(work, swaps);
        }

        Run();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Run();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }
}
