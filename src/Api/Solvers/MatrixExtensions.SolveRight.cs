namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Solves X·A = B for an n×n matrix A and a k×n matrix B, which is MATLAB's <c>B / A</c>, with the safeguards of
    /// <c>Solve</c> and in about 2n³/3 + 2kn² operations.
    /// </summary>
    /// <inheritdoc cref="Solve{T}(Matrix{T}, ReadOnlySpan{T}, CancellationToken)" path="/exception"/>
    public static Matrix<T> SolveRight<T>(this Matrix<T> a, Matrix<T> b, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        RequireRightSystem(a, b);

        // Checked here, so that a message names the entry where the caller has it and not in the transpose.
        Scaling.RequireFinite<T>(a, nameof(a));
        Scaling.RequireFinite<T>(b, nameof(b));
        return a.Transpose().Solve(b.Transpose(), cancellationToken).Transpose();
    }

    /// <summary>Solves xᵀ·A = bᵀ for an n×n matrix, with the safeguards and cost of <c>Solve</c>.</summary>
    /// <inheritdoc cref="Solve{T}(Matrix{T}, ReadOnlySpan{T}, CancellationToken)" path="/exception"/>
    public static T[] SolveRight<T>(this Matrix<T> a, ReadOnlySpan<T> b, CancellationToken cancellationToken = default)
        where T : INumberBase<T> => a.SolveRight(b.ToRowMatrix(), cancellationToken).Row(0);

    private static void RequireRightSystem<T>(Matrix<T> a, Matrix<T> b) where T : INumberBase<T>
    {
        Require.Square(a);
        ArgumentNullException.ThrowIfNull(b);
        if (b.Columns != a.Columns)
            Require.ThrowShapes("solve X·A = B with", a.Rows, a.Columns, b.Rows, b.Columns, nameof(b));
    }
}
