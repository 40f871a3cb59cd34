using System.Diagnostics;
using System.Runtime.InteropServices;

namespace NumLinAlg.Tests;

[Collection(typeof(Alone))]
public sealed class ConcurrencyTests
{
    private static readonly ManualResetEventSlim Released = new();
    private static int inside;

    [Theory, EveryBackend]
    public async Task A_large_factorization_runs_on_a_small_stack(On on)
    {
        using var scope = on.Use();
        var a = Sample.Normal<double>(600, 600);
        double[] b = Sample.Vector<double>(600), x = null;

        // Only a call that has been alone for a moment takes the library's threads, which need the most stack.
        await Task.Delay(50);
        await Threads.Start(() => x = a.Lu().Solve(b));
        Check.Solves(a, x, b);
    }

    [Theory, EveryBackend]
    public async Task A_thousand_callers_all_get_right_answers(On on)
    {
        using var scope = on.Use();
        const int Order = 72;
        var a = Sample.PositiveDefinite<double>(Order);
        await Threads.Together(1000, caller =>
        {
            double[] x = [.. Enumerable.Range(caller, Order).Select(i => (double)i)];
            Factorization<double> factors = (caller % 3) switch { 0 => a.Lu(), 1 => a.Cholesky(), _ => a.Qr() };
            Check.Close(x, factors.Solve(a * x), 1e-12);
        });
        Assert.InRange(WorkspacePool.IdleBytes, 0, WorkspacePool.MostIdleBytes);
    }

    [Theory, EveryBackendAndType]
    public async Task A_shared_factorization_is_never_written_to<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var qr = Sample.Normal<T>(30, 20).Qr();
        T[] b = Sample.Vector<T>(30), expected = qr.Solve(b);
        await Threads.Together(4, _ =>
        {
            for (int i = 0; i < 200; i++) Check.Close(expected, qr.Solve(b));
        });
    }

    [Fact]
    public async Task Callers_beyond_the_limit_wait_and_can_be_cancelled_there()
    {
        using var scope = StalledBackend().Use();
        var a = Matrix.Identity<double>(64);
        int slots = Admission.QueueFor(Route.Volume(64, 64)).Slots;
        var callers = Threads.Together(slots + 20, _ => a.Cholesky());
        try
        {
            while (Volatile.Read(ref inside) < slots) await Task.Delay(5);
            using var source = new CancellationTokenSource(50);
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
                Threads.Start(() => a.Cholesky(cancellationToken: source.Token)));
            Assert.Equal(slots, Volatile.Read(ref inside));
        }
        finally
        {
            Released.Set();
            await callers;
        }

        Assert.Equal(slots + 20, inside);
    }

    [Fact]
    public async Task Even_tiny_calls_stay_within_the_limit_of_the_library()
    {
        using var scope = StalledBackend().Use();
        int limit = Backend.Current.Choice.Lapack.Library.Identity.Threading.MostCalls;
        var callers = Threads.Together(limit + 20, _ => Matrix.Identity<double>(2).Cholesky());
        while (Volatile.Read(ref inside) < limit) await Task.Delay(5);
        await Task.Delay(50);
        int admitted = Volatile.Read(ref inside);
        Released.Set();
        await callers;

        Assert.Equal((limit, limit + 20), (admitted, inside));
    }

    [Fact]
    public async Task An_interrupted_caller_still_waits_for_its_native_call()
    {
        using var scope = StalledBackend().Use();
        Thread caller = null;
        var call = Threads.Start(() =>
        {
            caller = Thread.CurrentThread;
            Matrix.Identity<double>(2).Cholesky();
            Assert.True(Released.IsSet);
            Assert.Throws<ThreadInterruptedException>(() => Thread.Sleep(10_000));
        });

        while (Volatile.Read(ref inside) == 0) await Task.Delay(5);
        caller.Interrupt();
        await Task.Delay(50);
        Released.Set();
        await call;
    }

    [Fact]
    public void OpenBlas_gets_every_allowed_thread_and_no_more()
    {
        using var scope = Backend.Load(Libraries.OpenBlas).Use();
        var a = Sample.Normal<double>(100, 100);
        var threads = Marshal.GetDelegateForFunctionPointer<Count>(
            NativeLibrary.GetExport(NativeLibrary.Load(Libraries.OpenBlas), "openblas_get_num_threads"));
        int before = Backend.MaxThreads;
        try
        {
            foreach (int limit in new[] { 1, Math.Min(Environment.ProcessorCount, 16) })
            {
                Backend.MaxThreads = limit;
                Thread.Sleep(50);
                a.Lu();
                Assert.Equal(limit, threads());
            }
        }
        finally
        {
            Backend.MaxThreads = before;
        }
    }

    [Theory, EveryBackend]
    public async Task Child_processes_do_not_disturb_a_factorization(On on)
    {
        Assert.SkipWhen(OwnProcess.IsEmulated, "An emulator starts processes in its own way.");
        using var scope = on.Use();
        var a = Sample.Normal<double>(250, 250);
        double[] b = Sample.Vector<double>(250), expected = a.Lu().Solve(b);
        Check.Solves(a, expected, b);
        var children = Threads.Start(() =>
        {
            for (int i = 0; i < 20; i++)
            {
                using var child = OperatingSystem.IsWindows() ? Process.Start("cmd", "/c exit") : Process.Start("true");
                child.WaitForExit();
                Assert.Equal(0, child.ExitCode);
            }
        });

        while (!children.IsCompleted) Check.Close(expected, a.Lu().Solve(b), 1e-9);
        await children;
    }

    [Fact]
    public void A_process_can_end_while_a_background_thread_is_in_native_code()
    {
        string library = Libraries.OpenBlas;
        OwnProcess.Run(new() { ["NUMLINALG_BACKEND"] = library }, () =>
        {
            var a = Sample.Normal<double>(500, 500);
            using var busy = new SemaphoreSlim(0);
            Threads.Start(() =>
            {
                a.Lu();
                busy.Release();
                while (true) a.Lu();
            });
            Assert.True(busy.Wait(TimeSpan.FromMinutes(1)));
        });
    }

    /// <summary>
    /// A library whose Cholesky factorization counts its callers and holds them until they are released.
    /// </summary>
    private static unsafe Backend StalledBackend()
    {
        inside = 0;
        Released.Reset();
        return new Backend(Libraries.Altered(("dpotrf_", (nint)(delegate* unmanaged<void>)&Stall)));
    }

    [UnmanagedCallersOnly]
    private static void Stall()
    {
        Interlocked.Increment(ref inside);
        Released.Wait();
    }

    private delegate int Count();
}
