namespace NumLinAlg;

/// <summary>
/// Eigenproblems by LAPACK. A false result means that the workspace is beyond 32 bits or the iteration did not
/// converge; the matrix is then as it was, for managed code to try.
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

        using var call = syevd.Enter();
        using var original = new Scratch<T>(a.Rows, a.Rows);
        a.CopyTo(original.Matrix);
        using var eigenvalues = new Scratch<T>(a.Rows);
        using var realWork = new Scratch<double>(Scalar.IsComplex<T>() ? (int)reals : 0);
        using var integerWork = new Scratch<int>(integers);
        int status;
        fixed (T* matrix = a)
        {
            ReadOnlySpan<FortranArgument> arguments =
                [wantVectors ? 'V' : 'N', 'L', a.Rows, matrix, a.LeadingDimension, eigenvalues.Pointer];

            // zheevd asks for too little to transform the vectors back in blocks, so it gets a panel more.
            status = Scalar.IsComplex<T>()
                ? call.InvokeWithWorkspace(
                    complexes + 64 * n + 65 * 64, a.Rows, arguments, realWork.Pointer, (int)reals, integerWork.Pointer, integers)
                : call.InvokeWithWorkspace(reals, a.Rows, arguments, integerWork.Pointer, integers);
        }

        if (status == 0 && RealResults.Read(eigenvalues.Pointer, values[..a.Rows])) return true;
        original.Matrix.CopyTo(a);
        return syevd.Decline();
    }

    public static bool General<T>(NativeRoutine<T> geev, MatrixSpan<T> a, Span<Complex> values, MatrixSpan<T> vectors)
        where T : INumberBase<T>
    {
        using var call = geev.Enter();
        int n = a.Rows;
        using var original = new Scratch<T>(n, n);
        a.CopyTo(original.Matrix);

        // The second is the imaginary parts for a real matrix, and 2n reals of workspace for a complex one.
        using Scratch<T> first = new(n), second = new(n);
        T unused = T.Zero;
        char job = vectors.IsEmpty ? 'N' : 'V';
        int stride = Math.Max(vectors.LeadingDimension, 1), status;
        fixed (T* matrix = a, right = vectors)
        {
            status = Scalar.IsComplex<T>()
                ? call.InvokeWithWorkspace(
                    2L * n, n, ['N', job, n, matrix, a.LeadingDimension, first.Pointer, &unused, 1, right, stride],
                    second.Pointer)
                : call.InvokeWithWorkspace(
                    4L * n, n,
                    ['N', job, n, matrix, a.LeadingDimension, first.Pointer, second.Pointer, &unused, 1, right, stride]);
        }

        if (status != 0)
        {
            original.Matrix.CopyTo(a);
            return geev.Decline();
        }

        for (int k = 0; k < n; k++)
        {
            values[k] = Scalar.IsComplex<T>()
                ? Scalar.ToComplex(first.Pointer[k])
                : new Complex(Scalar.Real(first.Pointer[k]), Scalar.Real(second.Pointer[k]));
        }

        return true;
    }
}
