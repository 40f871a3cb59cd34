namespace NumLinAlg;

/// <summary>
/// A = 2^Exponent·(X·diag(Pivots)·Y* + E) with ‖E‖_F ≤ Residual, in the order of elimination. Apart from orthonormal
/// factors on the outside, that is Left*·diag(Pivots)·Right, and all that is asked about quality is answered from
/// these.
/// </summary>
/// <param name="Rows">m.</param>
/// <param name="Columns">n.</param>
/// <param name="Pivots">Positive.</param>
/// <param name="Exponent">The scale of A.</param>
/// <param name="Left">Upper trapezoidal with a diagonal of modulus 1, or null for the identity.</param>
/// <param name="Right">Likewise.</param>
/// <param name="FormX">Makes X, which the caller must not change.</param>
/// <param name="FormY">Makes Y, likewise.</param>
internal sealed record RevealingForm<T>(
    int Rows, int Columns, double[] Pivots, int Exponent, Matrix<T>? Left, Matrix<T>? Right,
    Func<Matrix<T>> FormX, Func<Matrix<T>> FormY) where T : INumberBase<T>
{
    public double Residual { get; init; }

    /// <summary>The form of A*.</summary>
    public RevealingForm<T> Adjoint() =>
        this with { Rows = Columns, Columns = Rows, Left = Right, Right = Left, FormX = FormY, FormY = FormX };

    /// <summary>The block of the first k rows and columns, where 0 &lt; k ≤ the number of pivots.</summary>
    public WeightedProduct<T> Leading(int k) => new(Left?[..k, ..k], Pivots[..k], Right?[..k, ..k]);

    /// <summary>What is left after k steps, where k is less than the number of pivots.</summary>
    public WeightedProduct<T> Trailing(int k) => new(Left?[k.., k..], Pivots[k..], Right?[k.., k..]);

    /// <summary>
    /// In units of 2^shift: how far rounding in the factorization moves a singular value in practice. One part adds up
    /// independent errors in each term of the sum; the other allows for long sums whose errors all lean one way.
    /// </summary>
    public double Rounding(int shift, double norm)
    {
        double[] terms = Array.ConvertAll(Pivots, pivot => Math.ScaleB(pivot, -shift));
        foreach (var factor in new[] { Left, Right }.OfType<Matrix<T>>())
        {
            var rows = factor.Transpose().AsReadOnlySpan();
            for (int i = 0; i < terms.Length; i++) terms[i] *= Vectors.Norm2(rows.Column(i));
        }

        return Scalar.Eps<T>() * (2 * Vectors.Norm2<double>(terms) + (2 + Math.Max(Rows, Columns) / 4.0) * norm);
    }
}
