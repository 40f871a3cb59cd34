namespace NumLinAlg;

/// <summary>Makes band matrices. A bandwidth above n − 1 is taken as n − 1.</summary>
public static class BandMatrix
{
    /// <summary>
    /// An n×n matrix of zeros with room for so many diagonals below and above the main one, in O(n·w) operations for w
    /// diagonals.
    /// </summary>
    /// <exception cref="ArgumentException">A size is negative, or the band does not fit in one array.</exception>
    public static BandMatrix<T> Zeros<T>(int n, int lower, int upper) where T : INumberBase<T> => new(n, lower, upper);

    /// <summary>
    /// The n×n matrix with <c>entry(i, j)</c> in the band, the only place where it is evaluated, in O(n·w) operations
    /// for w diagonals.
    /// </summary>
    /// <inheritdoc cref="Zeros" path="/exception"/>
    public static BandMatrix<T> Create<T>(int n, int lower, int upper, Func<int, int, T> entry) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(entry);
        var band = new BandMatrix<T>(n, lower, upper);
        for (int j = 0; j < n; j++)
        {
            var column = band.Column(j, out int top);
            for (int i = 0; i < column.Length; i++) column[i] = entry(top + i, j);
        }

        return band;
    }

    /// <summary>
    /// A copy of a square matrix, in the narrowest band that holds all its nonzero entries, in O(n²) operations.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    public static BandMatrix<T> From<T>(Matrix<T> a) where T : INumberBase<T>
    {
        Require.Square(a);
        var (lower, upper) = Bandwidths<T>(a);
        return Create(a.Rows, lower, upper, (i, j) => a[i, j]);
    }

    /// <summary>The height of the storage for so many diagonals of length n, if it fits in one array.</summary>
    internal static int StorageRows(int n, long diagonals) => (double)diagonals * n <= Array.MaxLength
        ? (int)diagonals
        : throw new ArgumentException(
            $"A band of {diagonals} diagonals of length {n} is too large; " +
            $"an array holds at most {Array.MaxLength} entries.");

    internal static (int Lower, int Upper) Bandwidths<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        int lower = 0, upper = 0;
        for (int j = 0; j < a.Columns && a.Rows > 0; j++)
        {
            var column = a.Column(j);
            for (int i = 0; i < Math.Min(j - upper, column.Length); i++)
            {
                if (!T.IsZero(column[i])) upper = j - i;
            }

            for (int i = column.Length - 1; i - j > lower; i--)
            {
                if (!T.IsZero(column[i])) lower = i - j;
            }
        }

        return (lower, upper);
    }
}
