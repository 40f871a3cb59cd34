namespace NumLinAlg;

/// <summary>
/// The methods that factorizations of an m×n matrix A share. A factorization is immutable and safe to use from many
/// threads at once. Its solves do not judge the condition of A; <see cref="EstimateCondition"/> does.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public abstract class Factorization<T> where T : INumberBase<T>
{
    private protected Factorization(int rows, int columns, InputScale scale) =>
        (Rows, Columns, Scale) = (rows, columns, scale);

    /// <summary>The number of rows of A.</summary>
    public int Rows { get; }

    /// <summary>The number of columns of A.</summary>
    public int Columns { get; }

    /// <summary>How A was scaled to the matrix Â whose factors are stored.</summary>
    internal InputScale Scale { get; }

    /// <summary>‖A‖₁ = Norm·2^Exponent. A factorization may put off finding it until it is asked for.</summary>
    private protected virtual (double Norm, int Exponent) NormOne => (Scale.Norm, Scale.NormExponent);

    /// <summary>Solves A·x = b in O(mn) operations; where A may be rectangular, in the least-squares sense.</summary>
    /// <exception cref="ArgumentException">A shape is wrong or an entry of b is not finite.</exception>
    /// <exception cref="SingularMatrixException">A pivot is exactly zero.</exception>
    public T[] Solve(ReadOnlySpan<T> b) => SolveVector(b, Transposition.None);

    /// <summary>
    /// Solves A·X = B in O(mn) operations a column; where A may be rectangular, in the least-squares sense.
    /// </summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{T})" path="/exception"/>
    public Matrix<T> Solve(Matrix<T> b, CancellationToken cancellationToken = default) =>
        SolveMatrix(b, Transposition.None, cancellationToken);

    /// <summary>
    /// Solves A·x = b into the caller's memory, in O(mn) operations; where A may be rectangular, in the least-squares
    /// sense. The destination may be b itself. It is not written if the call is refused.
    /// </summary>
    /// <exception cref="ArgumentException">A length is wrong or an entry of b is not finite.</exception>
    /// <exception cref="SingularMatrixException">A pivot is exactly zero.</exception>
    public void Solve(ReadOnlySpan<T> b, Span<T> destination)
    {
        int length = SolutionRows(b.Length, 1, Transposition.None);
        if (destination.Length != length)
            Require.ThrowShapes("store a solution with", length, 1, destination.Length, 1, nameof(destination));

        // A solve that overflows starts again from b, so b must outlive the first attempt.
        using var x = new Scratch<T>(length);
        SolveInto(ReadOnlyMatrixSpan<T>.OfColumn(b), x.Matrix, adjoint: false);
        x.Span.CopyTo(destination);
    }

    /// <summary>Solves Aᵀ·x = b, without conjugation, in O(mn) operations.</summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{T})" path="/exception"/>
    public T[] SolveTransposed(ReadOnlySpan<T> b) => SolveVector(b, Transposition.Transpose);

    /// <summary>Solves Aᵀ·X = B, without conjugation, in O(mn) operations a column.</summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{T})" path="/exception"/>
    public Matrix<T> SolveTransposed(Matrix<T> b, CancellationToken cancellationToken = default) =>
        SolveMatrix(b, Transposition.Transpose, cancellationToken);

    /// <summary>Solves A*·x = b in O(mn) operations.</summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{T})" path="/exception"/>
    public T[] SolveConjugateTransposed(ReadOnlySpan<T> b) => SolveVector(b, Transposition.ConjugateTranspose);

    /// <summary>Solves A*·X = B in O(mn) operations a column.</summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{T})" path="/exception"/>
    public Matrix<T> SolveConjugateTransposed(Matrix<T> b, CancellationToken cancellationToken = default) =>
        SolveMatrix(b, Transposition.ConjugateTranspose, cancellationToken);

    /// <summary>A⁻¹, in O(n³) operations. To solve a system, <c>Solve</c> is faster and more accurate.</summary>
    /// <exception cref="ArgumentException">A is not square.</exception>
    /// <exception cref="SingularMatrixException">A pivot is exactly zero.</exception>
    public Matrix<T> Inverse(CancellationToken cancellationToken = default)
    {
        Require.Square(Rows, Columns, null);
        using var scope = Cancellation.Enter(cancellationToken);

        // A solve has the safeguards for extreme entries, so it takes over if there are any.
        var inverse = Scale.IsIdentity && ZeroPivot < 0 ? InvertFromFactors() : null;
        if (inverse is null || !double.IsFinite(Norms.MaxPart<T>(inverse)))
            inverse = Solve(Matrix.Identity<T>(Rows), cancellationToken);
        return Finish(inverse);
    }

    /// <summary>
    /// det A. No partial product overflows, so it is ∞ or 0 only when det A is out of range or zero. It takes O(n)
    /// operations from triangular factors, and at most O(n³) from others.
    /// </summary>
    /// <exception cref="ArgumentException">A is not square.</exception>
    public T Determinant() => FullDeterminant().Value;

    /// <summary>
    /// The sign and the logarithm of det A, which are in range for every matrix. It takes O(n) operations from
    /// triangular factors, and at most O(n³) from others.
    /// </summary>
    /// <exception cref="ArgumentException">A is not square.</exception>
    public LogDeterminant<T> LogDeterminant() => FullDeterminant().Log;

    /// <summary>
    /// An estimate of κ₁(A) = ‖A‖₁·‖A⁻¹‖₁ from a few solves (Hager 1984, Higham 1988): a lower bound, nearly always
    /// within a factor 3. It is +∞ when a pivot is exactly zero, and 1 for an empty matrix.
    /// </summary>
    /// <exception cref="ArgumentException">This factorization cannot solve a system of A's shape.</exception>
    public double EstimateCondition()
    {
        RequireSolvableShape();
        if (Rows == 0 || Columns == 0) return 1;
        if (ZeroPivot >= 0) return double.PositiveInfinity;
        if (OwnConditionEstimate() is { } own) return own;
        var (norm, exponent) = NormOne;
        double inverseNorm = (exponent == 0 && Scale.IsIdentity ? NativeInverseNorm() : null)
            ?? NormEstimator.OneNorm<T>(Columns, Rows, (b, x, adjoint) =>
                SolveInto(ReadOnlyMatrixSpan<T>.OfColumn(b), MatrixSpan<T>.OfColumn(x), adjoint, exponent));
        return Math.Max(norm * inverseNorm, 1);
    }

    /// <summary>The position of a pivot that is exactly zero, which rules out solves, or −1.</summary>
    internal virtual int ZeroPivot => -1;

    /// <summary>The refusal of a solve, when a pivot is exactly zero.</summary>
    internal virtual SingularMatrixException Singularity() => SingularMatrixException.ZeroPivot(ZeroPivot);

    /// <summary>X ← 2^shift·A⁻¹·B, or the same with A*. The shapes are right and no pivot is zero.</summary>
    internal void SolveInto(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint, int shift = 0)
    {
        if (adjoint)
            ScaledSolve.Run(b, x, Scale.Columns, Scale.Rows, shift, (c, y) => SolveScaled(c, y, adjoint: true));
        else ScaledSolve.Run(b, x, Scale.Rows, Scale.Columns, shift, (c, y) => SolveScaled(c, y, adjoint: false));
    }

    internal ScaledProduct<T> FullDeterminant()
    {
        Require.Square(Rows, Columns, null);
        return ScaledDeterminant().ScaleB(Total(Scale.Rows) + Total(Scale.Columns));

        static long Total(int[]? exponents) => exponents?.Sum(static e => (long)e) ?? 0;
    }

    /// <summary>X ← Â⁻¹·B, or Â⁻*·B.</summary>
    private protected abstract void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint);

    /// <summary>det Â, for a square Â.</summary>
    private protected abstract ScaledProduct<T> ScaledDeterminant();

    private protected virtual void RequireSolvableShape() => Require.Square(Rows, Columns, null);

    /// <summary>The estimate of κ₁ from a factorization whose solves would hide its smallest pivots.</summary>
    private protected virtual double? OwnConditionEstimate() => null;

    /// <summary>The backend's own estimate of ‖Â⁻¹‖₁, if it has one.</summary>
    private protected virtual double? NativeInverseNorm() => null;

    /// <summary>Â⁻¹ by a method that is quicker than solving against the identity, if there is one.</summary>
    private protected virtual Matrix<T>? InvertFromFactors() => null;

    /// <summary>Restores any structure that the inverse has and rounding has blurred.</summary>
    private protected virtual Matrix<T> Finish(Matrix<T> inverse) => inverse;

    private T[] SolveVector(ReadOnlySpan<T> b, Transposition form)
    {
        var x = new T[SolutionRows(b.Length, 1, form)];
        Solve(ReadOnlyMatrixSpan<T>.OfColumn(b), MatrixSpan<T>.OfColumn(x), form);
        return x;
    }

    private Matrix<T> SolveMatrix(Matrix<T> b, Transposition form, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(b);
        using var scope = Cancellation.Enter(cancellationToken);
        var x = Matrix.Uninitialized<T>(SolutionRows(b.Rows, b.Columns, form), b.Columns);
        Solve(b, x, form);
        return x;
    }

    private int SolutionRows(int givenRows, int givenColumns, Transposition form)
    {
        RequireSolvableShape();
        var (rows, columns) = form == Transposition.None ? (Rows, Columns) : (Columns, Rows);
        Require.RightHandSide(rows, columns, givenRows, givenColumns, "b");
        return ZeroPivot < 0 ? columns : throw Singularity();
    }

    private void Solve(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, Transposition form)
    {
        if (form != Transposition.Transpose || !Scalar.IsComplex<T>())
        {
            SolveInto(b, x, adjoint: form != Transposition.None);
            return;
        }

        // Aᵀ·x = b is A*·conj(x) = conj(b).
        var conjugated = Matrix.From(b);
        Blocks.Conjugate<T>(conjugated);
        SolveInto(conjugated, x, adjoint: true);
        Blocks.Conjugate(x);
    }
}
