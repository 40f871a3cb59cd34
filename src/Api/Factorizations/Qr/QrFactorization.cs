namespace NumLinAlg;

/// <summary>
/// A = Q·R for an m×n matrix, with k = min(m, n). Q is kept as k Householder reflectors and formed only when asked for.
/// For m ≥ n, <c>Solve</c> gives the least-squares solution and the transposed solves give the one of minimum norm.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public class QrFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    private Matrix<T>? _q, _r;

    internal QrFactorization(Matrix<T> factors, T[] tau, InputScale scale)
        : base(factors.Rows, factors.Columns, scale)
    {
        (Factors, Tau) = (factors, tau);
        ZeroPivot = Substitution.FirstZeroPivot<T>(factors);
    }

    /// <summary>The thin factor: m×k, with orthonormal columns.</summary>
    public Matrix<T> Q => (_q ??= FormQ(Tau.Length)).Lend();

    /// <summary>The k×n upper triangular factor. Its diagonal is real, of either sign.</summary>
    public Matrix<T> R => (_r ??= FormR()).Lend();

    /// <summary>The factors of Â as <see cref="Kernels.Qr"/> leaves them.</summary>
    internal Matrix<T> Factors { get; }

    internal T[] Tau { get; }

    internal override int ZeroPivot { get; }

    /// <summary>The m×m unitary matrix whose first k columns are <see cref="Q"/>, in O(m²k) operations.</summary>
    public Matrix<T> FullQ(CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return FormQ(Rows);
    }

    /// <summary>Q·x without forming Q, in O(mk) operations: the thin Q for k entries, the full one for m.</summary>
    /// <exception cref="ArgumentException">The length is neither.</exception>
    public T[] ApplyQ(ReadOnlySpan<T> x) => Apply(ReadOnlyMatrixSpan<T>.OfColumn(x), adjoint: false, default).Column(0);

    /// <summary>
    /// Q·X without forming Q, in O(mk) operations a column: the thin Q for k rows, the full one for m.
    /// </summary>
    /// <exception cref="ArgumentException">The number of rows is neither.</exception>
    public Matrix<T> ApplyQ(Matrix<T> x, CancellationToken cancellationToken = default) =>
        Apply(x ?? throw new ArgumentNullException(nameof(x)), adjoint: false, cancellationToken);

    /// <summary>Q*·x for the full Q, in O(mk) operations. The first k of its m entries are the thin product.</summary>
    /// <exception cref="ArgumentException">The length is not m.</exception>
    public T[] ApplyQConjugateTransposed(ReadOnlySpan<T> x) =>
        Apply(ReadOnlyMatrixSpan<T>.OfColumn(x), adjoint: true, default).Column(0);

    /// <summary>
    /// Q*·X for the full Q, in O(mk) operations a column. The first k of its m rows are the thin product.
    /// </summary>
    /// <exception cref="ArgumentException">The number of rows is not m.</exception>
    public Matrix<T> ApplyQConjugateTransposed(Matrix<T> x, CancellationToken cancellationToken = default) =>
        Apply(x ?? throw new ArgumentNullException(nameof(x)), adjoint: true, cancellationToken);

    private protected override void RequireSolvableShape()
    {
        if (Rows < Columns)
            throw new ArgumentException(
                $"QR cannot solve with a {Rows}×{Columns} matrix, which has more columns than rows. Use LeastSquares.");
    }

    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        var r = Factors.AsReadOnlySpan()[..Columns, ..];
        if (adjoint)
        {
            b.CopyTo(x[..Columns, ..]);
            x[Columns.., ..].Fill(T.Zero);
            Kernels.SolveTriangular(
                Side.Left, Triangle.Upper, Transposition.ConjugateTranspose, false, r, x[..Columns, ..]);
            Kernels.ApplyQ<T>(Factors, Tau, adjoint: false, x);
            return;
        }

        using var rotated = new Scratch<T>(b.Rows, b.Columns);
        b.CopyTo(rotated.Matrix);
        Kernels.ApplyQ<T>(Factors, Tau, adjoint: true, rotated.Matrix);
        rotated.Matrix[..Columns, ..].CopyTo(x);
        Kernels.SolveTriangular(Side.Left, Triangle.Upper, Transposition.None, false, r, x);
    }

    private protected override ScaledProduct<T> ScaledDeterminant()
    {
        // A unitary I − τ·v·v* has determinant −τ/conj(τ), unless it is the identity.
        var product = ScaledProduct<T>.OfDiagonal(Factors);
        foreach (T tau in Tau)
        {
            if (!T.IsZero(tau)) product *= -Scalar.Sign(tau) * Scalar.Sign(tau);
        }

        return product;
    }

    private Matrix<T> FormQ(int columns)
    {
        var q = Matrix.Uninitialized<T>(Rows, columns);
        Kernels.FormQ<T>(Factors, Tau, q);
        return q;
    }

    private protected virtual Matrix<T> FormR()
    {
        var r = Blocks.Triangular<T>(Factors[..Tau.Length, ..], Triangle.Upper);
        Scaling.Apply<T>(r, null, Scale.Columns);
        return r;
    }

    private Matrix<T> Apply(ReadOnlyMatrixSpan<T> x, bool adjoint, CancellationToken cancellationToken)
    {
        if (x.Rows != Rows && (adjoint || x.Rows != Tau.Length))
            Require.ThrowShapes("multiply", Rows, Rows, x.Rows, x.Columns, nameof(x));
        using var scope = Cancellation.Enter(cancellationToken);
        var result = Matrix.Zeros<T>(Rows, x.Columns);
        x.CopyTo(result[..x.Rows, ..]);
        Kernels.ApplyQ<T>(Factors, Tau, adjoint, result);
        return result;
    }
}
