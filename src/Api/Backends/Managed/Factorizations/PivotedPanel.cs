namespace NumLinAlg;

/// <summary>
/// One panel of <see cref="ManagedPivotedQr"/>. Only the chosen columns are transformed. For any other column a, the
/// entry of R in row k is qₖ*·a, where qₖ is column k of the panel's Q; that is all that its norm needs.
/// </summary>
internal readonly ref struct PivotedPanel<T> where T : INumberBase<T>
{
    private readonly MatrixSpan<T> _whole, _active, _directions;
    private readonly Span<ColumnNorm> _norms;
    private readonly Span<int> _order, _candidates;

    /// <summary>
    /// The columns of <paramref name="a"/> are all unreduced below the first <paramref name="top"/> rows.
    /// </summary>
    public PivotedPanel(
        MatrixSpan<T> a, int top, Span<ColumnNorm> norms, Span<int> order, MatrixSpan<T> directions,
        Span<int> candidates)
    {
        _whole = a;
        _active = a[top.., ..];
        _norms = norms;
        _order = order;
        _directions = directions;
        _candidates = candidates;
    }

    /// <summary>
    /// Returns the number of steps taken. The panel ends early when the longest column is no longer than
    /// <paramref name="threshold"/>, or has a norm that must be measured again.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public int Factor(Span<T> tau, double threshold)
    {
        // While every reflector is the identity, as in a triangular matrix, qₖ is eₖ and needs no dot products.
        int plainSteps = 0;
        for (int k = 0, guess = -1; k < tau.Length; k++)
        {
            Cancellation.ThrowIfRequested();
            if (k > 0) FormDirection(k - 1, tau);
            if (plainSteps == k - 1 && T.IsZero(tau[k - 1])) plainSteps = k;
            (int pivot, guess) = Choose(k, plainSteps, guess < 0 ? Longest(k) : guess);
            if (_norms[pivot].Bound <= threshold || !_norms[pivot].IsReliable) return k;
            if (guess == k) guess = pivot;
            Swap(k, pivot);

            var column = _active.Column(k);
            for (int i = 0; i < k; i++) Reflect(i, Scalar.Conjugate(tau[i]), column);
            tau[k] = Householder.Make(ref column[k], column[(k + 1)..]);
        }

        return tau.Length;
    }

    /// <summary>
    /// The first of the longest columns, and another that is likely to do well at the next step, or −1. The guess is
    /// brought up to date first; only columns whose stale bound beats it can win, so only they are updated too.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private (int Pivot, int RunnerUp) Choose(int k, int plainSteps, int guess)
    {
        var norms = _norms;
        _candidates[0] = guess;
        Refresh(k, plainSteps, _candidates[..1], norms[guess].Steps < k ? 1 : 0);
        double toBeat = norms[guess].Bound;
        int count = 0;
        long products = 0;
        for (int j = k; j < norms.Length; j++)
        {
            if (norms[j].Bound < toBeat || (norms[j].Bound == toBeat && j > guess)) continue;
            _candidates[count++] = j;
            products += k - norms[j].Steps;
        }

        var candidates = _candidates[..count];
        Refresh(k, plainSteps, candidates, products);
        int pivot = candidates[0], runnerUp = -1;
        foreach (int j in candidates[1..])
        {
            if (norms[j].Bound > norms[pivot].Bound) (runnerUp, pivot) = (pivot, j);
            else if (runnerUp < 0 || norms[j].Bound > norms[runnerUp].Bound) runnerUp = j;
        }

        return (pivot, runnerUp);
    }

    /// <summary>The column from k on with the largest bound.</summary>
    [MethodImpl(Jit.Optimize)]
    private int Longest(int k)
    {
        var norms = _norms;
        int longest = k;
        double best = 0;
        for (int j = k; j < norms.Length; j++)
        {
            if (norms[j].Bound > best) (longest, best) = (j, norms[j].Bound);
        }

        return longest;
    }

    /// <summary>Brings the norms of some columns up to step k, which takes so many dot products.</summary>
    private void Refresh(int k, int plainSteps, ReadOnlySpan<int> columns, long products)
    {
        if (products == 0) return;
        int tasks = Math.Min(columns.Length, Team.TasksFor((double)products * _active.Rows / 8000));
        Team.Run(tasks, new RefreshNorms(_active, _directions[.., ..k], plainSteps, _norms, columns, tasks));
    }

    /// <summary>qₖ = H₀⋯Hₖ·eₖ.</summary>
    private void FormDirection(int k, ReadOnlySpan<T> tau)
    {
        var q = _directions.Column(k);
        q.Clear();
        q[k] = T.One;
        for (int i = k; i >= 0; i--) Reflect(i, tau[i], q);
    }

    [MethodImpl(Jit.Inline)]
    private void Reflect(int i, T tau, Span<T> x) =>
        Householder.ApplyLeft(tau, _active.Column(i)[(i + 1)..], MatrixSpan<T>.OfColumn(x[i..]));

    private void Swap(int k, int pivot)
    {
        if (pivot == k) return;
        Vectors.Swap(_whole.Column(k), _whole.Column(pivot));
        (_norms[k], _norms[pivot]) = (_norms[pivot], _norms[k]);
        (_order[k], _order[pivot]) = (_order[pivot], _order[k]);
    }

    private readonly ref struct RefreshNorms(
        ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> directions, int plainSteps, Span<ColumnNorm> norms,
        ReadOnlySpan<int> columns, int tasks) : IJob
    {
        private readonly ReadOnlyMatrixSpan<T> _a = a, _directions = directions;
        private readonly Span<ColumnNorm> _norms = norms;
        private readonly ReadOnlySpan<int> _columns = columns;

        [MethodImpl(Jit.Optimize)]
        public void Run(int task)
        {
            foreach (int j in _columns[Team.Share(_columns.Length, task, tasks)])
            {
                ref var norm = ref _norms[j];
                while (norm.Steps < _directions.Columns)
                {
                    T entry = norm.Steps < plainSteps
                        ? _a[norm.Steps, j]
                        : Vectors.Dot(_directions.Column(norm.Steps), _a.Column(j));
                    norm.Remove(new ReadOnlySpan<T>(in entry));
                }
            }
        }
    }
}
