namespace NumLinAlg;

/// <summary>Sizes, bounds and parts of integer matrices, and the scalings that make rational ones integer.</summary>
internal static class IntegerMatrix
{
    /// <summary>A number of bits such that every entry has size at most 2^bits.</summary>
    public static long EntryBits(Matrix<BigInteger> a)
    {
        long bits = 0;
        for (int j = 0; j < a.Columns; j++)
        {
            foreach (var entry in a.AsReadOnlySpan().Column(j)) bits = Math.Max(bits, entry.GetBitLength());
        }

        return bits;
    }

    /// <summary>
    /// The logarithm to base 2 of Hadamard's bound on every minor, by rows or by columns, whichever is less. Rounding
    /// makes it wrong by far less than a bit, which callers allow for.
    /// </summary>
    public static double HadamardBits(Matrix<BigInteger> a)
    {
        BigInteger[] rows = new BigInteger[a.Rows], columns = new BigInteger[a.Columns];
        for (int j = 0; j < a.Columns; j++)
        {
            Cancellation.ThrowIfRequested();
            var column = a.AsReadOnlySpan().Column(j);
            for (int i = 0; i < a.Rows; i++)
            {
                var square = column[i] * column[i];
                rows[i] += square;
                columns[j] += square;
            }
        }

        return Math.Min(rows.Sum(LengthBits), columns.Sum(LengthBits));

        static double LengthBits(BigInteger squares) => squares.IsZero ? 0 : BigInteger.Log(squares, 2) / 2;
    }

    /// <summary>The submatrix with the given rows and columns, in that order; null takes them all.</summary>
    public static Matrix<T> Select<T>(Matrix<T> a, int[]? rows, int[]? columns) where T : INumberBase<T> =>
        Matrix.Create(
            rows?.Length ?? a.Rows, columns?.Length ?? a.Columns, (i, j) => a[rows?[i] ?? i, columns?[j] ?? j]);

    /// <summary>A square matrix less one row and one column.</summary>
    public static Matrix<T> Without<T>(Matrix<T> a, int row, int column) where T : INumberBase<T>
    {
        Require.Square(a);
        Require.Entry(row, column, a.Rows, a.Columns);
        return Matrix.Create(a.Rows - 1, a.Rows - 1, (i, j) => a[i < row ? i : i + 1, j < column ? j : j + 1]);
    }

    /// <summary>[A B].</summary>
    public static Matrix<T> Join<T>(Matrix<T> a, Matrix<T> b) where T : INumberBase<T> =>
        Matrix.Create(a.Rows, a.Columns + b.Columns, (i, j) => j < a.Columns ? a[i, j] : b[i, j - a.Columns]);

    /// <summary>diag(scales)·A, with the least scales that make it an integer matrix.</summary>
    public static Matrix<BigInteger> ClearRows(Matrix<Rational> a, out BigInteger[] scales)
    {
        ArgumentNullException.ThrowIfNull(a);
        scales = [.. Enumerable.Range(0, a.Rows).Select(i => CommonDenominator(a.Row(i), 1))];
        return ScaleRows(a, scales);
    }

    public static Matrix<BigInteger> ScaleRows(Matrix<Rational> a, BigInteger[] scales) =>
        ExactParallel.Create(a.Rows, a.Columns, 0, (i, j) => a[i, j].Numerator * (scales[i] / a[i, j].Denominator));

    /// <summary>The least common multiple of the denominators and <paramref name="multiple"/>.</summary>
    public static BigInteger CommonDenominator(Rational[] entries, BigInteger multiple)
    {
        Cancellation.ThrowIfRequested();
        foreach (var x in entries)
            multiple *= x.Denominator / BigInteger.GreatestCommonDivisor(multiple, x.Denominator);
        return multiple;
    }

    public static BigInteger Product(BigInteger[] factors) => factors.Aggregate(BigInteger.One, BigInteger.Multiply);

    public static bool IsSymmetric<T>(Matrix<T> a) where T : INumberBase<T> =>
        a.Rows == a.Columns && FindAsymmetry(a) is null;

    public static void RequireSymmetric<T>(Matrix<T> a) where T : INumberBase<T>
    {
        Require.Square(a);
        if (FindAsymmetry(a) is not var (i, j)) return;
        throw new ArgumentException(
            $"The matrix must be symmetric, but entries [{i}, {j}] and [{j}, {i}] differ.", nameof(a));
    }

    public static void RequireSystem<T, TRight>(Matrix<T> a, Matrix<TRight> b)
        where T : INumberBase<T>
        where TRight : INumberBase<TRight>
    {
        Require.Square(a);
        ArgumentNullException.ThrowIfNull(b);
        Require.RightHandSide(a.Rows, a.Columns, b.Rows, b.Columns, nameof(b));
    }

    private static (int Row, int Column)? FindAsymmetry<T>(Matrix<T> a) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = j + 1; i < a.Rows; i++)
            {
                if (a[i, j] != a[j, i]) return (i, j);
            }
        }

        return null;
    }
}
