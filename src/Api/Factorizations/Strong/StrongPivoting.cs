namespace NumLinAlg;

/// <summary>Strong rank-revealing QR: greedy pivoting, then column swaps for as long as one gains enough.</summary>
internal sealed class StrongPivoting<T>(Matrix<T> a, VolumeGoal goal) where T : INumberBase<T>
{
    // The length of the longest column of Â, and the longest row of the last inverse examined, in that unit.
    private double _unit, _inverseRow;

    /// <summary>
    /// The factorization as far as the goal takes it, and how many of its columns are chosen and not negligible.
    /// </summary>
    public (PivotedQrWork<T> Work, int Rank) Run()
    {
        var greedy = new PivotedQrWork<T>(a);
        greedy.Finish(goal.MostRank, greedy.Threshold(goal.Tolerance));
        _unit = greedy.Steps == 0 ? 0 : Scalar.Abs(greedy.Factors[0, 0]);
        if (_unit == 0) return (greedy, 0);

        var best = new Choice(greedy, Extend(greedy, 0, goal.Threshold<T>()));
        if (goal.Tolerance is null && best.Rank == a.Columns) return (greedy, best.Rank);
        best = Climb(best, goal);

        // With every column chosen there is nothing to swap, yet the last pivot should still show σₙ.
        int last = a.Columns - 1;
        var work = best.Work;
        double hidden = best.Rank > last ? _inverseRow * (Scalar.Abs(work.Factors[last, last]) / _unit) : 0;
        if (hidden > goal.Bound * Math.Sqrt(a.Columns))
            work = Climb(best with { Rank = last }, goal with { MostRank = last }).Work;
        return (work, Extend(work, best.Rank, goal.Tolerance ?? 0));
    }

    private int Extend(PivotedQrWork<T> work, int rank, double least) =>
        Math.Min(goal.Extend<T>(work.Factors, rank, least * _unit), work.Steps);

    private Choice Climb(Choice start, VolumeGoal aim)
    {
        return aim.Climb<T, Choice>(
            start, a.Columns, _unit, Improve, choice => RankRule.Pivots<T>(choice.Work.Factors, choice.Rank));

        Choice? Improve(Choice choice, int mostMoves)
        {
            using var space = new Scratch<T>(choice.Work.ReducedRows, a.Columns);
            var tableau = new ColumnTableau<T>(space, choice.Work, choice.Rank, _unit, aim);
            bool moved = tableau.Improve(mostMoves);
            _inverseRow = tableau.LargestInverseRow;
            if (!moved) return null;
            var work = PivotedQrWork<T>.WithLeadingColumns(a, tableau.Columns, tableau.Order);
            work.Finish(goal.MostRank, goal.Tolerance * _unit ?? -1);
            return new(work, tableau.Order);
        }
    }

    private sealed record Choice(PivotedQrWork<T> Work, int Rank);
}
