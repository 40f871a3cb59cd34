namespace NumLinAlg;

/// <summary>What the threads of one search share: the worst matrix so far, and the count of finished tasks.</summary>
internal sealed class SearchState(SymmetricFamily family, IProgress<double>? progress)
{
    // Far above the rounding in any bound. Every matrix that ties is then evaluated, whichever thread comes first.
    private const double Margin = 1 - 1e-9;

    private readonly Lock _lock = new();
    private long[]? _worst;
    private double _condition;

    /// <summary>A matrix whose κ₂ is proved to be below this can be skipped.</summary>
    public double Threshold => Volatile.Read(ref _condition) * Margin;

    public void Offer(long[] entries, double condition)
    {
        if (condition < Volatile.Read(ref _condition) || condition == 0) return;
        lock (_lock)
        {
            if (condition < _condition) return;
            if (condition == _condition && entries.AsSpan().SequenceCompareTo(_worst) >= 0) return;
            _worst = [.. entries];
            Volatile.Write(ref _condition, condition);
        }
    }

    /// <summary>
    /// Runs the tasks in parallel, reporting the fraction done in ascending order and one call at a time.
    /// </summary>
    public void Run(int tasks, Action<int> task)
    {
        var reporting = new Lock();
        double finished = 0;
        Team.For(tasks, index =>
        {
            task(index);
            lock (reporting) progress?.Report(++finished / tasks);
        });
    }

    public IllConditionedMatrix Result() => _worst is null
        ? throw family.NoMembers()
        : new(Matrix.FromColumnMajor<long>(family.Order, family.Order, _worst).Convert<BigInteger>(), _condition);
}
