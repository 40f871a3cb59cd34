namespace NumLinAlg;

/// <summary>A = L·U without pivoting.</summary>
internal static class UnpivotedLu
{
    /// <summary>The exact check is dense, so this bounds its cost for a band matrix of any order.</summary>
    private const int LargestExactOrder = 512;

    /// <summary>
    /// Factors in place, by halves (Toledo 1997), skipping any pivot column that is all zero. Returns false on meeting
    /// a zero pivot above a nonzero entry; the diagonal up to there then holds the pivots.
    /// </summary>
    public static bool TryFactor<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        int steps = Math.Min(a.Rows, a.Columns), half = steps / 2;
        if (steps <= Tuning.UnpivotedLuLeaf) return TryFactorNarrow(a);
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
            for (int j = Reduce(row, echelon, diagonal); j < diagonal; j = Reduce(row, echelon, diagonal))
            {
                if (!IsRoundingError<T>(row[j], row.AsSpan(n, j), a.Column(j))) return false;
                row[j] = T.Zero;
            }

            for (int j = 0; j < n; j++) a[i, j] = j < diagonal ? -row[n + j] : row[j];
            if (i >= steps) continue;

            row.AsSpan(n).Clear();
            row[n + i] = T.One;
            int leading = Reduce(row, echelon, steps);
            if (leading < steps) echelon[leading] = row;
        }

        return true;
    }

    /// <summary>The refusal of a matrix, given by its entries, whose first zero pivot is at an index.</summary>
    public static SingularMatrixException Breakdown<T>(int zeroPivot, Func<int, int, T> entry) where T : INumberBase<T>
    {
        // Rounding may have hidden an earlier one.
        int earlier = FirstSingularBlock(zeroPivot, entry);
        return Breakdown(earlier >= 0 ? earlier : zeroPivot);
    }

    /// <summary>
    /// Refuses factors in which rounding has turned a zero pivot into a tiny one. Huge multipliers are the symptom, and
    /// exact arithmetic decides.
    /// </summary>
    public static void RefuseHiddenBreakdown<T>(int steps, Func<int, double> largestMultiplier, Func<int, int, T> entry)
        where T : INumberBase<T>
    {
        double huge = 1 / Math.Sqrt(Scalar.Eps<T>());
        int order = Math.Min(steps, LargestExactOrder);
        while (order > 0 && !(largestMultiplier(order - 1) > huge)) order--;
        int singular = FirstSingularBlock(order, entry);
        if (singular >= 0 && largestMultiplier(singular) > huge) throw Breakdown(singular);
    }

    private static SingularMatrixException Breakdown(int index) => new(
        $"LU without pivoting breaks down: the leading {index + 1}×{index + 1} block is singular (pivot {index} is " +
        "zero). Use Pivoting.Partial.", index: index);

    private static int FirstSingularBlock<T>(int order, Func<int, int, T> entry) where T : INumberBase<T>
    {
        order = Math.Min(order, LargestExactOrder);
        return ExactDependence.FirstSingularBlock(Matrix.Create(order, order, entry));
    }

    /// <summary>Whether rounding accounts for all that is left of an entry from which Σ lₖ·uₖ was taken.</summary>
    private static bool IsRoundingError<T>(T entry, ReadOnlySpan<T> multipliers, ReadOnlySpan<T> upper)
        where T : INumberBase<T>
    {
        double terms = 0;
        for (int k = 0; k < multipliers.Length; k++) terms += Scalar.Abs(multipliers[k]) * Scalar.Abs(upper[k]);
        return Scalar.Abs(entry) <= 8 * multipliers.Length * Scalar.Eps<T>() * terms;
    }

    /// <summary>
    /// Clears the entries before <paramref name="end"/>, and returns the first that cannot be cleared.
    /// </summary>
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

    [MethodImpl(Jit.Optimize)]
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
