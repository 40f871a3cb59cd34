namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// Solves A·x = b for an n×n matrix, and proves an interval around each unknown that holds the exact solution for
    /// the A and b given, with every rounding error and underflow accounted for (Rump 2010). For a well-conditioned
    /// matrix the radii are about a unit in the last place. It takes about 5n³ operations, in double precision for
    /// every element type, and once κ·n·eps nears 1 a further product in doubled precision, which is ten times as slow.
    /// A singular or hopeless matrix is not refused: the result says that it is not verified.
    /// </summary>
    /// <exception cref="ArgumentException">A shape is wrong or an entry is not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static VerifiedSolution<T> SolveVerified<T>(
        this Matrix<T> a, ReadOnlySpan<T> b, CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        new(SolveAndVerify(a, RightHandSide.Checked(a, b), cancellationToken));

    /// <summary>
    /// Solves A·X = B and proves each column as for one right-hand side, in O(n²) further operations.
    /// </summary>
    /// <inheritdoc cref="SolveVerified{T}(Matrix{T}, ReadOnlySpan{T}, CancellationToken)" path="/exception"/>
    public static VerifiedMatrixSolution<T> SolveVerified<T>(
        this Matrix<T> a, Matrix<T> b, CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        SolveAndVerify(a, RightHandSide.Checked(a, b), cancellationToken);

    private static VerifiedMatrixSolution<T> SolveAndVerify<T>(
        Matrix<T> a, Matrix<T> b, CancellationToken cancellationToken) where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        if (typeof(T) != typeof(float))
        {
            var (solution, bounds) = Verification<T>.Solve(a, b);
            return new(solution, bounds);
        }

        // Widening is exact, and so is the difference between a double and the float nearest to it.
        var (wide, radius) = Verification<double>.Solve(a.Convert<double>(), b.Convert<double>());
        var x = Matrix.Create(b.Rows, b.Columns, (i, j) => Scalar.FromReal<T>(wide[i, j]));
        return new(x, Matrix.Create(b.Rows, b.Columns, (i, j) =>
        {
            double rounding = Math.Abs(Scalar.Real(x[i, j]) - wide[i, j]);
            return rounding == 0 ? radius[i, j] : Math.BitIncrement(radius[i, j] + rounding);
        }));
    }
}
