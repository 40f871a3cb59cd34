namespace NumLinAlg.Tests;

public sealed class AdmissionQueueTests
{
    [Fact]
    public async Task No_slot_is_lost_or_doubled_when_waiters_give_up()
    {
        var queue = new AdmissionQueue(slots: 3, cores: 2);
        int inside = 0;
        await Threads.Together(12, caller =>
        {
            for (int i = 0; i < 100; i++)
            {
                try
                {
                    queue.Take(new CancellationToken(canceled: caller % 3 == 0));
                }
                catch (OperationCanceledException)
                {
                    continue;
                }

                int holders = Interlocked.Increment(ref inside);
                Thread.Yield();
                Interlocked.Decrement(ref inside);
                queue.Release();
                Assert.InRange(holders, 1, 3);
            }
        });

        var impatient = new CancellationToken(canceled: true);
        for (int slot = 0; slot < 3; slot++) queue.Take(impatient);
        Assert.ThrowsAny<OperationCanceledException>(() => queue.Take(impatient));
    }

    [Fact]
    public async Task A_waiter_gets_its_turn_although_the_holders_keep_coming_back()
    {
        var queue = new AdmissionQueue(slots: 2, cores: 1);
        queue.Take(default);
        queue.Take(default);
        using var served = new CancellationTokenSource();
        var waiter = Threads.Start(() =>
        {
            queue.Take(default);
            served.Cancel();
        });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Threads.Start(() =>
        {
            while (true)
            {
                queue.Release();
                queue.Take(served.Token);
            }
        }));
        await waiter;
    }
}
