namespace NumLinAlg;

/// <summary>
/// The unreduced block First..Last of a Hessenberg matrix H, with the Schur vectors Z so far. Without Z only
/// eigenvalues are wanted, and nothing outside the block needs to be kept up to date.
/// </summary>
internal readonly ref struct ActiveBlock<T>(MatrixSpan<T> h, MatrixSpan<T> z, int first, int last)
    where T : INumberBase<T>
{
    public MatrixSpan<T> H { get; } = h;

    public MatrixSpan<T> Z { get; } = z;

    public int First => first;

    public int Last => last;

    /// <summary>Completes a similarity U that has so far been applied only to the diagonal window at start.</summary>
    public void UpdateAround(int start, ReadOnlyMatrixSpan<T> u)
    {
        using var transform = new WindowTransform<T>(u);
        var update = Around(start, transform, fromColumn: start + u.Rows);
        Team.Run(update.Tasks, update.Threads, update);
    }

    /// <summary>The work of <see cref="UpdateAround"/>, with the columns beside it from a given one.</summary>
    public WindowUpdate<T> Around(int start, WindowTransform<T> transform, int fromColumn)
    {
        var window = start..(start + transform.Order);
        var (top, right) = Z.IsEmpty ? (first, last + 1) : (0, H.Columns);
        return new(transform, H[window, fromColumn..right], H[top..start, window], Z.IsEmpty ? Z : Z[.., window]);
    }

    /// <summary>C ← U*·C.</summary>
    public static void MultiplyFromLeft(ReadOnlyMatrixSpan<T> u, MatrixSpan<T> c)
    {
        if (c.IsEmpty) return;
        using var old = new Scratch<T>(c.Rows, c.Columns);
        c.CopyTo(old.Matrix);
        Products.Multiply<T>(T.One, u, Transposition.ConjugateTranspose, old.Matrix, Transposition.None, T.Zero, c);
    }

    /// <summary>C ← C·U.</summary>
    public static void MultiplyFromRight(MatrixSpan<T> c, ReadOnlyMatrixSpan<T> u)
    {
        if (c.IsEmpty) return;
        using var old = new Scratch<T>(c.Rows, c.Columns);
        c.CopyTo(old.Matrix);
        Products.Multiply<T>(T.One, old.Matrix, Transposition.None, u, Transposition.None, T.Zero, c);
    }
}
