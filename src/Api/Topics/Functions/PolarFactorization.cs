namespace NumLinAlg;

/// <summary>A = U·H for an m×n matrix: a rotation or reflection after a stretch.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class PolarFactorization<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _u, _h;

    /// <summary>The factors of a finite matrix.</summary>
    internal PolarFactorization(Matrix<T> a)
    {
        var scaled = Scaling.ModerateCopy<T>(a, nameof(a), out int exponent);
        if (a.Rows != a.Columns || HermitianGap.Largest<T>(a) != 0)
        {
            // From A = W·Σ·V*, U = W·V* and H = V·Σ·V*.
            var svd = scaled.Svd();
            _u = svd.U.Multiply(svd.V, rightForm: Transposition.ConjugateTranspose);
            _h = Representable.Scaled(Shape<T>.Synthesize(svd.V, svd.Values), exponent, "polar factor H");
        }
        else if (scaled.TryCholesky(out _))
        {
            (_u, _h) = (Matrix.Identity<T>(a.Rows), a.Clone());
        }
        else
        {
            double[] values = HermitianSpectrum.Of<T>(scaled, wantVectors: true);
            _u = Shape<T>.Synthesize(scaled, Array.ConvertAll(values, static value => value < 0 ? -1.0 : 1));
            var stretch = Shape<T>.Synthesize(scaled, Array.ConvertAll(values, Math.Abs));
            _h = Representable.Scaled(stretch, exponent, "polar factor H");
        }
    }

    /// <summary>
    /// The m×n matrix with orthonormal columns, or rows if it is wide, that is nearest to A. It is unique if A has full
    /// rank.
    /// </summary>
    public Matrix<T> U => _u.Lend();

    /// <summary>The n×n positive semidefinite square root of A*·A, exactly Hermitian.</summary>
    public Matrix<T> H => _h.Lend();
}
