namespace NumLinAlg.Tests;

public class DoubledMatrixTests
{
    [Theory, EveryBackendAndType]
    public void A_product_keeps_the_digits_that_rounding_would_lose<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        int bits = typeof(T) == typeof(float) ? 18 : 38;
        foreach (var (m, k, n) in new[] { (1, 1, 1), (3, 0, 2), (7, 5, 3), (19, 33, 10) })
        {
            // Integers, whose product fits the two parts. The second scale leaves no room for an offset.
            Matrix<T> a = Integers(m, k, seed: 1), b = Integers(k, n, seed: 2);
            foreach (int scale in new[] { 0, Scalar.MaxExponent<T>() - 2 * bits - 6 })
            {
                var (high, low) = new DoubledMatrix<T>(Sample.ScaleB(a, scale)) * new DoubledMatrix<T>(b);
                (high, low) = (Sample.ScaleB(high, -scale), Sample.ScaleB(low!, -scale));
                Assert.True((Real(a) * Real(b) - Imaginary(a) * Imaginary(b)).EntriesEqual(Real(high) + Real(low)));
                Assert.True(
                    (Real(a) * Imaginary(b) + Imaginary(a) * Real(b)).EntriesEqual(Imaginary(high) + Imaginary(low)));
            }
        }

        Matrix<T> Integers(int rows, int columns, int seed) =>
            Sample.ScaleB(Sample.Normal<T>(rows, columns, seed), bits)
                .Map(x => Scalar.FromParts<T>(Math.Round(Scalar.Real(x)), Math.Round(Scalar.Imaginary(x))));

        static Matrix<BigInteger> Real(Matrix<T> x) =>
            Matrix.Create(x.Rows, x.Columns, (i, j) => new BigInteger(Scalar.Real(x[i, j])));

        static Matrix<BigInteger> Imaginary(Matrix<T> x) =>
            Matrix.Create(x.Rows, x.Columns, (i, j) => new BigInteger(Scalar.Imaginary(x[i, j])));
    }
}
