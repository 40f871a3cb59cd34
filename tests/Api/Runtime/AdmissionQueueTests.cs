namespace NumLinAlg.Tests;

public sealed class AdmissionQueueTests
{
    [Fact]
    public async Task No_seat_is_lost_or_doubled_when_waiters_give_up()
    {
        var row = new AdmissionQueue(seats: 3, cores: 2);
        int inside = 0;
        await Threads.Together(12, caller =>
        {
            for (int i = 0; i < 100; i++)
            {
                try
                {
                    row.Take(new CancellationToken(canceled: caller % 3 == 0));
                }
                catch (OperationCanceledException)
                {
                    continue;
                }

                int company = Interlocked.Increment(ref inside);
                Thread.Yield();
                Interlocked.Decrement(ref inside);
                row.Release();
                Assert.InRange(company, 1, 3);
            }
        });

        var impatient = new CancellationToken(canceled: true);
        for (int seat = 0; seat < 3; seat++) row.Take(impatient);
        Assert.ThrowsAny<OperationCanceledException>(() => row.Take(impatient));
    }

    [Fact]
    public async Task A_waiter_gets_its_turn_although_the_holders_keep_coming_back()
    {
        var row = new AdmissionQueue(seats: 2, cores: 1);
        row.Take(default);
        row.Take(default);
        using var served = new CancellationTokenSource();
        var waiter = Threads.Start(() =>
        {
            row.Take(default);
            served.Cancel();
        });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Threads.Start(() =>
        {
            while (true)
            {
                row.Release();
                row.Take(served.Token);
            }
        }));
        await waiter;
    }
}
