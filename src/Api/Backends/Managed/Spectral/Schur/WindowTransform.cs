using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The small unitary matrix U that a window of the QR iteration has gathered, made ready to multiply long panels in
/// place. Each call works on one thread, a strip at a time, and skips the zero corners that a chain of bulges leaves
/// in U. Dispose of it once, and keep U unchanged until then.
/// </summary>
internal readonly ref struct WindowTransform<T> where T : INumberBase<T>
{
    private readonly ReadOnlyMatrixSpan<T> _u;
    private readonly Scratch<T> _adjoint;

    /// <summary>For each column of U, the rows outside which it is zero.</summary>
    private readonly Scratch<(int Start, int End)> _nonzero;

    [MethodImpl(Jit.Optimize)]
    public WindowTransform(ReadOnlyMatrixSpan<T> u)
    {
        Debug.Assert(u.Rows == u.Columns && !u.IsEmpty);
        int lanes = TileShape<T>.Lanes;
        _u = u;
        _adjoint = new((Order + lanes - 1) / lanes * lanes, Order);
        _nonzero = new(Order);
        Blocks.Transpose(u, _adjoint.Matrix[..Order, ..], conjugate: true);
        for (int j = 0; j < Order; j++)
        {
            var (start, end) = (0, Order);
            while (start < end - 1 && T.IsZero(u.At(start, j))) start++;
            while (start < end - 1 && T.IsZero(u.At(end - 1, j))) end--;
            _nonzero.Span[j] = (start, end);
        }
    }

    public int Order => _u.Rows;

    /// <summary>C ← U*·C.</summary>
    [MethodImpl(Jit.Optimize)]
    public void MultiplyFromLeft(MatrixSpan<T> c)
    {
        if (c.IsEmpty) return;
        using var copy = new Scratch<T>(_adjoint.Matrix.Rows, Tuning.WindowStrip);
        for (int j = 0; j < c.Columns; j += Tuning.WindowStrip)
        {
            var strip = c[.., j..Math.Min(j + Tuning.WindowStrip, c.Columns)];
            var old = copy.Matrix[..Order, ..strip.Columns];
            strip.CopyTo(old);
            for (int i = 0; i < Order; i += TileShape<T>.Rows)
            {
                var (rows, depth) = Group(i, TileShape<T>.Rows);
                Multiply(_adjoint.Matrix[rows, depth], old[depth, ..], strip[rows, ..]);
            }
        }
    }

    /// <summary>C ← C·U.</summary>
    [MethodImpl(Jit.Optimize)]
    public void MultiplyFromRight(MatrixSpan<T> c)
    {
        if (c.IsEmpty) return;
        using var copy = new Scratch<T>(Tuning.WindowStrip, Order);
        for (int i = 0; i < c.Rows; i += Tuning.WindowStrip)
        {
            var strip = c[i..Math.Min(i + Tuning.WindowStrip, c.Rows), ..];
            var old = copy.Matrix[..strip.Rows, ..];
            strip.CopyTo(old);
            for (int j = 0; j < Order; j += TileShape<T>.Columns)
            {
                var (columns, depth) = Group(j, TileShape<T>.Columns);
                Multiply(old[.., depth], _u[depth, columns], strip[.., columns]);
            }
        }
    }

    public void Dispose()
    {
        _nonzero.Dispose();
        _adjoint.Dispose();
    }

    [MethodImpl(Jit.Inline)]
    private static void Multiply(ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> product) =>
        DirectProduct.MultiplySmall(T.One, a, b, transposeRight: false, accumulate: false, product);

    /// <summary>Up to so many columns of U from the first given, and the rows outside which they are zero.</summary>
    [MethodImpl(Jit.Inline)]
    private (Range Columns, Range Rows) Group(int first, int most)
    {
        var columns = first..Math.Min(first + most, Order);
        var (top, bottom) = (Order, 0);
        foreach (var (start, end) in _nonzero.Span[columns])
            (top, bottom) = (Math.Min(top, start), Math.Max(bottom, end));
        return (columns, top..bottom);
    }
}
