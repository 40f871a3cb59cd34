namespace NumLinAlg;

// Math.NET wants the full U, the full V* and descending values, which it keeps in the element type.
internal partial interface IProvider<TEntry, T>
{
    void ILinearAlgebraProvider<TEntry>.SingularValueDecomposition(
        bool computeVectors, TEntry[] a, int rowsA, int columnsA, TEntry[] s, TEntry[] u, TEntry[] vt)
    {
        if (!TrySvd(computeVectors, a, rowsA, columnsA, s, u, vt))
            Fallback.SingularValueDecomposition(computeVectors, a, rowsA, columnsA, s, u, vt);
    }

    void ILinearAlgebraProvider<TEntry>.SvdSolve(
        TEntry[] a, int rowsA, int columnsA, TEntry[] b, int columnsB, TEntry[] x)
    {
        if (Holds(a, rowsA, columnsA) && Holds(b, rowsA, columnsB) && Holds(x, columnsA, columnsB))
        {
            var s = new TEntry[Math.Min(rowsA, columnsA)];
            TEntry[] u = new TEntry[rowsA * rowsA], vt = new TEntry[columnsA * columnsA];
            SingularValueDecomposition(computeVectors: true, [.. a], rowsA, columnsA, s, u, vt);
            SvdSolveFactored(rowsA, columnsA, s, u, vt, b, columnsB, x);
        }
        else
        {
            Fallback.SvdSolve(a, rowsA, columnsA, b, columnsB, x);
        }
    }

    // X = V·Σ⁻¹·U*·B, dividing by every singular value however small, as Math.NET does.
    void ILinearAlgebraProvider<TEntry>.SvdSolveFactored(
        int rowsA, int columnsA, TEntry[] s, TEntry[] u, TEntry[] vt, TEntry[] b, int columnsB, TEntry[] x)
    {
        int count = Math.Min(rowsA, columnsA);
        if (HoldsSvd(rowsA, columnsA, s, u, vt) && Holds(x, columnsA, columnsB)
            && TryOpenFinite(s, count, 1, out var values) && !values.Flat.Contains(T.Zero)
            && TryOpenFinite(b, rowsA, columnsB, out var given))
        {
            using Scratch<T> weights = new(count, columnsB), solution = new(columnsA, columnsB);
            MultiplyAdjoint(Open(u, rowsA, rowsA)[.., ..count], given, weights.Matrix);
            Entrywise.Broadcast<T>(BinaryOperation.Divide, weights.Matrix, values, weights.Matrix);
            MultiplyAdjoint(Open(vt, columnsA, columnsA)[..count, ..], weights.Matrix, solution.Matrix);
            Store(solution.Matrix, x);
        }
        else
        {
            Fallback.SvdSolveFactored(rowsA, columnsA, s, u, vt, b, columnsB, x);
        }
    }

    private static bool TrySvd(bool vectors, TEntry[] a, int rows, int columns, TEntry[] s, TEntry[] u, TEntry[] vt)
    {
        if (!HoldsSvd(rows, columns, s, u, vt) || !TryOpenFinite(a, rows, columns, out var given)) return false;
        ScaledSvd<T> svd;
        try
        {
            svd = ScaledSvd<T>.Of(Matrix.From<T>(given), vectors, full: true, SvdDriver.DivideAndConquer);
        }
        catch (ConvergenceException)
        {
            return false;
        }

        for (int k = 0; k < s.Length; k++) s[k] = Narrow(Scalar.FromReal<T>(Math.ScaleB(svd.Values[k], svd.Exponent)));
        if (!vectors) return true;
        Store(svd.U, u);
        var adjoint = Open(vt, columns, columns);
        Blocks.Transpose<T>(svd.V, adjoint, conjugate: true);
        Store(adjoint, vt);
        return true;
    }

    private static bool HoldsSvd(int rows, int columns, TEntry[] s, TEntry[] u, TEntry[] vt) =>
        Holds(s, Math.Min(rows, columns), 1) && Holds(u, rows, rows) && Holds(vt, columns, columns);
}
