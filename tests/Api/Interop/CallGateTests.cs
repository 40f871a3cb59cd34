namespace NumLinAlg.Tests;

public sealed class CallGateTests
{
    private int _threads;

    [Fact]
    public void Calls_divide_the_cores_and_one_left_alone_gets_them_back()
    {
        var gate = Gate(mostCalls: 8, adjusts: true);

        Assert.Equal(8, gate.Enter(8, default));
        Assert.Equal(8, _threads);
        gate.Enter(1, default);
        gate.Enter(1, default);
        Assert.Equal(2, _threads);
        gate.Leave(1);
        gate.Leave(1);
        Assert.Equal(8, _threads);
        gate.Leave(8);
        Assert.Equal(1, gate.Enter(1, default));
        Assert.Equal(1, _threads);
    }

    [Fact]
    public void A_call_gets_no_more_threads_than_it_wants()
    {
        Assert.Equal(3, Gate(mostCalls: 8, adjusts: true).Enter(3, default));
        Assert.Equal(3, _threads);
    }

    [Theory]
    [InlineData(1, true, 1)]
    [InlineData(8, false, 8)]
    public async Task A_call_waits_for_a_full_library_or_a_fixed_thread_count(int mostCalls, bool adjusts, int threads)
    {
        var gate = Gate(mostCalls, adjusts);
        gate.Enter(threads, default);
        using var impatient = new CancellationTokenSource();
        var cancelled = Threads.Start(() => gate.Enter(1, impatient.Token));
        var patient = Threads.Start(() => gate.Enter(1, default));

        impatient.CancelAfter(50);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled);
        Assert.False(patient.IsCompleted);
        Assert.Equal(threads, _threads);
        gate.Leave(threads);
        await patient;
        Assert.Equal(1, _threads);
    }

    private CallGate Gate(int mostCalls, bool adjusts) =>
        new(
            new(mostCalls, MostThreads: 64) { SetShared = count => _threads = count, AdjustsDuringCalls = adjusts },
            cores: 8);
}
