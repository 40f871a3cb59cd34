using System.Collections.Concurrent;
using System.Diagnostics;

namespace NumLinAlg.Tests;

[Collection(typeof(Alone))]
public sealed class TeamTests
{
    [Fact]
    public Task Each_task_runs_once_however_many_callers_there_are() => Threads.Together(8, _ =>
    {
        for (int tasks = 0; tasks < 200; tasks++)
        {
            var runs = new int[tasks];
            Team.For(tasks, task => Interlocked.Increment(ref runs[task]));
            Assert.Equal(tasks, runs.Count(count => count == 1));
        }
    });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(int.MaxValue)]
    public void A_lone_caller_gets_every_allowed_thread_and_no_more(int limit)
    {
        int before = Backend.MaxThreads;
        Backend.MaxThreads = limit;
        try
        {
            // Long enough for the workers to fall asleep, and for earlier callers to be forgotten.
            Thread.Sleep(50);
            var threads = new ConcurrentDictionary<int, bool>();
            Team.For(2 * Environment.ProcessorCount, _ =>
            {
                threads[Environment.CurrentManagedThreadId] = true;
                Assert.True(SpinWait.SpinUntil(() => threads.Count >= Backend.MaxThreads, TimeSpan.FromMinutes(1)));
            });
            Assert.Equal(Math.Min(limit, Environment.ProcessorCount), threads.Count);
        }
        finally
        {
            Backend.MaxThreads = before;
        }
    }

    [Fact, Trait("Speed", "Slow")]
    public void Work_goes_on_with_the_threads_there_are_when_the_system_refuses_one() =>
        OwnProcess.Run(new() { ["DOTNET_PROCESSOR_COUNT"] = "4" }, () =>
        {
            var (start, allowed, started) = (Team.StartThread, 0, 0);
            Team.StartThread = thread =>
            {
                // This is how the runtime reports that the system has no thread to give.
                if (started == allowed) throw new InsufficientMemoryException();
                start(thread);
                started++;
            };

            using var scope = Backend.Managed.Use();
            var a = Gallery.Hilbert<double>(300) + Matrix.Identity<double>(300);
            double[] alone = a.Lu().Solve(a.Column(0));
            Assert.Equal(1, alone[0], 1e-13);

            allowed = 1;
            Thread.Sleep(1100);
            Assert.Equal(alone, a.Lu().Solve(a.Column(0)));
            Assert.Equal(1, started);
        });

    [Fact]
    public void A_failed_task_reaches_the_caller_and_the_team_carries_on()
    {
        Assert.Throws<DivideByZeroException>(() => Team.For(8, task => _ = 1 / (7 - task)));

        int sum = 0;
        Team.For(8, task => Interlocked.Add(ref sum, task));
        Assert.Equal(28, sum);
    }

    [Fact]
    public void An_idle_member_takes_tasks_from_a_nested_job()
    {
        Assert.SkipWhen(Backend.MaxThreads == 1, "There is only one thread.");

        // Long enough for earlier callers to be forgotten.
        Thread.Sleep(50);
        var threads = new ConcurrentDictionary<int, bool>();
        Team.For(2, outer => Team.For(outer == 0 ? 2 : 0, _ =>
        {
            threads[Environment.CurrentManagedThreadId] = true;
            Assert.True(SpinWait.SpinUntil(() => threads.Count == 2, TimeSpan.FromMinutes(1)));
        }));
        Assert.Equal(2, threads.Count);
    }

    [Fact]
    public Task Each_task_of_nested_jobs_runs_once() => Threads.Together(3, _ =>
    {
        for (int round = 0; round < 50; round++)
        {
            var runs = new int[3 * 40 * 5];
            Team.For(3, i => Team.For(40, j => Team.For(5, k =>
            {
                Thread.SpinWait(i == 0 ? 20 : 0);
                Interlocked.Increment(ref runs[(i * 40 + j) * 5 + k]);
            })));
            Assert.All(runs, count => Assert.Equal(1, count));
        }
    });

    [Fact]
    public void A_failure_in_a_nested_job_reaches_the_caller()
    {
        for (int failing = 0; failing < 8; failing++)
        {
            Assert.Throws<DivideByZeroException>(() => Team.For(2, outer => Team.For(8 * outer, task =>
            {
                Thread.SpinWait(2000);
                _ = 1 / (failing - task);
            })));
        }
    }

    [Fact]
    public void The_serial_clock_counts_the_work_that_is_not_divided()
    {
        Assert.True(SerialClock.Measure(() => Thread.Sleep(20)) >= 0.015);

        // The divided part is timed from inside, so that no delay of the machine can upset the comparison.
        long start = Stopwatch.GetTimestamp();
        var divided = TimeSpan.Zero;
        double serial = SerialClock.Measure(() => Team.For(2, _ =>
        {
            long before = Stopwatch.GetTimestamp();
            Thread.Sleep(10);
            divided += Stopwatch.GetElapsedTime(before);
        }));
        Assert.InRange(serial, 0, (Stopwatch.GetElapsedTime(start) - divided).TotalSeconds + 1e-6);
    }

    [Fact]
    public void Every_task_sees_the_token_of_the_caller()
    {
        using var source = new CancellationTokenSource();
        using var scope = Cancellation.Enter(source.Token);
        Team.For(1000, _ => Assert.Equal(source.Token, Cancellation.Token));
    }
}
