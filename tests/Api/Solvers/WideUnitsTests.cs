namespace NumLinAlg.Tests;

/// <summary>
/// A = D·M·E, where M is well conditioned and has many zeros, and D and E are powers of two far apart. The answers are
/// then well defined, but noise in the place of a zero is magnified far above them. The reference is exact.
/// </summary>
public class WideUnitsTests
{
    [Theory, EveryBackend]
    public void Solutions_and_inverses_are_accurate_in_the_units_given(On on)
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 300; seed++)
        {
            Verify<double>(seed, widestExponent: seed % 2 == 0 ? 70 : 450, tolerance: 1e-10);
            if (seed % 3 == 0) Verify<Complex>(seed, widestExponent: 450, tolerance: 1e-10);
            if (seed % 3 == 1) Verify<float>(seed, widestExponent: 25, tolerance: 1e-3);
        }
    }

    private static void Verify<T>(int seed, int widestExponent, double tolerance) where T : INumberBase<T>
    {
        var random = new RandomSource(seed);
        int n = 2 + random.Next(9);
        double[] rows = Units(), columns = Units();
        var m = WithManyZeros(n, random);
        double[] b = [.. Enumerable.Range(0, n).Select(i => i == 0 ? 1.0 : random.Next(4))];
        var a = Matrix.Create(n, n, (i, j) => T.CreateChecked(rows[i] * m[i, j] * columns[j]));

        var inverseOfM = m.Convert<Rational>().Inverse();
        var exact = Matrix.Create(n, n, (i, j) => inverseOfM[i, j] / (Rational)columns[i] / (Rational)rows[j]);
        var inverse = Rounded(exact);
        var x = Rounded(exact * Matrix.FromColumns<double>(b).Convert<Rational>());

        var sides = Matrix.FromColumns<double>(b).Convert<T>();
        var batch = MatrixBatch.From(a);
        Close(x, a.Solve(sides));
        Close(x, batch.Solve(MatrixBatch.From(sides)).X[0]);
        Close(inverse, a.Inverse());
        Close(inverse, batch.Inverse().X[0]);

        double[] Units() =>
            [.. Enumerable.Range(0, n).Select(_ => Math.ScaleB(1, random.Next(2 * widestExponent) - widestExponent))];

        static Matrix<T> Rounded(Matrix<Rational> exact) => exact.Convert<double>().Convert<T>();

        void Close(Matrix<T> expected, Matrix<T> actual) => Assert.True(
            (actual - expected).Norm(MatrixNorm.Max) <= tolerance * expected.Norm(MatrixNorm.Max), $"seed {seed}");
    }

    /// <summary>One strong entry in each row and column, and a few others; all are exact as floats.</summary>
    private static Matrix<double> WithManyZeros(int n, RandomSource random)
    {
        int shift = random.Next(n), oneIn = 2 + random.Next(4);
        return Matrix.Create(n, n, (i, j) =>
            i == (j + shift) % n ? 1 + random.Next(999) / 1024.0
            : random.Next(oneIn) == 0 ? (random.Next(999) - 499) / 1024.0
            : 0);
    }
}
