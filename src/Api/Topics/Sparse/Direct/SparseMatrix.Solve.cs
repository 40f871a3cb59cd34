namespace NumLinAlg;

public sealed partial class SparseMatrix<T>
{
    /// <summary>
    /// Solves A·x = b for a square matrix, to a backward error of a few eps. The structure decides the method and so
    /// the cost: substitution for a triangular matrix, band LU for a narrow band, <see cref="Cholesky"/> for a positive
    /// definite matrix and <see cref="Lu"/> for any other. Uneven rows and columns are scaled, and x is refined.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A shape is wrong or an entry is not finite; or the factors would not fit in memory, and their size is given.
    /// </exception>
    /// <exception cref="SingularMatrixException">
    /// After scaling, the estimate of 1/κ₁ is below eps. The message names an empty row or column if there is one.
    /// A triangular matrix is solved even then, if a step of refinement shows the result to be accurate.
    /// </exception>
    public T[] Solve(ReadOnlySpan<T> b, CancellationToken cancellationToken = default)
    {
        var x = new T[b.Length];
        Scaling.RequireFinite(b, nameof(b));
        SolveInto(ReadOnlyMatrixSpan<T>.OfColumn(b), MatrixSpan<T>.OfColumn(x), cancellationToken);
        return x;
    }

    /// <summary>Solves A·X = B as for one right-hand side, with one factorization for all the columns.</summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{T}, CancellationToken)" path="/exception"/>
    public Matrix<T> Solve(Matrix<T> b, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(b);
        Scaling.RequireFinite<T>(b, nameof(b));
        var x = Matrix.Uninitialized<T>(b.Rows, b.Columns);
        SolveInto(b, x, cancellationToken);
        return x;
    }

    private void SolveInto(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, CancellationToken cancellationToken)
    {
        Require.RightHandSide(Rows, Columns, b.Rows, b.Columns, nameof(b));
        if (Rows != Columns)
            throw new ArgumentException(
                $"The matrix must be square, but it is {Rows}×{Columns}. Use LeastSquares for a rectangular one.");
        using var scope = Cancellation.Enter(cancellationToken);
        SparseSystem<T>.Solve(this, b, x);
    }
}
