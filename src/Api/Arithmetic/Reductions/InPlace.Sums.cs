namespace NumLinAlg;

public static partial class InPlace
{
    /// <summary>Writes the sum of each row of A, added pairwise in mn operations.</summary>
    /// <exception cref="ArgumentException">The destination has the wrong length, or overlaps A.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static void RowSums<T>(ReadOnlyMatrixSpan<T> a, Span<T> destination) where T : INumberBase<T>
    {
        RequireSums(a, a.Rows, destination);
        Sums.OfRows(a, 1, destination);
    }

    /// <summary>Writes the sum of each column of A, added pairwise in mn operations.</summary>
    /// <inheritdoc cref="RowSums" path="/exception"/>
    public static void ColumnSums<T>(ReadOnlyMatrixSpan<T> a, Span<T> destination) where T : INumberBase<T>
    {
        RequireSums(a, a.Columns, destination);
        Sums.OfColumns(a, 1, destination);
    }

    private static void RequireSums<T>(ReadOnlyMatrixSpan<T> a, int count, ReadOnlySpan<T> destination)
    {
        Require.Floating<T>();
        if (destination.Length != count)
            Require.ThrowShapes("store sums with", a.Rows, a.Columns, destination.Length, 1, nameof(destination));
        RequireApart(a, ReadOnlyMatrixSpan<T>.OfColumn(destination), nameof(destination));
    }
}
