namespace NumLinAlg;

/// <summary>Moves entries about within and between matrices; no arithmetic.</summary>
internal static class Blocks
{
    /// <summary>Writes the transpose, in tiles so that both sides stay in cache. The two must not overlap.</summary>
    public static unsafe void Transpose<T>(ReadOnlyMatrixSpan<T> source, MatrixSpan<T> destination, bool conjugate)
        where T : INumberBase<T>
    {
        const int Tile = Transposer.Tile;
        for (int top = 0; top < source.Rows && source.Columns > 0; top += Tile)
        {
            Cancellation.Poll(top + Tile - 1);
            var from = source.Slice(top, 0, Math.Min(Tile, source.Rows - top), source.Columns);
            var to = destination.Slice(0, top, from.Columns, from.Rows);
            if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
            {
                for (int j = 0; j < from.Columns; j++)
                {
                    for (int i = 0; i < from.Rows; i++) to[j, i] = from[i, j];
                }

                continue;
            }

            fixed (T* p = from, q = to)
                Transposer.Copy(p, from.LeadingDimension, q, to.LeadingDimension, from.Rows, from.Columns);
            if (conjugate) Conjugate(to);
        }
    }

    /// <summary>A copy of one triangle (or trapezoid) of <paramref name="source"/>, with zeros in the other.</summary>
    public static Matrix<T> Triangular<T>(ReadOnlyMatrixSpan<T> source, Triangle triangle, bool unitDiagonal = false)
        where T : INumberBase<T>
    {
        var result = Matrix.From(source);
        var span = result.AsSpan();
        for (int j = 0; j < span.Columns; j++)
        {
            Cancellation.Poll(j);
            var column = span.Column(j);
            if (triangle == Triangle.Lower) column[..Math.Min(j, span.Rows)].Fill(T.Zero);
            else column[Math.Min(j + 1, span.Rows)..].Fill(T.Zero);
            if (unitDiagonal && j < span.Rows) column[j] = T.One;
        }

        return result;
    }

    /// <summary>Overwrites the other half of a square matrix with the conjugate transpose of the given one.</summary>
    public static void MirrorTriangle<T>(MatrixSpan<T> a, Triangle given) where T : INumberBase<T>
    {
        if (a.Rows <= 1) return;
        int half = a.Rows / 2;
        MatrixSpan<T> below = a[half.., ..half], above = a[..half, half..];
        if (given == Triangle.Lower) Transpose<T>(below, above, conjugate: true);
        else Transpose<T>(above, below, conjugate: true);
        MirrorTriangle(a[..half, ..half], given);
        MirrorTriangle(a[half.., half..], given);
    }

    /// <summary>Mirrors one triangle, and drops the imaginary parts of the diagonal.</summary>
    public static void MakeHermitian<T>(MatrixSpan<T> a, Triangle given) where T : INumberBase<T>
    {
        MirrorTriangle(a, given);
        for (int k = 0; k < a.Rows && Scalar.IsComplex<T>(); k++) a[k, k] = Scalar.FromReal<T>(Scalar.Real(a[k, k]));
    }

    public static void SetIdentity<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        a.Fill(T.Zero);
        for (int i = 0; i < Math.Min(a.Rows, a.Columns); i++) a[i, i] = T.One;
    }

    [MethodImpl(Jit.Optimize)]
    public static void Conjugate<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns && Scalar.IsComplex<T>(); j++)
        {
            foreach (ref T x in a.Column(j)) x = Scalar.Conjugate(x);
        }
    }

    [MethodImpl(Jit.Optimize)]
    public static void SwapRows<T>(MatrixSpan<T> a, int first, int second)
    {
        for (int j = 0; j < a.Columns; j++) (a[first, j], a[second, j]) = (a[second, j], a[first, j]);
    }

    /// <summary>Swaps row k with row <c>swaps[k]</c> for k = 0, 1, …, or undoes that.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void SwapRows<T>(MatrixSpan<T> a, ReadOnlySpan<int> swaps, bool undo = false)
    {
        for (int j = 0; j < a.Columns; j++)
        {
            Cancellation.Poll(j);
            var column = a.Column(j);
            for (int step = 0; step < swaps.Length; step++)
            {
                int k = undo ? swaps.Length - 1 - step : step, other = swaps[k];
                (column[k], column[other]) = (column[other], column[k]);
            }
        }
    }
}
