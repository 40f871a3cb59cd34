namespace NumLinAlg;

/// <summary>
/// Gaussian elimination in integers (Bareiss 1968). What remains after each step is the Schur complement times the last
/// pivot, so every entry is a minor of the matrix and every division is exact.
/// </summary>
internal static class FractionFree
{
    /// <summary>Updates the entries below and to the right of the pivot; its row and column stay as they are.</summary>
    public static void Step(Matrix<BigInteger> a, int row, int column, BigInteger previousPivot)
    {
        var pivot = a[row, column];
        ExactParallel.For(a.Columns - column - 1, pivot.GetBitLength(), a.Rows - row, offset =>
        {
            var multipliers = a.AsReadOnlySpan().Column(column);
            var target = a.AsSpan().Column(column + 1 + offset);
            for (int i = row + 1; i < target.Length; i++)
                target[i] = (pivot * target[i] - multipliers[i] * target[row]) / previousPivot;
        });
    }

    public static BigInteger Determinant(Matrix<BigInteger> a) =>
        Triangulate(a.Clone(), a.Columns, out var determinant).Length == a.Rows ? determinant : 0;

    public static int Rank(Matrix<BigInteger> a) => Triangulate(a.Clone(), a.Columns, out _).Length;

    /// <summary>A⁻¹·B, or null if A is singular.</summary>
    public static FractionMatrix? Solve(Matrix<BigInteger> a, Matrix<BigInteger> b)
    {
        var both = IntegerMatrix.Join(a, b);
        int[] pivots = Triangulate(both, a.Columns, out var determinant);
        return pivots.Length < a.Rows
            ? null
            : Substitute(both, pivots, [.. Enumerable.Range(a.Columns, b.Columns)], determinant);
    }

    public static Echelon Echelon(Matrix<BigInteger> a)
    {
        var u = a.Clone();
        int[] pivots = Triangulate(u, a.Columns, out var minor);
        int[] free = [.. Enumerable.Range(0, a.Columns).Except(pivots)];
        return new(pivots, free, Substitute(u, pivots, free, minor));
    }

    /// <summary>The index of the first leading minor that is not positive, or −1 if there is none.</summary>
    public static int FirstNonpositiveMinor(Matrix<BigInteger> a)
    {
        var u = a.Clone();
        for (int k = 0; k < u.Rows; k++)
        {
            if (u[k, k].Sign <= 0) return k;
            Step(u, k, k, k == 0 ? 1 : u[k - 1, k - 1]);
        }

        return -1;
    }

    /// <summary>
    /// Eliminates in the first columns; returns those with a pivot, and the last pivot with the swaps' sign.
    /// </summary>
    private static int[] Triangulate(Matrix<BigInteger> a, int columns, out BigInteger minor)
    {
        List<int> pivots = [];
        int sign = 1;
        minor = 1;
        for (int j = 0; j < columns; j++)
        {
            int top = pivots.Count, offset = a.AsReadOnlySpan().Column(j)[top..].IndexOfAnyExcept(BigInteger.Zero);
            if (offset < 0) continue;
            if (offset > 0) Blocks.SwapRows(a.AsSpan(), top, top + offset);
            Step(a, top, j, minor);
            (minor, sign) = (a[top, j], offset > 0 ? -sign : sign);
            pivots.Add(j);
        }

        minor *= sign;
        return [.. pivots];
    }

    /// <summary>Back substitution for minor·x, which by Cramer's rule is an integer vector.</summary>
    private static FractionMatrix Substitute(Matrix<BigInteger> u, int[] pivots, int[] free, BigInteger minor)
    {
        var y = Matrix.Zeros<BigInteger>(pivots.Length, free.Length);
        ExactParallel.For(free.Length, minor.GetBitLength(), (long)pivots.Length * pivots.Length / 4, j =>
        {
            for (int i = pivots.Length - 1; i >= 0; i--)
            {
                Cancellation.ThrowIfRequested();
                var sum = minor * u[i, free[j]];
                for (int k = i + 1; k < pivots.Length; k++) sum -= u[i, pivots[k]] * y[k, j];
                y[i, j] = sum / u[i, pivots[i]];
            }
        });
        return new(y, minor);
    }
}
