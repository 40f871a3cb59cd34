namespace NumLinAlg;

/// <summary>
/// A = U·diag(Values)·V* for an m×n matrix, with k = min(m, n). The solves take any shape and rank: they give the
/// least-squares solution of minimum norm, treating the singular values beyond <see cref="Rank"/> as zero.
/// <c>Inverse</c> throws <see cref="SingularMatrixException"/> if there are any. The first determinant costs O(n³).
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed partial class SvdFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    private readonly Lazy<ScaledProduct<T>> _determinant;

    internal SvdFactorization(ScaledSvd<T> scaled)
        : base(scaled.U.Rows, scaled.V.Rows, InputScale.Uniform(scaled.V.Rows, scaled.Exponent, scaled.NormOne))
    {
        Scaled = scaled;
        _determinant = new(FindDeterminant, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The left singular vectors, as orthonormal columns: m×k, or m×m for a full decomposition.</summary>
    public Matrix<T> U => Scaled.U.Lend();

    /// <summary>The k singular values, in descending order.</summary>
    public double[] Values => Scaling.Restore(Scaled.Values, Scaled.Exponent);

    /// <summary>The right singular vectors, as orthonormal columns: n×k, or n×n for a full decomposition.</summary>
    public Matrix<T> V => Scaled.V.Lend();

    internal ScaledSvd<T> Scaled { get; }

    /// <summary>The number of singular values above tolerance·σ₁, in O(n) operations.</summary>
    /// <param name="tolerance">Relative to the largest singular value; min(max(m, n)·eps, √eps) by default.</param>
    /// <exception cref="ArgumentException">The tolerance is negative or NaN.</exception>
    public int Rank(double? tolerance = null) => Scaled.Rank(Require.Tolerance<T>(tolerance, Rows, Columns));

    /// <summary>
    /// The sum of the first <paramref name="rank"/> terms σᵢ·uᵢ·vᵢ*, in 2mn·rank operations: a nearest matrix of at
    /// most that rank in the 2-norm and the Frobenius norm (Eckart and Young 1936).
    /// </summary>
    /// <exception cref="ArgumentException">The rank is not from 0 to min(m, n).</exception>
    public Matrix<T> Truncate(int rank, CancellationToken cancellationToken = default)
    {
        Require.InRange(rank, 0, Scaled.Values.Length);
        using var scope = Cancellation.Enter(cancellationToken);
        var weighted = Matrix.From(Scaled.V.AsReadOnlySpan()[.., ..rank]).AsSpan();
        for (int j = 0; j < rank; j++) Vectors.Scale(Scalar.FromReal<T>(Scaled.Values[j]), weighted.Column(j));
        var result = Matrix.Uninitialized<T>(Rows, Columns);
        Kernels.Multiply<T>(
            T.One, Scaled.U.AsReadOnlySpan()[.., ..rank], Transposition.None,
            weighted, Transposition.ConjugateTranspose, T.Zero, result);
        Scaling.Apply<T>(result, Scaled.Exponent);
        return result;
    }

    private protected override void RequireSolvableShape()
    {
    }

    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint) =>
        SolveWithRank(Rank(), b, x, adjoint);

    private protected override Matrix<T> Finish(Matrix<T> inverse) => Rank() == Rows
        ? inverse
        : throw new SingularMatrixException(
            $"The matrix is singular to working precision: its rank is {Rank()} of {Rows}. Use PseudoInverse, or " +
            "LeastSquares for a minimum-norm solution.",
            Scaled.Values[0] == 0 ? 0 : Scaled.Values[^1] / Scaled.Values[0]);

    private protected override ScaledProduct<T> ScaledDeterminant() => _determinant.Value;

    private protected override double? OwnConditionEstimate()
    {
        if (Scaled.Values[^1] == 0) return double.PositiveInfinity;
        double inverseNorm = NormEstimator.OneNorm<T>(Columns, Rows, (b, x, adjoint) =>
            SolveWithRank(Scaled.Values.Length, ReadOnlyMatrixSpan<T>.OfColumn(b), MatrixSpan<T>.OfColumn(x), adjoint));
        return double.IsNaN(inverseNorm) ? double.PositiveInfinity : Math.Max(Scaled.NormOne * inverseNorm, 1);
    }

    private void SolveWithRank(int rank, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        var (from, to) = adjoint ? (Scaled.V, Scaled.U) : (Scaled.U, Scaled.V);
        SpectralSolve.Run<T>(from, Scaled.Values.AsSpan(..rank), to, b, x);
    }

    // The singular values give the modulus; only the phase of det U·conj(det V) is left to find.
    private ScaledProduct<T> FindDeterminant()
    {
        T phase = Scaled.U.Lu().LogDeterminant().Sign * Scalar.Conjugate(Scaled.V.Lu().LogDeterminant().Sign);
        return SpectralSolve.Product<T>(Scaled.Values) * phase;
    }
}
