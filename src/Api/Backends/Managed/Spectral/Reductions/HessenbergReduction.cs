using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Q*·A·Q = H, zero below the subdiagonal. A panel of reflectors is gathered as I − V·S·V*, with Y = A·V·S, so that
/// four fifths of the work is products (Quintana-Ortí and van de Geijn 2006).
/// </summary>
internal static class HessenbergReduction
{
    private const Transposition Plain = Transposition.None, Adjoint = Transposition.ConjugateTranspose;

    /// <summary>Overwrites the n×n matrix A by H, and writes Q unless <paramref name="q"/> is empty.</summary>
    public static void Reduce<T>(MatrixSpan<T> a, MatrixSpan<T> q) where T : INumberBase<T>
    {
        int n = a.Rows;
        Debug.Assert(q.IsEmpty || (q.Rows == n && q.Columns == n));
        if (n == 0) return;
        using var tau = new Scratch<T>(n - 1);
        Factor(a, tau.Span);
        if (!q.IsEmpty)
        {
            Blocks.SetIdentity(q);
            if (n > 1) Reflectors.Form<T>(a[1.., ..^1], tau.Span, q[1.., 1..]);
        }

        ClearReflectors(a);
    }

    /// <summary>Sets the entries below the subdiagonal to zero, which leaves H alone.</summary>
    public static void ClearReflectors<T>(MatrixSpan<T> a)
    {
        for (int j = 0; j < a.Rows - 2; j++) a.Column(j)[(j + 2)..].Clear();
    }

    /// <summary>Leaves H, and the n − 1 reflectors of Q in <c>a[1.., ..^1]</c> in the layout of QR.</summary>
    public static void Factor<T>(MatrixSpan<T> a, Span<T> tau) where T : INumberBase<T>
    {
        Debug.Assert(a.Rows == a.Columns && tau.Length >= a.Rows - 1);
        int n = a.Rows, block = Tuning.HessenbergPanel, k = 0;
        for (; n - k > Tuning.HessenbergUnblockedOrder; k += block) ReducePanel(a, k, tau.Slice(k, block));
        for (; k < n - 1; k++)
        {
            var tail = a.Column(k)[(k + 2)..];
            tau[k] = Householder.Make(ref a[k + 1, k], tail);
            Householder.ApplyRight<T>(tau[k], tail, a[.., (k + 1)..]);
            Householder.ApplyLeft<T>(Scalar.Conjugate(tau[k]), tail, a[(k + 1).., (k + 1)..]);
        }
    }

    /// <summary>Reduces one column for each τ, from <paramref name="start"/>, and updates the rest of A.</summary>
    private static void ReducePanel<T>(MatrixSpan<T> a, int start, Span<T> tau) where T : INumberBase<T>
    {
        int width = tau.Length, below = start + 1, rows = a.Rows - below;
        using Scratch<T> vScratch = new(rows, width), vsScratch = new(rows, width), yScratch = new(a.Rows, width);
        using Scratch<T> weights = new(width, rows);
        MatrixSpan<T> v = vScratch.Matrix, vs = vsScratch.Matrix, y = yScratch.Matrix, lower = a[below.., start..];
        for (int i = 0; i < width; i++)
            tau[i] = ReduceColumn(lower[.., i..], v[.., ..(i + 1)], vs, y[below.., ..], weights.Matrix.Column(0)[..i]);

        MatrixSpan<T> upper = a[..below, below..], rest = lower[.., width..], w = weights.Matrix[.., ..rest.Columns];

        // From the right, A ← A − Y·V*. The rows of Y above the panel were not needed until now.
        Products.Multiply<T>(T.One, upper, Plain, vs, Plain, T.Zero, y[..below, ..]);
        Products.Multiply<T>(-T.One, y[..below, ..], Plain, v, Adjoint, T.One, upper);
        Products.Multiply<T>(-T.One, y[below.., ..], Plain, v[(width - 1).., ..], Adjoint, T.One, rest);

        // From the left, A ← A − V·(V·S)*·A.
        Products.Multiply<T>(T.One, vs, Adjoint, rest, Plain, T.Zero, w);
        Products.Multiply<T>(-T.One, v, Plain, w, Plain, T.One, rest);
    }

    /// <summary>Brings the first column of A up to date, reduces it, and adds a column to V, V·S and Y.</summary>
    [MethodImpl(Jit.Optimize)]
    private static T ReduceColumn<T>(
        MatrixSpan<T> a, MatrixSpan<T> v, MatrixSpan<T> vs, MatrixSpan<T> y, Span<T> weights)
        where T : INumberBase<T>
    {
        Cancellation.ThrowIfRequested();
        int i = weights.Length;
        Span<T> column = a.Column(0), reflector = v.Column(i);

        // The i earlier reflectors of the panel reach this column, from the right and then from the left.
        for (int j = 0; j < i; j++) weights[j] = Scalar.Conjugate(v[i - 1, j]);
        MatrixVector.Multiply<T>(-T.One, y[.., ..i], Plain, weights, T.One, column);
        MatrixVector.Multiply<T>(T.One, vs[.., ..i], Adjoint, column, T.Zero, weights);
        MatrixVector.Multiply<T>(-T.One, v[.., ..i], Plain, weights, T.One, column);

        T tau = Householder.Make(ref column[i], column[(i + 1)..]);
        column.CopyTo(reflector);
        reflector[..i].Clear();
        reflector[i] = T.One;

        // With w = V*·v, Y gains the column τ·(A·v − Y·w) and V·S the column τ·(v − V·S·w).
        MatrixVector.Multiply<T>(T.One, v[i.., ..i], Adjoint, reflector[i..], T.Zero, weights);
        MatrixVector.Multiply<T>(tau, a[.., 1..], Plain, reflector[i..], T.Zero, y.Column(i));
        MatrixVector.Multiply<T>(-tau, y[.., ..i], Plain, weights, T.One, y.Column(i));
        reflector.CopyTo(vs.Column(i));
        MatrixVector.Multiply<T>(-T.One, vs[.., ..i], Plain, weights, T.One, vs.Column(i));
        Vectors.Scale(tau, vs.Column(i));
        return tau;
    }
}
