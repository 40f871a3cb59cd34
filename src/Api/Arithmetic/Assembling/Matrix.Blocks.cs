namespace NumLinAlg;

public static partial class Matrix
{
    /// <summary>
    /// The matrix made of rows of blocks, as in <c>FromBlocks&lt;double&gt;([a, b], [c, d])</c>. The blocks of a row
    /// have one height, and all the rows one total width. It takes time proportional to the size of the result.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A block is null, the shapes do not fit together, or the entries do not fit in one array.
    /// </exception>
    public static Matrix<T> FromBlocks<T>(params Matrix<T>[][] blocks) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(blocks);
        var shapes = Array.ConvertAll(blocks, JoinedShape);
        int columns = shapes.Length == 0 ? 0 : shapes[0].Columns;
        foreach (var shape in shapes)
        {
            if (shape.Columns != columns)
                Require.ThrowShapes("stack", shapes[0].Rows, columns, shape.Rows, shape.Columns, nameof(blocks));
        }

        var result = Uninitialized<T>(TotalSize(shapes.Select(shape => shape.Rows)), columns);
        for (int k = 0, top = 0; k < blocks.Length; top += shapes[k++].Rows)
        {
            int left = 0;
            foreach (var block in blocks[k])
            {
                block.AsReadOnlySpan().CopyTo(result.AsSpan().Slice(top, left, block.Rows, block.Columns));
                left += block.Columns;
            }
        }

        return result;
    }

    /// <summary>
    /// The matrix [A B …] of blocks of one height, side by side, in time proportional to the size of the result.
    /// </summary>
    /// <inheritdoc cref="FromBlocks" path="/exception"/>
    public static Matrix<T> HorizontalConcat<T>(params Matrix<T>[] blocks) where T : INumberBase<T> =>
        FromBlocks<T>([blocks]);

    /// <summary>
    /// The matrix [A; B; …] of blocks of one width, each above the next. It takes time proportional to the size of the
    /// result.
    /// </summary>
    /// <inheritdoc cref="FromBlocks" path="/exception"/>
    public static Matrix<T> VerticalConcat<T>(params Matrix<T>[] blocks) where T : INumberBase<T>
    {
        RequireBlocks(blocks);
        return FromBlocks(Array.ConvertAll(blocks, block => new[] { block }));
    }

    /// <summary>
    /// The matrix with the given blocks, of any shapes, along its diagonal and zeros elsewhere, in time proportional to
    /// the size of the result.
    /// </summary>
    /// <exception cref="ArgumentException">A block is null, or the entries do not fit in one array.</exception>
    public static Matrix<T> BlockDiagonal<T>(params Matrix<T>[] blocks) where T : INumberBase<T>
    {
        RequireBlocks(blocks);
        var result = Zeros<T>(
            TotalSize(blocks.Select(block => block.Rows)), TotalSize(blocks.Select(block => block.Columns)));
        int top = 0, left = 0;
        foreach (var block in blocks)
        {
            block.AsReadOnlySpan().CopyTo(result.AsSpan().Slice(top, left, block.Rows, block.Columns));
            top += block.Rows;
            left += block.Columns;
        }

        return result;
    }

    /// <summary>A matrix of ones, in O(mn) operations.</summary>
    /// <inheritdoc cref="Zeros" path="/exception"/>
    public static Matrix<T> Ones<T>(int rows, int columns) where T : INumberBase<T>
    {
        var result = Uninitialized<T>(rows, columns);
        result.Memory.Span.Fill(T.One);
        return result;
    }

    /// <summary>The shape of blocks side by side, after checking that they have one height.</summary>
    private static (int Rows, int Columns) JoinedShape<T>(Matrix<T>[] blocks) where T : INumberBase<T>
    {
        RequireBlocks(blocks);
        if (blocks is not [var first, ..]) return (0, 0);
        if (Array.Find(blocks, block => block.Rows != first.Rows) is { } other)
            Require.ThrowShapes(
                "put side by side", first.Rows, first.Columns, other.Rows, other.Columns, nameof(blocks));
        return (first.Rows, TotalSize(blocks.Select(block => block.Columns)));
    }

    private static int TotalSize(IEnumerable<int> sizes) => Require.Side(sizes.Sum(size => (long)size));

    private static void RequireBlocks<T>(Matrix<T>[] blocks) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(blocks);
        if (Array.IndexOf(blocks, null) is >= 0 and var index)
            throw new ArgumentNullException(nameof(blocks), $"Block {index} is null.");
    }
}
