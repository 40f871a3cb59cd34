namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Solves A·x = b for a band matrix with p diagonals below the main one and q above, in O(np(p + q)) operations and
    /// without ever storing n² entries. To solve many systems one at a time, keep <c>a.Lu()</c>.
    /// </summary>
    /// <exception cref="ArgumentException">A shape is wrong or an entry is not finite.</exception>
    /// <exception cref="SingularMatrixException">A is singular to working precision.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static T[] Solve<T>(this BandMatrix<T> a, ReadOnlySpan<T> b, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        a.Solve(Matrix.FromColumnMajor(b.Length, 1, b), cancellationToken).Column(0);

    /// <summary>Solves A·X = B for a band matrix, at O(n(p + q)) further operations a column.</summary>
    /// <inheritdoc cref="Solve{T}(BandMatrix{T}, ReadOnlySpan{T}, CancellationToken)" path="/exception"/>
    public static Matrix<T> Solve<T>(this BandMatrix<T> a, Matrix<T> b, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        Require.RightHandSide(a.Rows, a.Columns, b.Rows, b.Columns, nameof(b));
        using var scope = Cancellation.Enter(cancellationToken);

        // The sparse solver also scales and refines, and has the last word on whether the matrix is singular.
        return TrySolveBand(a, b) ?? a.ToSparse().Solve(b, cancellationToken);
    }

    /// <summary>
    /// The nonzero entries of a band matrix with w diagonals as a sparse matrix, in O(n·w) operations.
    /// </summary>
    public static SparseMatrix<T> ToSparse<T>(this BandMatrix<T> a) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        List<int> rows = [], columns = [];
        List<T> values = [];
        for (int j = 0; j < a.Columns; j++)
        {
            var column = a.Column(j, out int top);
            for (int i = 0; i < column.Length; i++)
            {
                if (T.IsZero(column[i])) continue;
                rows.Add(top + i);
                columns.Add(j);
                values.Add(column[i]);
            }
        }

        return SparseMatrix.FromTriplets<T>(a.Rows, a.Columns, [.. rows], [.. columns], [.. values]);
    }

    /// <summary>The solution by band LU, if A is clearly well conditioned and the residual is small.</summary>
    private static Matrix<T>? TrySolveBand<T>(BandMatrix<T> a, Matrix<T> b) where T : INumberBase<T>
    {
        BandLuFactorization<T> lu;
        try
        {
            lu = a.Lu();
        }
        catch (OverflowException)
        {
            return null;
        }

        if (!(lu.EstimateCondition() * Math.Sqrt(Scalar.Eps<T>()) < 1)) return null;
        var x = lu.Solve(b);
        var residual = (a * x - b).AsReadOnlySpan();
        double allowed = SingularityRule.Noise<T>(a.Diagonals.Rows) * a.Norm(MatrixNorm.One);
        for (int j = 0; j < b.Columns; j++)
        {
            double bound = allowed * Vectors.SumAbs(x.AsReadOnlySpan().Column(j));
            if (!(Vectors.SumAbs(residual.Column(j)) <= bound && double.IsFinite(bound))) return null;
        }

        return x;
    }
}
