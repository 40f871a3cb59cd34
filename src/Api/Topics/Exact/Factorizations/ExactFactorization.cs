namespace NumLinAlg;

/// <summary>
/// The methods that exact factorizations share. A solve takes O(n²) rational operations for each right-hand side; for a
/// large matrix, <c>a.Solve(b)</c> is faster than factoring it.
/// </summary>
public abstract class ExactFactorization
{
    private protected ExactFactorization(int rows, int columns) => (Rows, Columns) = (rows, columns);

    /// <summary>The number of rows of the factored matrix.</summary>
    public int Rows { get; }

    /// <summary>The number of columns of the factored matrix.</summary>
    public int Columns { get; }

    /// <summary>Whether a pivot is zero, in which case solves are refused.</summary>
    public bool IsSingular => ZeroPivot >= 0;

    /// <summary>The index of the first zero pivot, or −1.</summary>
    private protected int ZeroPivot { get; init; }

    /// <summary>The exact solution of A·x = b, in O(n²) rational operations a right-hand side.</summary>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, or the right-hand side does not match it.
    /// </exception>
    /// <exception cref="SingularMatrixException">The matrix is singular.</exception>
    public Rational[] Solve(ReadOnlySpan<Rational> b) => Solve(Matrix.FromColumnMajor(b.Length, 1, b)).Column(0);

    /// <inheritdoc cref="Solve(ReadOnlySpan{Rational})"/>
    public Matrix<Rational> Solve(Matrix<Rational> b, CancellationToken cancellationToken = default) =>
        SolveColumns(b, transposed: false, cancellationToken);

    /// <summary>The exact solution of Aᵀ·x = b, in O(n²) rational operations a right-hand side.</summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{Rational})" path="/exception"/>
    public Rational[] SolveTransposed(ReadOnlySpan<Rational> b) =>
        SolveTransposed(Matrix.FromColumnMajor(b.Length, 1, b)).Column(0);

    /// <inheritdoc cref="SolveTransposed(ReadOnlySpan{Rational})"/>
    public Matrix<Rational> SolveTransposed(Matrix<Rational> b, CancellationToken cancellationToken = default) =>
        SolveColumns(b, transposed: true, cancellationToken);

    /// <summary>The same as <c>SolveTransposed</c> in result and cost, since the entries are real.</summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{Rational})" path="/exception"/>
    public Rational[] SolveConjugateTransposed(ReadOnlySpan<Rational> b) => SolveTransposed(b);

    /// <inheritdoc cref="SolveConjugateTransposed(ReadOnlySpan{Rational})"/>
    public Matrix<Rational> SolveConjugateTransposed(
        Matrix<Rational> b, CancellationToken cancellationToken = default) => SolveTransposed(b, cancellationToken);

    /// <summary>The exact inverse, in O(n³) rational operations.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    /// <exception cref="SingularMatrixException">The matrix is singular.</exception>
    public Matrix<Rational> Inverse(CancellationToken cancellationToken = default) =>
        Solve(Matrix.Identity<Rational>(Rows), cancellationToken);

    /// <summary>The exact determinant, from the pivots, in O(n) operations.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    public Rational Determinant()
    {
        Require.Square(Rows, Columns, null);
        return SignedPivotProduct();
    }

    /// <summary>The sign of the exact determinant, and its logarithm rounded to double, in O(n) operations.</summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    public LogDeterminant<Rational> LogDeterminant() => RationalScale.Logarithm<Rational>(Determinant());

    /// <summary>x ← op(T)⁻¹·x, where op(T) is the lower or the upper triangle of T or of its transpose.</summary>
    private protected static void Substitute(Matrix<Rational> t, Triangle triangle, bool transposed, Rational[] x)
    {
        bool forward = triangle == Triangle.Lower != transposed;
        for (int step = 0; step < x.Length; step++)
        {
            Cancellation.ThrowIfRequested();
            int k = forward ? step : x.Length - 1 - step;
            x[k] /= t[k, k];
            for (int i = forward ? k + 1 : 0; i < (forward ? x.Length : k) && x[k].Sign != 0; i++)
                x[i] -= x[k] * (transposed ? t[k, i] : t[i, k]);
        }
    }

    private protected abstract Rational[] SolveOne(Rational[] b, bool transposed);

    private protected abstract Rational SignedPivotProduct();

    private Matrix<Rational> SolveColumns(Matrix<Rational> b, bool transposed, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(b);
        Require.Square(Rows, Columns, null);
        Require.RightHandSide(Rows, Columns, b.Rows, b.Columns, nameof(b));
        if (IsSingular) throw IntegerAlgebra.Singular(ZeroPivot);
        using var scope = Cancellation.Enter(cancellationToken);
        var x = Matrix.Zeros<Rational>(b.Rows, b.Columns);
        ExactParallel.For(
            b.Columns, 0, 10L * Rows * Rows, j => SolveOne(b.Column(j), transposed).CopyTo(x.AsSpan().Column(j)));
        return x;
    }
}
