namespace NumLinAlg;

/// <summary>
/// Band LU and its solves by the two halves of LAPACK's gbsv. <see cref="BandFactors{T}"/> has LAPACK's layout, below
/// its spare diagonals. A false result means that nothing was done.
/// </summary>
internal static unsafe class NativeBand
{
    public static bool Factor<T>(NativeRoutine<T> gbtrf, BandFactors<T> a, Span<int> swaps) where T : INumberBase<T>
    {
        using var call = gbtrf.Enter();
        var band = Storage(a);

        // The work is done on a copy, so that managed code can start again after a pivot too extreme for native code.
        using var copy = new Scratch<T>(band.Rows, band.Columns);
        band.CopyTo(copy.Matrix);
        fixed (int* pivots = swaps)
            call.InvokeForStatus(a.Order, a.Order, a.Lower, a.Upper - a.Lower, copy.Pointer, band.Rows, pivots);
        if (!HasSafePivots<T>(copy.Matrix, a.Upper)) return gbtrf.Decline();

        copy.Matrix.CopyTo(band);
        foreach (ref int row in swaps[..a.Order]) row--;
        return true;
    }

    public static bool Solve<T>(
        NativeRoutine<T> gbtrs, BandFactors<T> lu, ReadOnlySpan<int> swaps, bool adjoint, MatrixSpan<T> b)
        where T : INumberBase<T>
    {
        var band = Storage(lu);
        if (!HasSafePivots<T>(band, lu.Upper)) return gbtrs.Decline();
        using var call = gbtrs.Enter();
        using var pivots = new Scratch<int>(lu.Order);
        for (int k = 0; k < lu.Order; k++) pivots.Pointer[k] = swaps[k] + 1;

        // The routine hands rows of the right-hand side to gemv.
        using var padded = new Scratch<T>(b.Rows, b.Columns + NativeCall<T>.Spare(1));
        var x = padded.Matrix[.., ..b.Columns];
        b.CopyTo(x);
        char form = Flags.Of<T>(adjoint ? Transposition.ConjugateTranspose : Transposition.None);
        fixed (T* factors = band)
        {
            call.InvokeForStatus(
                form, lu.Order, lu.Lower, lu.Upper - lu.Lower, b.Columns, factors, band.LeadingDimension,
                pivots.Pointer, padded.Pointer, b.Rows);
        }

        x.CopyTo(b);
        return true;
    }

    // A column for each column of the matrix, with the main diagonal in row Upper.
    private static MatrixSpan<T> Storage<T>(BandFactors<T> a) where T : INumberBase<T>
    {
        int height = a.Entries.Length / a.Order, used = a.Upper + 1 + a.Lower;
        return new(a.Entries.AsSpan(height - used), used, a.Order, height);
    }

    private static bool HasSafePivots<T>(ReadOnlyMatrixSpan<T> band, int diagonal) where T : INumberBase<T>
    {
        for (int k = 0; k < band.Columns; k++)
        {
            if (!NativeProducts.HasSafeReciprocal(band.At(diagonal, k))) return false;
        }

        return true;
    }
}
