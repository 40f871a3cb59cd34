namespace NumLinAlg;

/// <summary>Products and triangular solves by BLAS. A false result means that nothing was done.</summary>
internal static unsafe class NativeProducts
{
    public static void Multiply<T>(
        NativeRoutine<T> gemm, T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlyMatrixSpan<T> b,
        Transposition bForm, T beta, MatrixSpan<T> c) where T : INumberBase<T>
    {
        using var call = gemm.Enter();
        int depth = aForm == Transposition.None ? a.Columns : a.Rows;
        fixed (T* left = a, right = b, result = c)
        {
            call.Invoke(
                Flags.Of<T>(aForm), Flags.Of<T>(bForm), c.Rows, c.Columns, depth, &alpha, left, a.LeadingDimension,
                right, b.LeadingDimension, &beta, result, c.LeadingDimension);
        }
    }

    public static void Multiply<T>(
        NativeRoutine<T> gemv, T alpha, ReadOnlyMatrixSpan<T> a, Transposition form, ReadOnlySpan<T> x, T beta,
        Span<T> y) where T : INumberBase<T>
    {
        using var call = gemv.Enter();

        // Some builds scale y by a β of 0, which keeps a NaN.
        if (T.IsZero(beta)) y.Clear();
        using var vector = new Scratch<T>(x.Length + NativeCall<T>.Spare(1));
        x.CopyTo(vector.Span);
        fixed (T* matrix = a, result = y)
        {
            call.Invoke(
                Flags.Of<T>(form), a.Rows, a.Columns, &alpha, matrix, a.LeadingDimension, vector.Pointer, 1, &beta,
                result, 1);
        }
    }

    /// <summary>Writes the lower triangle of A·A* or A*·A.</summary>
    public static void Gram<T>(NativeRoutine<T> syrk, ReadOnlyMatrixSpan<T> a, Transposition form, MatrixSpan<T> c)
        where T : INumberBase<T>
    {
        using var call = syrk.Enter();
        var (flag, depth) = form == Transposition.None
            ? ('N', a.Columns)
            : (Flags.Of<T>(Transposition.ConjugateTranspose), a.Rows);

        // herk takes these as real, and a complex number begins with its real part.
        T one = T.One, zero = T.Zero;
        fixed (T* matrix = a, result = c)
            call.Invoke('L', flag, c.Rows, depth, &one, matrix, a.LeadingDimension, &zero, result, c.LeadingDimension);
    }

    public static bool SolveTriangular<T>(
        NativeRoutine<T> trsm, Side side, Triangle triangle, Transposition form, bool unitDiagonal,
        ReadOnlyMatrixSpan<T> a, MatrixSpan<T> b) where T : INumberBase<T>
    {
        if (!unitDiagonal && !HasSafeReciprocals(a)) return trsm.Decline();
        using var call = trsm.Enter();
        T one = T.One;
        fixed (T* matrix = a, result = b)
        {
            call.Invoke(
                Flags.Of(side), Flags.Of(triangle), Flags.Of<T>(form), unitDiagonal ? 'U' : 'N', b.Rows, b.Columns,
                &one, matrix, a.LeadingDimension, result, b.LeadingDimension);
        }

        return true;
    }

    /// <summary>
    /// Whether each diagonal entry has a normal reciprocal. OpenBLAS and MKL multiply by those instead of dividing.
    /// </summary>
    public static bool HasSafeReciprocals<T>(ReadOnlyMatrixSpan<T> a, bool allowZero = false) where T : INumberBase<T>
    {
        for (int k = 0; k < Math.Min(a.Rows, a.Columns); k++)
        {
            if (!HasSafeReciprocal(a.At(k, k)) && !(allowZero && T.IsZero(a.At(k, k)))) return false;
        }

        return true;
    }

    [MethodImpl(Jit.Inline)]
    public static bool HasSafeReciprocal<T>(T value) where T : INumberBase<T>
    {
        // A complex reciprocal may pass through the squared modulus, which halves the range.
        double least = 4 * (Scalar.IsComplex<T>() ? Math.Sqrt(Scalar.MinNormal<T>()) : Scalar.MinNormal<T>());
        double size = Scalar.MaxPart(value);
        return size >= least && size <= 1 / least;
    }
}
