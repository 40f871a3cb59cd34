namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>Solves op(A)·x = b by substitution, in n² operations, reading one triangle of the n×n matrix.</summary>
    /// <exception cref="ArgumentException">A shape is wrong, or an entry that is read is not finite.</exception>
    /// <exception cref="SingularMatrixException">A diagonal entry is zero.</exception>
    public static T[] SolveTriangular<T>(
        this Matrix<T> a, ReadOnlySpan<T> b, Triangle triangle, Transposition form = Transposition.None,
        bool unitDiagonal = false) where T : INumberBase<T> =>
        a.SolveTriangular(Matrix.FromColumnMajor(b.Length, 1, b), triangle, form, unitDiagonal).Column(0);

    /// <summary>Solves op(A)·X = B by substitution, in n² operations a column, reading one triangle of A.</summary>
    /// <exception cref="ArgumentException">A shape is wrong, or an entry that is read is not finite.</exception>
    /// <exception cref="SingularMatrixException">A diagonal entry is zero.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Matrix<T> SolveTriangular<T>(
        this Matrix<T> a, Matrix<T> b, Triangle triangle, Transposition form = Transposition.None,
        bool unitDiagonal = false, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Square(a);
        ArgumentNullException.ThrowIfNull(b);
        Require.Defined(triangle);
        Require.Defined(form);
        Require.RightHandSide(a.Rows, a.Columns, b.Rows, b.Columns, nameof(b));
        using var scope = Cancellation.Enter(cancellationToken);
        Substitution.RequireSolvable<T>(a, triangle, unitDiagonal, nameof(a));
        var x = Matrix.Uninitialized<T>(b.Rows, b.Columns);
        ScaledSolve.Run<T>(b, x, null, null, 0, (given, solution) =>
        {
            given.CopyTo(solution);
            Kernels.SolveTriangular<T>(Side.Left, triangle, form, unitDiagonal, a, solution);
        });
        return x;
    }
}
