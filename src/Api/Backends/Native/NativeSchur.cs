namespace NumLinAlg;

/// <summary>
/// Hessenberg and Schur forms by LAPACK. As in <see cref="NativeEigen"/>, the work is done on aligned copies, and a
/// false result leaves the input as it was for managed code to try.
/// </summary>
internal static unsafe class NativeSchur
{
    /// <summary>Leaves H, and the reflectors below it, as <see cref="HessenbergReduction.Factor"/> does.</summary>
    public static void Hessenberg<T>(NativeRoutine<T> gehrd, MatrixSpan<T> a, Span<T> tau) where T : INumberBase<T>
    {
        using var call = gehrd.Enter();
        int n = a.Rows;
        using Scratch<T> copy = Padded<T>(n), factors = new(n);
        a.CopyTo(copy.Matrix[.., ..n]);
        call.InvokeWithWorkspace(n, n, [n, 1, n, copy.Pointer, n, factors.Pointer]);
        copy.Matrix[.., ..n].CopyTo(a);
        factors.Span[..tau.Length].CopyTo(tau);
    }

    public static bool Schur<T>(NativeRoutine<T> gees, MatrixSpan<T> a, MatrixSpan<T> z) where T : INumberBase<T>
    {
        using var call = gees.Enter();
        int n = a.Rows, sorted = 0;
        using Scratch<T> copy = Padded<T>(n), vectors = Padded<T>(n);
        a.CopyTo(copy.Matrix[.., ..n]);

        // The second is the imaginary parts for a real matrix, and n reals of workspace for a complex one. Nothing is
        // sorted, so the selecting function and its workspace are never touched.
        using Scratch<T> first = new(n), second = new(n);
        void* unused = &sorted;
        int status = Scalar.IsComplex<T>()
            ? call.InvokeWithWorkspace(
                2L * n, n, ['V', 'N', unused, n, copy.Pointer, n, &sorted, first.Pointer, vectors.Pointer, n],
                second.Pointer, unused)
            : call.InvokeWithWorkspace(
                3L * n, n,
                ['V', 'N', unused, n, copy.Pointer, n, &sorted, first.Pointer, second.Pointer, vectors.Pointer, n],
                unused);
        if (status != 0) return gees.Decline();
        copy.Matrix[.., ..n].CopyTo(a);
        vectors.Matrix[.., ..n].CopyTo(z);
        return true;
    }

    public static bool GeneralizedSchur<T>(NativeRoutine<T> gges, Pencil<T> pencil) where T : INumberBase<T>
    {
        using var call = gges.Enter();
        int n = pencil.Order, sorted = 0;
        using Scratch<T> a = Padded<T>(n), b = Padded<T>(n), q = Padded<T>(n), z = Padded<T>(n);
        pencil.A.CopyTo(a.Matrix[.., ..n]);
        pencil.B.CopyTo(b.Matrix[.., ..n]);

        // The last is the imaginary parts of α for a real pair, and 8n reals of workspace for a complex one.
        using Scratch<T> alpha = new(n), beta = new(n), extra = new(4 * n);
        void* unused = &sorted;
        char wantQ = pencil.Q.IsEmpty ? 'N' : 'V';
        ReadOnlySpan<FortranArgument> pair = [wantQ, 'V', 'N', unused, n, a.Pointer, n, b.Pointer, n, &sorted];
        ReadOnlySpan<FortranArgument> results = [beta.Pointer, q.Pointer, n, z.Pointer, n];
        int status = Scalar.IsComplex<T>()
            ? call.InvokeWithWorkspace(2L * n, n, [.. pair, alpha.Pointer, .. results], extra.Pointer, unused)
            : call.InvokeWithWorkspace(8L * n + 16, n, [.. pair, alpha.Pointer, extra.Pointer, .. results], unused);
        if (status != 0) return gges.Decline();
        a.Matrix[.., ..n].CopyTo(pencil.A);
        b.Matrix[.., ..n].CopyTo(pencil.B);
        z.Matrix[.., ..n].CopyTo(pencil.Z);
        if (!pencil.Q.IsEmpty) q.Matrix[.., ..n].CopyTo(pencil.Q);
        return true;
    }

    /// <summary>Room for an n×n matrix and a column more; see <see cref="NativeCall{T}.Spare"/>.</summary>
    private static Scratch<T> Padded<T>(int n) => new(n, n + 1);
}
