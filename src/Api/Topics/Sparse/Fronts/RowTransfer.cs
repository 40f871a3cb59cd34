namespace NumLinAlg;

/// <summary>Moves rows between a block of right-hand sides and the compact block that a front works on.</summary>
internal static class RowTransfer
{
    /// <summary>Row i of the compact block becomes row rows[i] of the whole.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Gather<T>(ReadOnlyMatrixSpan<T> whole, ReadOnlySpan<int> rows, MatrixSpan<T> compact)
    {
        for (int j = 0; j < whole.Columns; j++)
        {
            var source = whole.Column(j);
            var target = compact.Column(j);
            for (int i = 0; i < rows.Length; i++) target[i] = source[rows[i]];
        }
    }

    /// <summary>Row rows[i] of the whole becomes row i of the compact block.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Scatter<T>(ReadOnlyMatrixSpan<T> compact, ReadOnlySpan<int> rows, MatrixSpan<T> whole)
    {
        for (int j = 0; j < whole.Columns; j++)
        {
            var source = compact.Column(j);
            var target = whole.Column(j);
            for (int i = 0; i < rows.Length; i++) target[rows[i]] = source[i];
        }
    }
}
