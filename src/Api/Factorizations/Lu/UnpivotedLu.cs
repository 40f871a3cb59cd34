namespace NumLinAlg;

/// <summary>A = L·U without pivoting.</summary>
internal static class UnpivotedLu
{
    /// <summary>
    /// Factors in place, by halves (Toledo 1997), skipping any pivot column that is all zero. Returns false on meeting
    /// a zero pivot above a nonzero entry; the diagonal up to there then holds the pivots.
    /// </summary>
    public static bool TryFactor<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        int steps = Math.Min(a.Rows, a.Columns), half = steps / 2;
        if (steps <= Tuning.Block(8, 2)) return TryFactorNarrow(a);
        if (!TryFactor(a[.., ..half])) return false;
        var rows = a[..half, half..];
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Lower, Transposition.None, true, a[..half, ..half], rows);
        Kernels.Multiply<T>(
            -T.One, a[half.., ..half], Transposition.None, rows, Transposition.None, T.One, a[half.., half..]);
        return TryFactor(a[half.., half..]);
    }

    /// <summary>
    /// Finds factors whenever there are any. The multipliers under a zero pivot are free, and a choice other than zero
    /// can avert a later breakdown, so each row is reduced by an echelon form of all the rows of U above it.
    /// </summary>
    public static bool TryFactorSingular<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        int n = a.Columns, steps = Math.Min(a.Rows, n);

        // Entry j is a row that starts in column j, followed by the weights that make it from the rows of U.
        var echelon = new T[]?[steps];
        for (int i = 0; i < a.Rows; i++)
        {
            Cancellation.ThrowIfRequested();
            var row = new T[n + steps];
            Elimination.ReadRow<T>(a, i, row);
            int diagonal = Math.Min(i, steps);
            if (Reduce(row, echelon, diagonal) < diagonal) return false;
            for (int j = 0; j < n; j++) a[i, j] = j < diagonal ? -row[n + j] : row[j];
            if (i >= steps) continue;

            row.AsSpan(n).Clear();
            row[n + i] = T.One;
            int leading = Reduce(row, echelon, steps);
            if (leading < steps) echelon[leading] = row;
        }

        return true;
    }

    /// <summary>The refusal of a matrix whose first zero pivot is at <paramref name="index"/>.</summary>
    public static SingularMatrixException Breakdown(int index) => new(
        $"LU without pivoting breaks down: the leading {index + 1}×{index + 1} block is singular (pivot {index} is " +
        "zero). Use Pivoting.Partial.", index: index);

    /// <summary>Clears the entries before <paramref name="end"/>, and returns the first that cannot be cleared.</summary>
    private static int Reduce<T>(T[] row, T[]?[] echelon, int end) where T : INumberBase<T>
    {
        for (int j = 0; j < end; j++)
        {
            if (T.IsZero(row[j])) continue;
            if (echelon[j] is not { } pivotRow) return j;
            Vectors.AddScaled<T>(-Scalar.Quotient(row[j], pivotRow[j]), pivotRow.AsSpan(j), row.AsSpan(j));
            row[j] = T.Zero;
        }

        return end;
    }

    [MethodImpl(Scalar.Hot)]
    private static bool TryFactorNarrow<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        for (int k = 0; k < Math.Min(a.Rows, a.Columns); k++)
        {
            var multipliers = a.Column(k)[(k + 1)..];
            if (!T.IsZero(a[k, k])) Vectors.Divide(multipliers, a[k, k]);
            else if (Vectors.MaxPart<T>(multipliers) != 0) return false;
            for (int j = k + 1; j < a.Columns; j++) Vectors.AddScaled<T>(-a[k, j], multipliers, a.Column(j)[(k + 1)..]);
        }

        return true;
    }
}
