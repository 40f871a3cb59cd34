namespace NumLinAlg;

/// <summary>Strong rank-revealing QR: greedy pivoting, then column swaps for as long as one gains enough.</summary>
internal sealed class StrongPivoting<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _a;
    private readonly VolumeGoal _goal;
    private readonly bool _complete;

    // The length of the longest column of Â, and the longest row of the last inverse examined, in that unit.
    private double _unit, _inverseRow;

    private StrongPivoting(Matrix<T> a, VolumeGoal goal, bool complete) => (_a, _goal, _complete) = (a, goal, complete);

    /// <summary>
    /// The factorization, and how many of its leading columns are chosen and not negligible. Unless it is to be
    /// <paramref name="complete"/>, it stops where the goal does.
    /// </summary>
    public static (PivotedQrWork<T> Work, int Rank) Run(Matrix<T> a, VolumeGoal goal, bool complete) =>
        new StrongPivoting<T>(a, goal, complete).Run();

    private (PivotedQrWork<T> Work, int Rank) Run()
    {
        var greedy = new PivotedQrWork<T>(_a);
        if (_complete) greedy.Finish(greedy.Tau.Length);
        else greedy.Finish(_goal.MostRank, greedy.Threshold(_goal.Tolerance));
        _unit = greedy.Steps == 0 ? 0 : Scalar.Abs(greedy.Factors[0, 0]);
        if (_unit == 0) return (greedy, 0);

        var best = new Choice(greedy, Extend(greedy, 0, _goal.Threshold<T>()));
        if (_goal.Tolerance is null && best.Rank == _a.Columns) return (greedy, best.Rank);
        best = Climb(best, _goal);

        // With every column chosen there is nothing to swap, yet the last pivot should still show σₙ.
        int last = _a.Columns - 1;
        var work = best.Work;
        double hidden = best.Rank > last ? _inverseRow * (Scalar.Abs(work.Factors[last, last]) / _unit) : 0;
        if (hidden > _goal.Bound * Math.Sqrt(_a.Columns))
            work = Climb(best with { Rank = last }, _goal with { MostRank = last }).Work;
        return (work, Extend(work, best.Rank, _goal.Tolerance ?? 0));
    }

    private int Extend(PivotedQrWork<T> work, int rank, double least) =>
        Math.Min(_goal.Extend<T>(work.Factors, rank, least * _unit), work.Steps);

    private Choice Climb(Choice start, VolumeGoal goal)
    {
        return VolumeGoal.Climb(start, _a.Columns, Improve, Score);

        double Score(Choice choice) => goal.Score<T>(choice.Work.Factors, choice.Rank, _unit);

        Choice? Improve(Choice choice, int mostMoves)
        {
            using var space = new Scratch<T>(choice.Work.ReducedRows, _a.Columns);
            var tableau = new ColumnTableau<T>(space, choice.Work, choice.Rank, _unit, goal);
            bool moved = tableau.Improve(mostMoves);
            _inverseRow = tableau.LargestInverseRow;
            if (!moved) return null;
            var work = PivotedQrWork<T>.WithLeadingColumns(_a, tableau.Columns, tableau.Order);
            if (_complete) work.Finish(work.Tau.Length);
            else work.Finish(_goal.MostRank, _goal.Tolerance * _unit ?? -1);
            return new(work, tableau.Order);
        }
    }

    private sealed record Choice(PivotedQrWork<T> Work, int Rank);
}
