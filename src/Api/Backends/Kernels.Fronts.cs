namespace NumLinAlg;

internal static partial class Kernels
{
    /// <summary>
    /// The lower triangle of C ← −A·A*, for an n×k matrix A. C is not read, and what lies above its diagonal may be
    /// overwritten. It is managed on every backend.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static void NegatedOuterProduct<T>(ReadOnlyMatrixSpan<T> a, MatrixSpan<T> c) where T : INumberBase<T>
    {
        var adjoint = Scalar.IsComplex<T>() ? Transposition.ConjugateTranspose : Transposition.Transpose;
        if (c.Rows <= Tuning.WholeUpdateOrder) Products.Multiply(-T.One, a, Transposition.None, a, adjoint, T.Zero, c);
        else Products.MultiplyLower(-T.One, a, Transposition.None, a, adjoint, T.Zero, c);
    }
}
