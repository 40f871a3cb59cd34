namespace NumLinAlg;

/// <summary>
/// One front's step in a triangular solve. Its part of the factor is a k×k triangle T and a rectangle R, and the block
/// X = [X₁; X₂] that it overwrites has k rows in X₁.
/// </summary>
internal static class FrontSolves
{
    /// <summary>X₁ ← op(T)⁻¹·X₁, then X₂ ← X₂ − op(R)·X₁.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Forward<T>(
        ReadOnlyMatrixSpan<T> pivots, Triangle triangle, ReadOnlyMatrixSpan<T> rectangle, Transposition form,
        bool unitDiagonal, MatrixSpan<T> x) where T : INumberBase<T>
    {
        var top = x[..pivots.Rows, ..];
        Kernels.SolveTriangular(Side.Left, triangle, form, unitDiagonal, pivots, top);
        Kernels.Multiply<T>(-T.One, rectangle, form, top, Transposition.None, T.One, x[pivots.Rows.., ..]);
    }

    /// <summary>X₁ ← op(T)⁻¹·(X₁ − op(R)·X₂).</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Backward<T>(
        ReadOnlyMatrixSpan<T> pivots, Triangle triangle, ReadOnlyMatrixSpan<T> rectangle, Transposition form,
        bool unitDiagonal, MatrixSpan<T> x) where T : INumberBase<T>
    {
        var top = x[..pivots.Rows, ..];
        Kernels.Multiply<T>(-T.One, rectangle, form, x[pivots.Rows.., ..], Transposition.None, T.One, top);
        Kernels.SolveTriangular(Side.Left, triangle, form, unitDiagonal, pivots, top);
    }
}
