namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The n + 1 coefficients of det(t·I − A), constant term first, from the eigenvalues in O(n³) operations. They are
    /// as accurate as those of a matrix within rounding error of A, and one is ∞ only if it is out of range itself. Up
    /// to order 16, if the entries are real and a coefficient has lost many digits, all are found exactly and then
    /// rounded.
    /// </summary>
    /// <inheritdoc cref="Determinant{T}(Matrix{T}, CancellationToken)" path="/exception"/>
    public static T[] CharacteristicPolynomial<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Square(a);
        using var scope = Cancellation.Enter(cancellationToken);

        // An eigenvalue can exceed the largest entry n times over.
        double largest = Scaling.RequireFinite<T>(a, nameof(a));
        int shift = Math.ILogB(largest) > Scalar.MaxExponent<T>() - 20 ? 20 : 0;
        Complex[] roots =
            (shift == 0 ? a : a * Scalar.ScaleB(T.One, -shift)).Eigenvalues(cancellationToken: cancellationToken);

        // Leja order keeps the partial products from growing far beyond the result and then cancelling.
        var coefficients = new (Complex Mantissa, int Exponent)[roots.Length + 1];
        coefficients[0] = (Complex.One, 0);
        foreach (int index in Leja.Of<Complex>(roots, roots.Length).Order)
        {
            Cancellation.ThrowIfRequested();
            var (root, exponent) = Split(-roots[index], shift);
            for (int k = roots.Length; k >= 0; k--)
            {
                var product = (coefficients[k].Mantissa * root, coefficients[k].Exponent + exponent);
                coefficients[k] = Add(product, k > 0 ? coefficients[k - 1] : default);
            }
        }

        if (CancelledCoefficients.TryExactly(a, roots, shift, coefficients) is { } exact) return exact;
        T[] result = [.. coefficients
            .Select(static c => Scalar.ScaleB(c.Mantissa, c.Exponent))
            .Select(static c => Scalar.FromParts<T>(c.Real + 0.0, c.Imaginary + 0.0))];

        // These two are found more accurately without the eigenvalues, and a singular matrix gets its root at 0.
        T determinant = a.Determinant(cancellationToken), trace = a.Trace();
        result[0] = a.Rows % 2 == 0 ? determinant : T.Zero - determinant;
        if (!a.IsEmpty && T.IsFinite(trace)) result[^2] = T.Zero - trace;
        return result;

        static (Complex, int) Split(Complex x, int exponent) =>
            x == Complex.Zero ? default : (Scalar.ScaleB(x, -Scalar.Exponent(x)), exponent + Scalar.Exponent(x));

        static (Complex, int) Add((Complex Mantissa, int Exponent) x, (Complex Mantissa, int Exponent) y)
        {
            int top = x.Mantissa == 0 ? y.Exponent : y.Mantissa == 0 ? x.Exponent : Math.Max(x.Exponent, y.Exponent);
            return Split(
                Scalar.ScaleB(x.Mantissa, x.Exponent - top) + Scalar.ScaleB(y.Mantissa, y.Exponent - top), top);
        }
    }
}
