namespace NumLinAlg;

/// <summary>
/// Rotations of the rows of R, put off until a column is needed. A row has one entry in each cache line that it
/// touches, so a whole sweep is applied to a few columns at a time instead.
/// </summary>
/// <param name="r">The matrix whose rows are rotated.</param>
/// <param name="left">If given, its columns are rotated at once so that left·R stays the same.</param>
internal sealed class RowRotations<T>(Matrix<T> r, Matrix<T>? left) where T : INumberBase<T>
{
    private readonly List<(Givens<T> Rotation, int First, int Second, int Start)> _log = new(r.Rows);

    // How much of the log each group of columns has had.
    private readonly int[] _applied = new int[r.Columns / Tuning.RotatedColumns + 1];

    /// <summary>Rotates two rows, from a column on.</summary>
    public void Add(Givens<T> rotation, int first, int second, int start)
    {
        _log.Add((rotation, first, second, start));
        if (left is null) return;
        var u = left.AsSpan();
        (rotation with { S = Scalar.Conjugate(rotation.S) }).Apply(u.Column(first), u.Column(second));
    }

    /// <summary>Zeroes an entry against the diagonal one above it.</summary>
    public void Eliminate(int row, int column)
    {
        var entries = Column(column);
        var rotation = Givens<T>.Zeroing(entries[column], entries[row], out entries[column]);
        entries[row] = T.Zero;
        Add(rotation, column, row, column + 1);
    }

    /// <summary>A column with every rotation so far applied.</summary>
    [MethodImpl(Jit.Optimize)]
    public Span<T> Column(int column)
    {
        var a = r.AsSpan();
        int group = column / Tuning.RotatedColumns, end = Math.Min((group + 1) * Tuning.RotatedColumns, a.Columns);
        for (int k = _applied[group]; k < _log.Count; k++)
        {
            var (rotation, first, second, start) = _log[k];
            for (int j = Math.Max(start, group * Tuning.RotatedColumns); j < end; j++)
                rotation.Apply(ref a[first, j], ref a[second, j]);
        }

        _applied[group] = _log.Count;
        return a.Column(column);
    }

    /// <summary>Brings all of R up to date.</summary>
    public void Finish()
    {
        for (int j = 0; j < r.Columns; j += Tuning.RotatedColumns) Column(j);
    }
}
