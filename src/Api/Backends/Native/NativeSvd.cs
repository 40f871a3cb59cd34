namespace NumLinAlg;

/// <summary>
/// The SVD of a matrix with m ≥ n by LAPACK, which gives V* and real values of the matrix's precision.
/// </summary>
internal static unsafe class NativeSvd
{
    /// <summary>
    /// Whether the iteration converged, or null if the workspace is beyond 32 bits and nothing was done.
    /// </summary>
    public static bool? Factor<T>(
        NativeRoutine<T> driver, MatrixSpan<T> a, Span<double> values, MatrixSpan<T> u, MatrixSpan<T> v)
        where T : INumberBase<T>
    {
        int m = a.Rows, n = a.Columns;
        bool divide = driver.Operation != Operation.SvdByQrIteration;
        var (least, reals) =
            divide ? DivideAndConquerNeeds<T>(m, n, u.Columns) : (Math.Max(3L * n + m, 5L * n), 5L * n);

        // Asked what it would like, either driver works out n² + m·n in 32 bits.
        long largest = Math.Max(Math.Max(least, reals), u.IsEmpty ? 0 : (m + (long)n) * n);
        if (largest > NativeCall<T>.MostWorkspace || !NativeRoutine<T>.FitsPanel(m))
        {
            driver.Decline();
            return null;
        }

        using var call = driver.Enter();

        // Both drivers make reflectors from rows, so each complex matrix needs a spare column.
        int spare = NativeCall<T>.Spare(1);
        using var padded = new Scratch<T>(spare * m, n + 1);
        using var adjoint = new Scratch<T>(v.Rows, v.Rows + spare);
        var input = spare == 0 ? a : padded.Matrix[.., ..n];
        if (spare != 0) a.CopyTo(input);

        using var singular = new Scratch<T>(n);
        using var realWork = new Scratch<double>(Scalar.IsComplex<T>() ? (int)reals : 0);
        using var integerWork = new Scratch<int>(8 * n);
        FortranArgument r = realWork.Pointer, i = integerWork.Pointer;
        char job = u.IsEmpty ? 'N' : u.Columns > n ? 'A' : 'S';
        int status;
        fixed (T* matrix = input, left = u)
        {
            ReadOnlySpan<FortranArgument> arguments =
            [
                job, job, m, n, matrix, input.LeadingDimension, singular.Pointer, left, Math.Max(u.LeadingDimension, 1),
                adjoint.Pointer, Math.Max(v.Rows, 1),
            ];
            status = (divide, Scalar.IsComplex<T>()) switch
            {
                (true, true) => call.InvokeWithWorkspace(least, m, arguments[1..], r, i),
                (true, false) => call.InvokeWithWorkspace(least, m, arguments[1..], i),
                (false, true) => call.InvokeWithWorkspace(least, m, arguments, r),
                (false, false) => call.InvokeWithWorkspace(least, m, arguments),
            };
        }

        if (status != 0) return false;
        Blocks.Transpose<T>(adjoint.Matrix[.., ..v.Rows], v, conjugate: true);
        return RealResults.Read(singular.Pointer, values[..n]);
    }

    // The least lengths of WORK and RWORK, from the manual pages of dgesdd and zgesdd.
    private static (long Work, long Reals) DivideAndConquerNeeds<T>(long m, long n, int vectors)
    {
        if (!Scalar.IsComplex<T>())
            return (vectors == 0 ? 3 * n + Math.Max(m, 7 * n) : 4 * n * n + 7 * n + (vectors > n ? m : 0), 0);
        return vectors == 0
            ? (2 * n + m, 7 * n)
            : (n * n + 3 * n + m, Math.Max(5 * n * n + 7 * n, 2 * m * n + 2 * n * n + n));
    }
}
