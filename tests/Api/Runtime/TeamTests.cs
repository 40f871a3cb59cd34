using System.Collections.Concurrent;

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
    public void Every_task_sees_the_token_of_the_caller()
    {
        using var source = new CancellationTokenSource();
        using var scope = Cancellation.Enter(source.Token);
        Team.For(1000, _ => Assert.Equal(source.Token, Cancellation.Token));
    }
}
