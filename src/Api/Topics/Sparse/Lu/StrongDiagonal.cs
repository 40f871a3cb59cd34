namespace NumLinAlg;

/// <summary>
/// A scaling of a square matrix, and an order of its rows, under which the diagonal makes good pivots.
/// </summary>
/// <param name="Scaling">The scaling, with the rows still in their first order.</param>
/// <param name="RowOfColumn">The row whose entry goes on the diagonal, for each column.</param>
internal sealed record StrongDiagonal<T>(SparseEquilibration<T> Scaling, int[] RowOfColumn) where T : INumberBase<T>
{
    /// <summary>
    /// Up to this share of weak diagonal entries, moving rows would spoil more symmetry than it is worth.
    /// </summary>
    private const double ToleratedShare = 0.02;

    /// <summary>
    /// Null if no order of the rows fills the diagonal, with a column that is then left without an entry.
    /// </summary>
    /// <param name="a">A square matrix of finite entries, none of them zero.</param>
    /// <param name="failure">That column, or −1.</param>
    public static StrongDiagonal<T>? TryFind(SparseMatrix<T> a, out int failure)
    {
        failure = -1;
        var scaling = SparseEquilibration<T>.Of(a);
        if (IsStrongAlready(scaling.Scaled)) return new(scaling, Graphs.Identity(a.Rows));
        var matching = WeightedMatching.Of(a, scaling.Rows);
        failure = matching.Failure;
        if (failure >= 0) return null;
        return new(SparseEquilibration<T>.TryWithRows(a, matching.RowExponents) ?? scaling, matching.RowOfColumn);
    }

    [MethodImpl(Jit.Optimize)]
    private static bool IsStrongAlready(SparseMatrix<T> scaled)
    {
        int weak = 0;
        for (int j = 0; j < scaled.Columns; j++)
        {
            double diagonal = 0, largest = 0;
            for (int p = scaled.Pattern.Starts[j]; p < scaled.Pattern.Starts[j + 1]; p++)
            {
                largest = double.MaxNative(largest, Scalar.MaxPart(scaled.Entries[p]));
                if (scaled.Pattern.Indices[p] == j) diagonal = Scalar.MaxPart(scaled.Entries[p]);
            }

            if (diagonal == 0) return false;
            if (diagonal < PivotRule.DefaultThreshold * largest) weak++;
        }

        return weak <= ToleratedShare * scaled.Columns;
    }
}
