namespace NumLinAlg;

/// <summary>
/// A factorization that is a sum of terms of rank one, A ≈ G·diag(d)·H*, whose factors are not triangular. Its solves
/// take any shape, and give the least-squares solution of minimum norm for the r terms that count towards the rank. The
/// first costs O((m + n)·r²) operations, and each later one O((m + n)·r). <c>EstimateCondition</c> is for those terms
/// too, and <c>Inverse</c> throws <see cref="SingularMatrixException"/> when r &lt; n.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public abstract class ProductFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    private Terms? _terms;

    /// <summary>The terms add up to Â = 2^−exponent·A.</summary>
    private protected ProductFactorization(int rows, int columns, int exponent)
        : base(rows, columns, InputScale.Uniform(columns, exponent, double.NaN))
    {
    }

    internal override int ZeroPivot => Sum.LeftQr.ZeroPivot;

    private protected override (double Norm, int Exponent) NormOne
    {
        get
        {
            var scale = Sum.Measure;
            return (scale.Norm, scale.NormExponent + Scale.NormExponent);
        }
    }

    private Terms Sum => _terms ??= FormTerms();

    private protected abstract Terms FormTerms();

    private protected override void RequireSolvableShape()
    {
    }

    // With G and H of full column rank, (G·D·H*)⁺ = H⁺*·D⁻¹·G⁺. An ill-conditioned D costs no accuracy (Dopico and
    // Molera 2012).
    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        var (first, second) = adjoint ? (Sum.RightQr, Sum.LeftQr) : (Sum.LeftQr, Sum.RightQr);
        using var scratch = new Scratch<T>(Sum.Rank, b.Columns);
        var coefficients = scratch.Matrix;
        first.SolveInto(b, coefficients, adjoint: false);
        for (int j = 0; j < b.Columns && Sum.Weights is { } weights; j++)
        {
            for (int k = 0; k < Sum.Rank; k++) coefficients[k, j] = Scalar.Divide(coefficients[k, j], weights[k]);
        }

        // The caller answers an overflow by trying again with a smaller B.
        if (double.IsFinite(Norms.MaxPart<T>(coefficients))) second.SolveInto(coefficients, x, adjoint: true);
        else x.Fill(Scalar.FromReal<T>(double.PositiveInfinity));
    }

    private protected override ScaledProduct<T> ScaledDeterminant()
    {
        if (Sum.Left.Columns < Columns) return ScaledProduct<T>.One * T.Zero;
        var determinant = Sum.Left.Lu().FullDeterminant() * Sum.Right.ConjugateTranspose().Lu().FullDeterminant();
        foreach (double weight in Sum.Weights ?? []) determinant *= Scalar.FromReal<T>(weight);
        return determinant;
    }

    private protected override Matrix<T> Finish(Matrix<T> inverse) => Sum.Rank == Columns
        ? inverse
        : throw new SingularMatrixException(
            $"The factorization has rank {Sum.Rank} of {Columns}. Solve gives the shortest least-squares solution.");

    /// <param name="Left">G.</param>
    /// <param name="Weights">d, or null for ones.</param>
    /// <param name="Right">H.</param>
    /// <param name="Rank">How many of the first terms count.</param>
    private protected sealed record Terms(Matrix<T> Left, double[]? Weights, Matrix<T> Right, int Rank)
    {
        // Boxed, so that threads that race to fill it never see half of a value.
        private StrongBox<InputScale>? _measure;

        public QrFactorization<T> LeftQr => field ??= Matrix.From(Left.AsReadOnlySpan()[.., ..Rank]).Qr();

        public QrFactorization<T> RightQr => field ??= Matrix.From(Right.AsReadOnlySpan()[.., ..Rank]).Qr();

        /// <summary>The 1-norm of the sum. Forming the sum takes O(mnr) operations, so it is done once.</summary>
        public InputScale Measure => (_measure ??= new(InputScale.Of<T>(Product()))).Value;

        private Matrix<T> Product()
        {
            var weighted = Left.Clone();
            for (int k = 0; k < Weights?.Length; k++)
                Vectors.Scale(Scalar.FromReal<T>(Weights[k]), weighted.AsSpan().Column(k));
            return weighted.Multiply(Right, Transposition.None, Transposition.ConjugateTranspose);
        }
    }
}
