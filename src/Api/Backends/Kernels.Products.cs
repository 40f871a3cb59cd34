namespace NumLinAlg;

/// <summary>
/// The one seam between algorithms and backends. Each routine picks the native library or the managed kernel, and both
/// store their results alike. Callers have checked shapes, and give factorizations only finite entries of moderate
/// size. Outputs never overlap inputs. Empty matrices are allowed everywhere.
/// </summary>
internal static partial class Kernels
{
    /// <summary>C ← α·op(A)·op(B) + β·C. With β = 0, C is not read.</summary>
    public static void Multiply<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlyMatrixSpan<T> b, Transposition bForm,
        T beta, MatrixSpan<T> c) where T : INumberBase<T> =>
        Products.Multiply(alpha, a, aForm, b, bForm, beta, c);

    /// <summary>y ← α·op(A)·x + β·y. With β = 0, y is not read.</summary>
    public static void Multiply<T>(
        T alpha, ReadOnlyMatrixSpan<T> a, Transposition aForm, ReadOnlySpan<T> x, T beta, Span<T> y)
        where T : INumberBase<T> =>
        MatrixVector.Multiply(alpha, a, aForm, x, beta, y);

    /// <summary>B ← op(A)⁻¹·B or B·op(A)⁻¹, reading one triangle of A. A subnormal diagonal is safe.</summary>
    public static void SolveTriangular<T>(
        Side side, Triangle triangle, Transposition form, bool unitDiagonal, ReadOnlyMatrixSpan<T> a, MatrixSpan<T> b)
        where T : INumberBase<T> =>
        TriangularSolver.Solve(side, triangle, form, unitDiagonal, a, b);
}
