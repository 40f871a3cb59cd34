namespace NumLinAlg.Tests;

/// <summary>What a native library's threads do to a process. Each test has a process of its own, on Linux.</summary>
[Trait("Speed", "Slow")]
public sealed unsafe class NativeThreadTests
{
    // So that the library wants several threads on any machine.
    private static Dictionary<string, string> FourCores => new() { ["DOTNET_PROCESSOR_COUNT"] = "4" };

    [Fact]
    public void OpenBlas_goes_on_when_the_system_refuses_it_threads()
    {
        string library = Libraries.OpenBlas;
        OwnProcess.Run(new(FourCores) { ["NUMLINALG_TEST_BACKENDS"] = "managed" }, () =>
        {
            RefuseThreadsOfDefaultSize();
            using var scope = Backend.Load(library).Use();

            SolveLargeSystem();
            Assert.Matches(@"Native threads: +1\b", Backend.Report());
        });
    }

    [Fact]
    public void An_OpenMp_build_obeys_the_thread_limit()
    {
        string library = Libraries.Present(TestBackends.Conda("openblas-openmp", "libopenblas.so.0"));
        OwnProcess.Run(new(FourCores) { ["OMP_NUM_THREADS"] = "4" }, () =>
        {
            using var scope = Backend.Load(library).Use();
            foreach (int limit in new[] { 1, 3 })
            {
                Backend.MaxThreads = limit;
                Threads.Start(SolveLargeSystem).Wait();

                // OpenMP's threads inherit the name of the thread that makes the call, cut to 15 letters.
                Assert.Equal(limit, Directory.GetDirectories("/proc/self/task").Count(IsNamedNative));
            }
        });
    }

    [Fact]
    public void A_termination_signal_during_a_native_call_ends_the_process_without_a_crash()
    {
        const int Terminate = 15;
        string library = Libraries.OpenBlas;
        OwnProcess.Run(new() { ["NUMLINALG_BACKEND"] = library }, status: 128 + Terminate, body: () =>
        {
            using var busy = new SemaphoreSlim(0);
            var a = Sample.Normal<double>(700, 700);
            Threads.Start(() =>
            {
                for (; ; busy.Release()) a.Lu();
            });
            busy.Wait();
            Thread.Sleep(5);
            ((delegate* unmanaged<int, int, int>)Posix.Find("kill"))(Environment.ProcessId, Terminate);
            Thread.Sleep(TimeSpan.FromMinutes(1));
        });
    }

    private static bool IsNamedNative(string task)
    {
        try
        {
            return File.ReadAllText($"{task}/comm").StartsWith("NumLinAlg nativ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            // That thread has just ended.
            return false;
        }
    }

    private static void SolveLargeSystem()
    {
        var a = Sample.Normal<double>(400, 400);
        double[] b = Sample.Vector<double>(400);
        Check.Solves(a, a.Lu().Solve(b), b);
    }

    // A default stack beyond the address space fails every thread but those of .NET, which name their own size. Unlike
    // a limit on processes, this also holds for root.
    private static void RefuseThreadsOfDefaultSize()
    {
        long* attributes = stackalloc long[32];
        ((delegate* unmanaged<void*, int>)Posix.Find("pthread_attr_init"))(attributes);
        ((delegate* unmanaged<void*, ulong, int>)Posix.Find("pthread_attr_setstacksize"))(attributes, 1UL << 60);
        Assert.Equal(0, ((delegate* unmanaged<void*, int>)Posix.Find("pthread_setattr_default_np"))(attributes));
    }
}
