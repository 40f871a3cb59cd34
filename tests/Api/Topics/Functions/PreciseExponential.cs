namespace NumLinAlg.Tests;

/// <summary>The exponential by its Taylor series in 400-bit fixed point, rounded once.</summary>
internal static class PreciseExponential
{
    private const int Bits = 400, Terms = 24;

    public static Matrix<T> Of<T>(Matrix<T> a) where T : INumberBase<T>
    {
        // A complex matrix X + i·Y acts as the real one [X −Y; Y X].
        int n = a.Rows;
        var real = Matrix.Create(n, n, (i, j) => Scalar.Real(a[i, j]));
        var imaginary = Matrix.Create(n, n, (i, j) => Scalar.Imaginary(a[i, j]));
        var result = OfReal(
            Scalar.IsComplex<T>() ? Matrix.FromBlocks<double>([real, -imaginary], [imaginary, real]) : real);
        return Matrix.Create(
            n, n, (i, j) => Scalar.FromParts<T>(result[i, j], Scalar.IsComplex<T>() ? result[n + i, j] : 0));
    }

    private static Matrix<double> OfReal(Matrix<double> a)
    {
        int n = a.Rows, squarings = Math.ILogB(Check.Frobenius(a) + 1) + 5;
        var x = Matrix.Create(n, n, (i, j) => new BigInteger(Math.ScaleB(a[i, j], Bits - squarings)));
        Matrix<BigInteger> term = Matrix.Identity<BigInteger>(n) * (BigInteger.One << Bits), sum = term;
        for (int k = 1; k <= Terms; k++)
        {
            term = Times(term, x) / k;
            sum += term;
        }

        for (int k = 0; k < squarings; k++) sum = Times(sum, sum);
        return Matrix.Create(n, n, (i, j) => Math.ScaleB((double)sum[i, j], -Bits));
    }

    private static Matrix<BigInteger> Times(Matrix<BigInteger> x, Matrix<BigInteger> y) => (x * y).Map(v => v >> Bits);
}
