namespace NumLinAlg;

/// <summary>
/// Eigenproblems by LAPACK. A false result means that the workspace is beyond 32 bits or the iteration did not
/// converge. The work is done on a copy, so that managed code can then try; and as the copy is aligned, MKL, whose
/// rounding depends on alignment, gives the same result each time.
/// </summary>
internal static unsafe class NativeEigen
{
    public static bool Hermitian<T>(NativeRoutine<T> syevd, MatrixSpan<T> a, Span<double> values, bool wantVectors)
        where T : INumberBase<T>
    {
        // The least lengths of the workspaces, from the manual pages of dsyevd and zheevd.
        long n = a.Rows;
        long reals = wantVectors ? 1 + 6 * n + 2 * n * n : 2 * n + 1, complexes = wantVectors ? 2 * n + n * n : n + 1;
        int integers = wantVectors ? 3 + 5 * a.Rows : 1;
        if (reals > NativeCall<T>.MostWorkspace) return syevd.Decline();
        if (!wantVectors && !SquaredIteration.IsSafeFor<T>(a)) return syevd.Decline();

        using var call = syevd.Enter();
        using Scratch<T> copy = new(a.Rows, a.Rows), eigenvalues = new(a.Rows);
        using var realWork = new Scratch<double>(Scalar.IsComplex<T>() ? (int)reals : 0);
        using var integerWork = new Scratch<int>(integers);
        a.CopyTo(copy.Matrix);
        ReadOnlySpan<FortranArgument> arguments =
            [wantVectors ? 'V' : 'N', 'L', a.Rows, copy.Pointer, a.Rows, eigenvalues.Pointer];

        // zheevd asks for too little to transform the vectors back in blocks, so it gets a panel more.
        int status = Scalar.IsComplex<T>()
            ? call.InvokeWithWorkspace(
                complexes + 64 * n + 65 * 64, a.Rows, arguments, realWork.Pointer, (int)reals,
                integerWork.Pointer, integers)
            : call.InvokeWithWorkspace(reals, a.Rows, arguments, integerWork.Pointer, integers);
        if (status != 0 || !RealResults.Read(eigenvalues.Pointer, values[..a.Rows])) return syevd.Decline();
        if (!wantVectors && !SquaredIteration.KeptTheNorm<T>(a, values[..a.Rows])) return syevd.Decline();
        if (wantVectors) copy.Matrix.CopyTo(a);
        return true;
    }

    public static bool General<T>(NativeRoutine<T> geev, MatrixSpan<T> a, Span<Complex> values, MatrixSpan<T> vectors)
        where T : INumberBase<T>
    {
        using var call = geev.Enter();
        int n = a.Rows;
        using Scratch<T> copy = new(n, n), right = new(vectors.Rows, vectors.Columns);
        a.CopyTo(copy.Matrix);

        // The second is the imaginary parts for a real matrix, and 2n reals of workspace for a complex one.
        using Scratch<T> first = new(n), second = new(n);
        T unused = T.Zero;
        char job = vectors.IsEmpty ? 'N' : 'V';
        int status = Scalar.IsComplex<T>()
            ? call.InvokeWithWorkspace(
                2L * n, n, ['N', job, n, copy.Pointer, n, first.Pointer, &unused, 1, right.Pointer, n], second.Pointer)
            : call.InvokeWithWorkspace(
                4L * n, n, ['N', job, n, copy.Pointer, n, first.Pointer, second.Pointer, &unused, 1, right.Pointer, n]);
        if (status != 0) return geev.Decline();

        right.Matrix.CopyTo(vectors);
        for (int k = 0; k < n; k++)
        {
            values[k] = Scalar.IsComplex<T>()
                ? Scalar.ToComplex(first.Pointer[k])
                : new Complex(Scalar.Real(first.Pointer[k]), Scalar.Real(second.Pointer[k]));
        }

        return true;
    }
}
