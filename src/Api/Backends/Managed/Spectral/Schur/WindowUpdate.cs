namespace NumLinAlg;

/// <summary>
/// The products that carry a window's similarity to the rest of H and to Z, in tasks of equal size. The columns beside
/// the window, the rows above it and the rows of Z are shared out in that order, so a core keeps meeting the same data.
/// </summary>
internal readonly ref struct WindowUpdate<T>(
    WindowTransform<T> transform, MatrixSpan<T> beside, MatrixSpan<T> above, MatrixSpan<T> vectors) : IJob
    where T : INumberBase<T>
{
    private const int TasksPerThread = 3;

    private readonly WindowTransform<T> _transform = transform;
    private readonly MatrixSpan<T> _beside = beside, _above = above, _vectors = vectors;

    public int Threads { get; } = Team.TasksFor(
        Products.Microseconds<T>(Math.Pow(transform.Order, 2) * (beside.Columns + above.Rows + vectors.Rows)));

    public int Tasks => Threads == 1 ? 1 : TasksPerThread * Threads;

    private int Lines => _beside.Columns + _above.Rows + _vectors.Rows;

    [MethodImpl(Jit.Optimize)]
    public void Run(int task)
    {
        Cancellation.ThrowIfRequested();
        var share = Team.Share(Lines, task, Tasks);
        _transform.MultiplyFromLeft(_beside[.., Part(share, 0, _beside.Columns)]);
        _transform.MultiplyFromRight(_above[Part(share, _beside.Columns, _above.Rows), ..]);
        _transform.MultiplyFromRight(_vectors[Part(share, Lines - _vectors.Rows, _vectors.Rows), ..]);
    }

    /// <summary>The lines of one panel that lie in a share, cut at whole tiles.</summary>
    private static Range Part(Range share, int linesBefore, int length)
    {
        return Cut(share.Start.Value - linesBefore)..Cut(share.End.Value - linesBefore);

        int Cut(int line) => line >= length ? length : Math.Max(line, 0) / TileShape<T>.Rows * TileShape<T>.Rows;
    }
}
