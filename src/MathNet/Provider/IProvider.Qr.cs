using MathNet.Numerics.LinearAlgebra.Factorization;

namespace NumLinAlg;

// Math.NET's own provider forms Q and a clean R, and never uses tau; so either can use the other's factors.
internal partial interface IProvider<TEntry, T>
{
    void ILinearAlgebraProvider<TEntry>.QRFactor(TEntry[] a, int rowsA, int columnsA, TEntry[] q, TEntry[] tau)
    {
        if (!(tau?.Length >= Math.Min(rowsA, columnsA) && a != q && TryQr(a, rowsA, columnsA, rowsA, q, a)))
            Fallback.QRFactor(a, rowsA, columnsA, q, tau);
    }

    void ILinearAlgebraProvider<TEntry>.ThinQRFactor(TEntry[] a, int rowsA, int columnsA, TEntry[] r, TEntry[] tau)
    {
        if (!(tau?.Length >= columnsA && rowsA >= columnsA && a != r && TryQr(a, rowsA, columnsA, columnsA, a, r)))
            Fallback.ThinQRFactor(a, rowsA, columnsA, r, tau);
    }

    void ILinearAlgebraProvider<TEntry>.QRSolve(
        TEntry[] a, int rows, int columns, TEntry[] b, int columnsB, TEntry[] x, QRMethod method)
    {
        if (rows >= columns && Holds(a, rows, columns) && Holds(b, rows, columnsB) && Holds(x, columns, columnsB))
        {
            // Both methods give the same solution, so the full Q is never needed.
            TEntry[] q = [.. a], r = new TEntry[columns * columns], tau = new TEntry[columns];
            ThinQRFactor(q, rows, columns, r, tau);
            QRSolveFactored(q, r, rows, columns, tau, b, columnsB, x, QRMethod.Thin);
        }
        else
        {
            Fallback.QRSolve(a, rows, columns, b, columnsB, x, method);
        }
    }

    void ILinearAlgebraProvider<TEntry>.QRSolveFactored(
        TEntry[] q, TEntry[] r, int rowsA, int columnsA, TEntry[] tau, TEntry[] b, int columnsB, TEntry[] x,
        QRMethod method)
    {
        int inner = method == QRMethod.Full ? rowsA : columnsA;
        if (rowsA >= columnsA && Holds(q, rowsA, inner) && Holds(r, inner, columnsA) && Holds(x, columnsA, columnsB)
            && Open(r, inner, columnsA)[..columnsA, ..] is var triangle && IsInvertible(triangle)
            && TryOpenFinite(b, rowsA, columnsB, out var given))
        {
            using var solution = new Scratch<T>(columnsA, columnsB);
            MultiplyAdjoint(Open(q, rowsA, inner)[.., ..columnsA], given, solution.Matrix);
            Kernels.SolveTriangular<T>(
                Side.Left, Triangle.Upper, Transposition.None, unitDiagonal: false, triangle, solution.Matrix);
            Store(solution.Matrix, x);
        }
        else
        {
            Fallback.QRSolveFactored(q, r, rowsA, columnsA, tau, b, columnsB, x, method);
        }
    }

    /// <summary>A = Q·R with so many columns in Q and rows in R. Either result may be the array of A.</summary>
    private static bool TryQr(TEntry[] a, int rows, int columns, int inner, TEntry[] q, TEntry[] r)
    {
        if (!Holds(a, rows, columns) || !Holds(q, rows, inner) || !Holds(r, inner, columns)) return false;
        using Scratch<T> work = new(rows, columns), tau = new(Math.Min(rows, columns));
        Load(a, work.Span);
        if (!IsModerate(work.Matrix)) return false;
        Kernels.Qr(work.Matrix, tau.Span);
        if (!HasClearDiagonal(work.Matrix)) return false;

        MatrixSpan<T> orthogonal = Open(q, rows, inner), triangle = Open(r, inner, columns);
        Kernels.FormQ<T>(work.Matrix, tau.Span, orthogonal);
        triangle.Flat.Clear();
        for (int j = 0; j < columns; j++) work.Matrix.Column(j)[..Math.Min(j + 1, inner)].CopyTo(triangle.Column(j));
        MatchSigns(orthogonal, triangle, tau.Span);
        Store(orthogonal, q);
        Store(triangle, r);
        return true;
    }

    /// <summary>Whether each diagonal entry of R stands clear of the rounding error in its column.</summary>
    private static bool HasClearDiagonal(ReadOnlyMatrixSpan<T> r)
    {
        for (int k = 0; k < Math.Min(r.Rows, r.Columns); k++)
        {
            if (Scalar.Abs1(r[k, k]) <= NoiseLevel * Vectors.MaxPart(r.Column(k)[..k])) return false;
        }

        return true;
    }

    /// <summary>
    /// Math.NET also reflects a column that needs no reflection (τ = 0), and counts a leading −0 (τ = 1) as positive.
    /// Each flips a row of R and a column of Q.
    /// </summary>
    private static void MatchSigns(MatrixSpan<T> q, MatrixSpan<T> r, ReadOnlySpan<T> tau)
    {
        for (int k = 0; k < tau.Length; k++)
        {
            if (!T.IsZero(tau[k]) && !(tau[k] == T.One && Scalar.Real(r[k, k]) > 0)) continue;
            EntrywiseKernels.Negate<T>(q.Column(k), q.Column(k));
            for (int j = k; j < r.Columns; j++) r[k, j] = -r[k, j];
        }
    }

    /// <summary>C ← A*·B.</summary>
    private static void MultiplyAdjoint(ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> c) =>
        Kernels.Multiply(T.One, a, Transposition.ConjugateTranspose, b, Transposition.None, T.Zero, c);
}
