namespace NumLinAlg;

/// <summary>
/// Packed LU factors of A with its rows and columns in the given orders, the first k of each being chosen.
/// </summary>
internal sealed record SplitLu<T>(Matrix<T> Factors, int[] Rows, int[] Columns, int Order) where T : INumberBase<T>
{
    /// <summary>Strong rank-revealing LU: complete pivoting, then swaps for as long as one gains enough.</summary>
    public static SplitLu<T> Search(Matrix<T> a, VolumeGoal goal)
    {
        var greedy = Factor(a, [.. Enumerable.Range(0, a.Rows)], [.. Enumerable.Range(0, a.Columns)], 0);
        double unit = a.IsEmpty ? 0 : Scalar.Abs(greedy.Factors[0, 0]);
        if (unit == 0) return greedy;

        // Eliminating with pivots that are only noise, and not the largest, would blow up the Schur complement.
        var aim = goal with { Tolerance = Math.Max(goal.Tolerance ?? 0, Scalar.Eps<T>()) };
        var start = greedy with { Order = aim.Extend<T>(greedy.Factors, 0, aim.Threshold<T>() * unit) };
        var best = aim.Climb<T, SplitLu<T>>(
            start, a.Rows + a.Columns, unit, Improve, lu => RankRule.Pivots<T>(lu.Factors, lu.Order));
        return best with { Order = goal.Extend<T>(best.Factors, best.Order, (goal.Tolerance ?? 0) * unit) };

        SplitLu<T>? Improve(SplitLu<T> lu, int mostMoves)
        {
            using var space = new Scratch<T>(a.Rows, a.Columns);
            var tableau = new EliminationTableau<T>(space, lu, unit, aim);
            return tableau.Improve(mostMoves) ? Factor(a, tableau.Rows, tableau.Columns, tableau.Order) : null;
        }
    }

    /// <summary>Complete pivoting within the leading block, and then within its Schur complement.</summary>
    private static SplitLu<T> Factor(Matrix<T> a, int[] rows, int[] columns, int k)
    {
        const Transposition None = Transposition.None;
        var permuted = new Permutation(rows).ApplyToRows(new Permutation(columns).ApplyToColumns(a));
        var lu = new SplitLu<T>(permuted, rows, columns, k);
        var factors = lu.Factors.AsSpan();
        lu.Eliminate(0, k, k);
        if (Substitution.FirstZeroPivot<T>(factors[..k, ..k]) >= 0) return lu;
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Lower, None, true, factors[..k, ..k], factors[..k, k..]);
        Kernels.SolveTriangular<T>(Side.Right, Triangle.Upper, None, false, factors[..k, ..k], factors[k.., ..k]);
        Kernels.Multiply<T>(-T.One, factors[k.., ..k], None, factors[..k, k..], None, T.One, factors[k.., k..]);
        lu.Eliminate(k, a.Rows, a.Columns);
        return lu;
    }

    /// <summary>Factors one diagonal block, and carries its swaps through the rest of its rows and columns.</summary>
    private void Eliminate(int start, int rowEnd, int columnEnd)
    {
        var factors = Factors.AsSpan();
        int steps = Math.Min(rowEnd, columnEnd) - start;
        int[] rowSwaps = new int[steps], columnSwaps = new int[steps];
        Kernels.LuWithColumnSwaps(factors[start..rowEnd, start..columnEnd], complete: true, rowSwaps, columnSwaps);
        Blocks.SwapRows(MatrixSpan<int>.OfColumn(Rows.AsSpan(start)), rowSwaps);
        Blocks.SwapRows(MatrixSpan<int>.OfColumn(Columns.AsSpan(start)), columnSwaps);
        Blocks.SwapRows(start == 0 ? factors[.., columnEnd..] : factors[start.., ..start], rowSwaps);
        var others = start == 0 ? factors[rowEnd.., ..] : factors[..start, start..];
        for (int j = 0; j < steps; j++) Vectors.Swap(others.Column(j), others.Column(columnSwaps[j]));
    }
}
