using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The first of two stages towards bidiagonal or tridiagonal form: a reduction to a band, which
/// <see cref="BandChase{T}"/> finishes (Bischof, Lang and Sun 2000; Großer and Lang 1999). A direct reduction reads the
/// whole matrix for every column and so runs at the speed of memory; this one runs at the speed of a product. The
/// second stage keeps no reflectors, so it serves when only values, or a few vectors, are wanted.
/// </summary>
internal static class BandReduction
{
    private const Transposition Plain = Transposition.None, Adjoint = Transposition.ConjugateTranspose;

    /// <summary>Whether two stages are faster than one, whose Hermitian form reads only half as much.</summary>
    public static bool Suits<T>(int order, bool hermitian) where T : INumberBase<T> =>
        order >= Tuning.TwoStageOrder<T>(hermitian);

    /// <summary>A real upper bidiagonal matrix with the singular values of A, which is m×n with m ≥ n.</summary>
    public static void Bidiagonalize<T>(MatrixSpan<T> a, Span<double> d, Span<double> e) where T : INumberBase<T>
    {
        Debug.Assert(a.Rows >= a.Columns);
        int width = BandChase<T>.Width, k = 0;
        for (; k + width < a.Columns; k += width) ReduceColumnsAndRows(a[k.., k..], width);
        using var tau = new Scratch<T>(width);
        ManagedQr.Factor(a[k.., k..], tau.Span[..(a.Columns - k)]);
        BandChase<T>.Reduce(a, hermitian: false, d, e);
    }

    /// <summary>
    /// A real tridiagonal matrix with the eigenvalues of a Hermitian A, from its lower triangle. The band is left in A,
    /// with the reflectors that made it below it and their scalars in <paramref name="tau"/>.
    /// </summary>
    public static void Tridiagonalize<T>(MatrixSpan<T> a, Span<double> d, Span<double> e, Span<T> tau)
        where T : INumberBase<T>
    {
        Debug.Assert(a.Rows == a.Columns);
        int width = BandChase<T>.Width;
        for (int k = width; k < a.Rows; k += width)
            ReduceHermitian(a[k.., (k - width)..k], a[k.., k..], tau[(k - width)..]);
        BandChase<T>.Reduce(a, hermitian: true, d, e);
    }

    /// <summary>
    /// QR of the first columns and LQ of the first rows. The rest, C, takes both in one update C − V·Y − X·W*, where V
    /// and W hold the left and right reflectors.
    /// </summary>
    private static void ReduceColumnsAndRows<T>(MatrixSpan<T> a, int width) where T : INumberBase<T>
    {
        int columns = a.Columns - width, count = Math.Min(width, columns);
        using Scratch<T> left = new(a.Rows, width + count), right = new(width + count, columns);
        using Scratch<T> rowPanel = new(columns, width), w = new(columns, count);
        using Scratch<T> weighted = new(a.Rows, width), overlaps = new(width, count), tau = new(width);
        MatrixSpan<T> v = left.Matrix[.., ..width], x = left.Matrix[width.., width..], y = right.Matrix[..width, ..];
        MatrixSpan<T> top = a[..width, width..], c = a[width.., width..], ws = weighted.Matrix[..columns, ..count];

        // Clear the first columns, and apply their reflectors to the first rows only.
        FactorPanel(a[.., ..width], v, weighted.Matrix, tau.Span);
        Products.Multiply<T>(T.One, weighted.Matrix, Adjoint, a[.., width..], Plain, T.Zero, y);
        Products.Multiply<T>(-T.One, v[..width, ..], Plain, y, Plain, T.One, top);

        // Clear those rows, by QR of their adjoint.
        Blocks.Transpose<T>(top, rowPanel.Matrix, conjugate: true);
        FactorPanel(rowPanel.Matrix, w.Matrix, ws, tau.Span[..count]);
        Blocks.Transpose<T>(rowPanel.Matrix[..count, ..], top[.., ..count], conjugate: true);
        Blocks.Transpose<T>(w.Matrix, right.Matrix[width.., ..], conjugate: true);

        // X = (C − V·Y)·W·S, and then the one update.
        Products.Multiply<T>(T.One, c, Plain, ws, Plain, T.Zero, x);
        Products.Multiply<T>(T.One, y, Plain, ws, Plain, T.Zero, overlaps.Matrix);
        Products.Multiply<T>(-T.One, v[width.., ..], Plain, overlaps.Matrix, Plain, T.One, x);
        Products.Multiply<T>(-T.One, left.Matrix[width.., ..], Plain, right.Matrix, Plain, T.One, c);
    }

    /// <summary>QR of a panel, and C ← Q*·C·Q = C − V·W* − W·V* with W = C·V·S − ½·V·(V·S)*·C·V·S.</summary>
    private static void ReduceHermitian<T>(MatrixSpan<T> panel, MatrixSpan<T> c, Span<T> tau) where T : INumberBase<T>
    {
        int n = c.Rows, count = Math.Min(panel.Columns, n), slab = Tuning.BandReductionSlab;
        using Scratch<T> factors = new(n, 3 * count), weighted = new(n, count), overlaps = new(count, count);
        MatrixSpan<T> vw = factors.Matrix[.., ..(2 * count)], wv = factors.Matrix[.., count..];
        MatrixSpan<T> v = vw[.., ..count], w = vw[.., count..], vs = weighted.Matrix;
        FactorPanel(panel, v, vs, tau[..count]);
        v.CopyTo(wv[.., count..]);

        // Each slab of the lower triangle also stands for its mirror image.
        for (int start = 0; start < n; start += slab)
        {
            int end = Math.Min(start + slab, n);
            Blocks.MakeHermitian(c[start..end, start..end], Triangle.Lower);
            T kept = start == 0 ? T.Zero : T.One;
            Products.Multiply<T>(T.One, c[start.., start..end], Plain, vs[start..end, ..], Plain, kept, w[start.., ..]);
            Products.Multiply<T>(T.One, c[end.., start..end], Adjoint, vs[end.., ..], Plain, T.One, w[start..end, ..]);
        }

        Products.Multiply<T>(T.One, vs, Adjoint, w, Plain, T.Zero, overlaps.Matrix);
        Products.Multiply<T>(Scalar.FromReal<T>(-0.5), v, Plain, overlaps.Matrix, Plain, T.One, w);
        Products.MultiplyLower<T>(-T.One, vw, Plain, wv, Adjoint, T.One, c);
    }

    /// <summary>Leaves R in the panel, and writes the V and V·S of Q = I − V·S·V*.</summary>
    private static void FactorPanel<T>(MatrixSpan<T> panel, MatrixSpan<T> v, MatrixSpan<T> vs, Span<T> tau)
        where T : INumberBase<T>
    {
        Cancellation.ThrowIfRequested();
        using var s = new Scratch<T>(v.Columns, v.Columns);
        ManagedQr.Factor(panel, tau);
        panel[.., ..v.Columns].CopyTo(v);
        Reflectors.MakeExplicit(v);
        Reflectors.FormTriangle<T>(v, tau, s.Matrix);
        Products.Multiply<T>(T.One, v, Plain, s.Matrix, Plain, T.Zero, vs);
    }
}
