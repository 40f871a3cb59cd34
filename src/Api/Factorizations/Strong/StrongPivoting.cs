namespace NumLinAlg;

/// <summary>Strong rank-revealing QR: greedy pivoting, then column swaps for as long as one gains enough.</summary>
internal static class StrongPivoting
{
    /// <summary>The complete factorization, and how many of its leading columns are chosen and not negligible.</summary>
    public static (PivotedQrWork<T> Work, int Rank) Run<T>(Matrix<T> a, VolumeGoal goal) where T : INumberBase<T>
    {
        var greedy = new PivotedQrWork<T>(a);
        greedy.Finish(greedy.Tau.Length);
        double unit = a.IsEmpty ? 0 : Scalar.Abs(greedy.Factors[0, 0]);
        if (unit == 0) return (greedy, 0);

        var best = new Choice<T>(greedy, goal.Extend<T>(greedy.Factors, 0, goal.Threshold<T>() * unit));
        if (goal.Tolerance is null && best.Rank == a.Columns) return (greedy, best.Rank);
        best = Climb(a, best, unit, goal, out double inverseRow);

        // With every column chosen there is nothing to swap, yet the last pivot should still show σₙ.
        int last = a.Columns - 1;
        var work = best.Work;
        if (best.Rank > last && inverseRow * Scalar.Abs(work.Factors[last, last]) / unit > goal.Bound * Math.Sqrt(a.Columns))
            work = Climb(a, best with { Rank = last }, unit, goal with { MostRank = last }, out _).Work;
        return (work, goal.Extend<T>(work.Factors, best.Rank, (goal.Tolerance ?? 0) * unit));
    }

    private static Choice<T> Climb<T>(Matrix<T> a, Choice<T> start, double unit, VolumeGoal goal, out double inverseRow)
        where T : INumberBase<T>
    {
        double largest = 0;
        var best = VolumeGoal.Climb(start, a.Columns, Improve, choice => goal.Score<T>(choice.Work.Factors, choice.Rank, unit));
        inverseRow = largest;
        return best;

        Choice<T>? Improve(Choice<T> choice, int mostMoves)
        {
            var tableau = new ColumnTableau<T>(choice.Work, choice.Rank, unit, goal);
            bool moved = tableau.Improve(mostMoves);
            largest = tableau.LargestInverseRow;
            return moved ? new(PivotedQrWork<T>.WithLeadingColumns(a, tableau.Columns, tableau.Order), tableau.Order) : null;
        }
    }

    private sealed record Choice<T>(PivotedQrWork<T> Work, int Rank) where T : INumberBase<T>;
}
