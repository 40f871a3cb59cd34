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
        int end = start + u.Rows;
        var (top, right) = Z.IsEmpty ? (first, last + 1) : (0, H.Columns);
        MultiplyFromLeft(u, H[start..end, end..right]);
        MultiplyFromRight(H[top..start, start..end], u);
        if (!Z.IsEmpty) MultiplyFromRight(Z[.., start..end], u);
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
