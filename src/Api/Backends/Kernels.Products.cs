namespace NumLinAlg;

/// <summary>
/// The one seam between algorithms and backends. Each routine picks the native library or the managed kernel, and both
/// store their results alike. Callers have checked shapes, and give factorizations only finite entries of moderate
/// size. Outputs never overlap inputs. Empty matrices are allowed everywhere.
/// </summary>
/// <remarks>
/// Algorithms call the routines of this file on many tiny blocks, so each has two halves, and those calls pay for
/// nothing but <see cref="Route.IsDirect{T}"/>.
/// </remarks>
internal static partial class Kernels
{
    /// <summary>C ← α·op(A)·op(B) + β·C. With β = 0, C is not read.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Multiply<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlyMatrixSpan<T> b, Transposition bForm,
        T beta, MatrixSpan<T> c) where T : INumberBase<T>
    {
        long volume = (long)c.Rows * c.Columns * (aForm == Transposition.None ? a.Columns : a.Rows);
        if (Route.IsDirect<T>(volume)) Products.Multiply(alpha, a, aForm, b, bForm, beta, c);
        else RouteMultiply(volume, alpha, a, aForm, b, bForm, beta, c);
    }

    /// <summary>C ← A·B straight on the micro-kernel, if the product is real, plain and small; else false.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool TryMultiplySmall<T>(
        ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlyMatrixSpan<T> b, Transposition bForm, MatrixSpan<T> c)
        where T : INumberBase<T>
    {
        bool plain = !Scalar.IsComplex<T>() && aForm == Transposition.None && bForm == Transposition.None;
        long volume = (long)c.Rows * c.Columns * a.Columns;
        if (!plain || volume == 0 || c.Columns == 1 || !Route.IsDirect(volume) || !DirectProduct.IsSmall(a))
            return false;
        DirectProduct.MultiplySmall(T.One, a, b, transposeRight: false, accumulate: false, c);
        return true;
    }

    /// <summary>y ← α·op(A)·x + β·y. With β = 0, y is not read.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Multiply<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlySpan<T> x, T beta, Span<T> y)
        where T : INumberBase<T>
    {
        long volume = (long)a.Rows * a.Columns;
        if (Route.IsDirect<T>(volume)) MatrixVector.Multiply(alpha, a, aForm, x, beta, y);
        else RouteMultiply(volume, alpha, a, aForm, x, beta, y);
    }

    /// <summary>B ← op(A)⁻¹·B or B·op(A)⁻¹, reading one triangle of A. A subnormal diagonal is safe.</summary>
    [MethodImpl(Jit.Inline)]
    public static void SolveTriangular<T>(
        Side side, Triangle triangle, Transposition form, bool unitDiagonal, ReadOnlyMatrixSpan<T> a, MatrixSpan<T> b)
        where T : INumberBase<T>
    {
        long volume = (long)b.Rows * b.Columns * a.Rows;
        if (Route.IsDirect<T>(volume)) TriangularSolver.Solve(side, triangle, form, unitDiagonal, a, b);
        else RouteSolveTriangular(volume, side, triangle, form, unitDiagonal, a, b);
    }

    /// <summary>
    /// C ← op(A)·op(A)*, where op(A) is A or A*. One triangle is computed, so C is exactly Hermitian.
    /// </summary>
    public static void Gram<T>(ReadOnlyMatrixSpan<T> a, Transposition form, MatrixSpan<T> c) where T : INumberBase<T>
    {
        long volume = (long)a.Rows * a.Columns * c.Rows;
        if (Route.ToNative<T>(Operation.Gram, volume, Math.Min(a.Rows, a.Columns)) is { } native)
        {
            NativeProducts.Gram(native, a, form, c);
        }
        else
        {
            using var call = Route.ToManaged(Operation.Gram, volume);
            Products.Gram(a, form, c);
        }

        Blocks.MakeHermitian(c, Triangle.Lower);
    }

    // Libraries differ on whether a NaN survives an α of 0, so that case is always managed.
    private static void RouteMultiply<T>(
        long volume, T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlyMatrixSpan<T> b,
        Transposition bForm, T beta, MatrixSpan<T> c) where T : INumberBase<T>
    {
        int narrowest = Math.Min(Math.Min(a.Rows, a.Columns), Math.Min(b.Rows, b.Columns));
        if (Route.ToNative<T>(Operation.Multiply, volume, narrowest) is { } native && !T.IsZero(alpha))
        {
            NativeProducts.Multiply(native, alpha, a, aForm, b, bForm, beta, c);
            return;
        }

        using var call = Route.ToManaged(Operation.Multiply, volume);
        Products.Multiply(alpha, a, aForm, b, bForm, beta, c);
    }

    private static void RouteMultiply<T>(
        long volume, T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlySpan<T> x, T beta, Span<T> y)
        where T : INumberBase<T>
    {
        if (Route.ToNative<T>(Operation.MultiplyVector, volume) is { } native && !T.IsZero(alpha))
        {
            NativeProducts.Multiply(native, alpha, a, aForm, x, beta, y);
            return;
        }

        using var call = Route.ToManaged(Operation.MultiplyVector, volume);
        MatrixVector.Multiply(alpha, a, aForm, x, beta, y);
    }

    private static void RouteSolveTriangular<T>(
        long volume, Side side, Triangle triangle, Transposition form, bool unitDiagonal, ReadOnlyMatrixSpan<T> a,
        MatrixSpan<T> b) where T : INumberBase<T>
    {
        if (Route.ToNative<T>(Operation.SolveTriangular, volume, Math.Min(b.Rows, b.Columns)) is { } native
            && NativeProducts.SolveTriangular(native, side, triangle, form, unitDiagonal, a, b)) return;
        using var call = Route.ToManaged(Operation.SolveTriangular, volume);
        TriangularSolver.Solve(side, triangle, form, unitDiagonal, a, b);
    }
}
