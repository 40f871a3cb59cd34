namespace NumLinAlg.Tests;

[Collection(typeof(Alone))]
public sealed class SelectionTests
{
    [Fact]
    public void Scopes_nest_and_a_second_dispose_changes_nothing()
    {
        var before = Backend.Current;
        var first = Backend.Managed.Use();
        using (Backend.Auto.Use()) Assert.Same(Backend.Auto, Backend.Current);
        Assert.Same(Backend.Managed, Backend.Current);
        first.Dispose();
        Assert.Same(before, Backend.Current);

        using var second = Backend.Managed.Use();
        first.Dispose();
        Assert.Same(Backend.Managed, Backend.Current);
    }

    [Fact]
    public async Task Scopes_follow_await_and_stay_in_their_own_flow()
    {
        Backend[] backends = [Backend.Auto, .. TestBackends.Names.Select(TestBackends.Find)];
        var before = Backend.Current;
        await Task.WhenAll(Enumerable.Range(0, 200).Select(request => Task.Run(async () =>
        {
            Assert.Same(before, Backend.Current);

            // It is never disposed, and still must not reach the next request on this thread.
            backends[request % backends.Length].Use();
            for (int step = 0; step < 5; step++)
            {
                await Task.Yield();
                Assert.Same(backends[request % backends.Length], Backend.Current);
            }
        })));
        Assert.Same(before, Backend.Current);
    }

    [Fact]
    public void The_default_is_process_wide_and_survives_a_refusal()
    {
        var before = Backend.Default;
        try
        {
            Backend.Default = Backend.Managed;
            Backend seen = null;
            var thread = new Thread(() => seen = Backend.Current);
            thread.UnsafeStart();
            thread.Join();
            Assert.Same(Backend.Managed, seen);

            Assert.Throws<ArgumentNullException>(() => Backend.Default = null);
            if (!Backend.Mkl.IsAvailable)
                Assert.Throws<BackendUnavailableException>(() => Backend.Default = Backend.Mkl);
            Assert.Same(Backend.Managed, Backend.Default);
        }
        finally
        {
            Backend.Default = before;
        }
    }

    [Fact]
    public void A_missing_backend_lists_the_places_tried()
    {
        Assert.SkipWhen(Backend.Mkl.IsAvailable, "MKL is installed here.");
        string message = Assert.Throws<BackendUnavailableException>(Backend.Mkl.Use).Message;

        Assert.Contains("mkl_rt", message);
        Assert.Contains(Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory), message);
    }

    [Fact]
    public void Names_are_read_in_any_case()
    {
        Assert.Same(Backend.Managed, Backend.FromName("Managed"));
        Assert.Same(Backend.Auto, Backend.FromName("AUTO"));
        Assert.Contains(
            "openblas", Assert.Throws<BackendUnavailableException>(() => Backend.FromName("opnblas")).Message);
        Assert.Throws<ArgumentException>(() => Backend.FromName(""));
        Assert.Throws<ArgumentNullException>(() => Backend.Load(null));
    }

    [Fact]
    public void The_thread_limit_is_from_one_to_the_processor_count()
    {
        int before = Backend.MaxThreads;
        Assert.Throws<ArgumentException>(() => Backend.MaxThreads = 0);
        Backend.MaxThreads = int.MaxValue;
        Assert.Equal(Environment.ProcessorCount, Backend.MaxThreads);
        Backend.MaxThreads = before;
    }

    [Fact]
    public void The_variable_sets_the_default() =>
        OwnProcess.Run(new() { ["NUMLINALG_BACKEND"] = Libraries.Reference }, () =>
        {
            using var recorder = new Recorder();
            Sample.Normal<double>(3, 3).Lu();
            Assert.Equal(1, recorder["numlinalg.calls Lu lapack"]);
        });

    [Fact]
    public void A_variable_that_names_nothing_is_an_error_and_not_a_silent_fallback() =>
        OwnProcess.Run(new() { ["NUMLINALG_BACKEND"] = "absent.so" }, () =>
        {
            var a = Matrix.Identity<double>(2);
            Assert.Throws<BackendUnavailableException>(() => a * a);
            Assert.Contains("absent.so: not found", Backend.Report());
            using var scope = Backend.Managed.Use();
            Assert.Equal(1, a.Lu().Determinant());
        });
}
