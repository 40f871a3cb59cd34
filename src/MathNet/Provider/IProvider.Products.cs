namespace NumLinAlg;

internal partial interface IProvider<TEntry, T>
{
    void ILinearAlgebraProvider<TEntry>.MatrixMultiply(
        TEntry[] x, int rowsX, int columnsX, TEntry[] y, int rowsY, int columnsY, TEntry[] result)
    {
        const Transpose None = Transpose.DontTranspose;
        if (!TryMultiply(None, None, T.One, x, rowsX, columnsX, y, rowsY, columnsY, T.Zero, result))
            Fallback.MatrixMultiply(x, rowsX, columnsX, y, rowsY, columnsY, result);
    }

    void ILinearAlgebraProvider<TEntry>.MatrixMultiplyWithUpdate(
        Transpose transposeA, Transpose transposeB, TEntry alpha, TEntry[] a, int rowsA, int columnsA,
        TEntry[] b, int rowsB, int columnsB, TEntry beta, TEntry[] c)
    {
        if (!TryMultiply(transposeA, transposeB, Widen(alpha), a, rowsA, columnsA, b, rowsB, columnsB, Widen(beta), c))
            Fallback.MatrixMultiplyWithUpdate(
                transposeA, transposeB, alpha, a, rowsA, columnsA, b, rowsB, columnsB, beta, c);
    }

    /// <summary>C ← α·op(A)·op(B) + β·C, where the sizes are those of A and B as stored.</summary>
    private static bool TryMultiply(
        Transpose transposeA, Transpose transposeB, T alpha, TEntry[] a, int rowsA, int columnsA,
        TEntry[] b, int rowsB, int columnsB, T beta, TEntry[] c)
    {
        if (FormOf(transposeA) is not { } formA || FormOf(transposeB) is not { } formB) return false;
        var (rows, depth) = formA == Transposition.None ? (rowsA, columnsA) : (columnsA, rowsA);
        var (otherDepth, columns) = formB == Transposition.None ? (rowsB, columnsB) : (columnsB, rowsB);
        bool fits = Holds(a, rowsA, columnsA) && Holds(b, rowsB, columnsB) && Holds(c, rows, columns);
        if (!fits || depth != otherDepth || c == a || c == b || T.IsZero(alpha)) return false;

        var result = Open(c, rows, columns);
        Kernels.Multiply<T>(alpha, Open(a, rowsA, columnsA), formA, Open(b, rowsB, columnsB), formB, beta, result);
        Store(result, c);
        return true;
    }

    private static Transposition? FormOf(Transpose transpose) => transpose switch
    {
        Transpose.DontTranspose => Transposition.None,
        Transpose.Transpose => Transposition.Transpose,
        Transpose.ConjugateTranspose => Transposition.ConjugateTranspose,
        _ => null,
    };
}
