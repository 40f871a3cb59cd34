namespace NumLinAlg;

/// <summary>Householder QR by LAPACK. A false result means that nothing was done.</summary>
internal static unsafe class NativeQr
{
    public static bool Factor<T>(NativeRoutine<T> geqrf, MatrixSpan<T> a, Span<T> tau) where T : INumberBase<T>
    {
        if (!NativeRoutine<T>.FitsPanel(a.Columns)) return geqrf.Decline();
        using var call = geqrf.Enter();
        fixed (T* matrix = a, scalars = tau)
            call.InvokeWithWorkspace(a.Columns, a.Columns, [a.Rows, a.Columns, matrix, a.LeadingDimension, scalars]);
        return true;
    }

    public static bool FactorPivoted<T>(NativeRoutine<T> geqp3, MatrixSpan<T> a, Span<T> tau, Span<int> order)
        where T : INumberBase<T>
    {
        int n = a.Columns;
        if (!NativeRoutine<T>.FitsPanel(n)) return geqp3.Decline();
        using var call = geqp3.Enter();
        using var norms = new Scratch<double>(Scalar.IsComplex<T>() ? 2 * n : 0);

        // On entry, a column with a nonzero number would be moved to the front and left out of the pivoting.
        order[..n].Clear();
        fixed (T* matrix = a, scalars = tau)
        fixed (int* columns = order)
        {
            ReadOnlySpan<FortranArgument> arguments = [a.Rows, n, matrix, a.LeadingDimension, columns, scalars];
            if (Scalar.IsComplex<T>()) call.InvokeWithWorkspace(n + 1, n, arguments, norms.Pointer);
            else call.InvokeWithWorkspace(3 * n + 1, n, arguments);
        }

        foreach (ref int column in order[..n]) column--;
        return true;
    }

    public static void FormQ<T>(
        NativeRoutine<T> orgqr, ReadOnlyMatrixSpan<T> reflectors, ReadOnlySpan<T> tau, MatrixSpan<T> q)
        where T : INumberBase<T>
    {
        using var call = orgqr.Enter();
        reflectors[.., ..tau.Length].CopyTo(q[.., ..tau.Length]);
        q[.., tau.Length..].Fill(T.Zero);
        fixed (T* matrix = q, scalars = tau)
        {
            call.InvokeWithWorkspace(
                q.Columns, q.Columns, [q.Rows, q.Columns, tau.Length, matrix, q.LeadingDimension, scalars]);
        }
    }

    public static bool ApplyQ<T>(
        NativeRoutine<T> ormqr, ReadOnlyMatrixSpan<T> reflectors, ReadOnlySpan<T> tau, bool adjoint, MatrixSpan<T> c)
        where T : INumberBase<T>
    {
        if (!NativeRoutine<T>.FitsPanel(c.Columns)) return ormqr.Decline();
        using var call = ormqr.Enter();

        // The routine writes ones on the diagonal while it runs, and other threads may be reading the same factors.
        using var copy = new Scratch<T>(c.Rows, tau.Length);
        reflectors[.., ..tau.Length].CopyTo(copy.Matrix);
        char form = Flags.Of<T>(adjoint ? Transposition.ConjugateTranspose : Transposition.None);
        fixed (T* scalars = tau, result = c)
        {
            call.InvokeWithWorkspace(
                c.Columns, c.Columns,
                ['L', form, c.Rows, c.Columns, tau.Length, copy.Pointer, c.Rows, scalars, result, c.LeadingDimension]);
        }

        return true;
    }
}
