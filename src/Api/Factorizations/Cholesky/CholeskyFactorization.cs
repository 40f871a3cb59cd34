namespace NumLinAlg;

/// <summary>A = L·L* = R*·R for an n×n Hermitian positive definite matrix.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed partial class CholeskyFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    // The lower triangle holds the factor of Â, with L = diag(2^Scale.Rows)·L̂. What lies above is not part of it.
    private readonly Matrix<T> _factor;
    private readonly Lazy<InputScale> _norm;
    private Matrix<T>? _lower, _upper;

    /// <param name="factor">L̂ in the lower triangle.</param>
    /// <param name="exponents">The powers of two that scale the rows of L̂ to L, if any.</param>
    /// <param name="measure">Finds ‖A‖₁, should a condition estimate be asked for.</param>
    internal CholeskyFactorization(Matrix<T> factor, int[]? exponents, Func<InputScale> measure)
        : base(factor.Rows, factor.Rows, new InputScale(exponents, exponents, double.NaN)) =>
        (_factor, _norm) = (factor, new Lazy<InputScale>(measure, LazyThreadSafetyMode.PublicationOnly));

    /// <summary>The lower triangular factor, whose diagonal is real and positive.</summary>
    public Matrix<T> L => (_lower ??= FormLower()).Lend();

    /// <summary>The upper triangular factor L*.</summary>
    public Matrix<T> R => (_upper ??= L.ConjugateTranspose()).Lend();

    private protected override (double Norm, int Exponent) NormOne => (_norm.Value.Norm, _norm.Value.NormExponent);

    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        b.CopyTo(x);
        Kernels.CholeskySolve(_factor, x);
    }

    // Finish fills in the upper triangle.
    private protected override Matrix<T> InvertFromFactors()
    {
        var inverse = Matrix.Uninitialized<T>(Rows, Rows);
        Kernels.CholeskyInverse<T>(_factor, inverse);
        return inverse;
    }

    private protected override ScaledProduct<T> ScaledDeterminant()
    {
        var root = ScaledProduct<T>.OfDiagonal(_factor);
        return root * root;
    }

    private protected override Matrix<T> Finish(Matrix<T> inverse)
    {
        Blocks.MakeHermitian<T>(inverse, Triangle.Lower);
        return inverse;
    }

    private Matrix<T> FormLower()
    {
        var lower = Blocks.Triangular<T>(_factor, Triangle.Lower);
        Scaling.Apply<T>(lower, Scale.Rows, null);
        return lower;
    }
}
