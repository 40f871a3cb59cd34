namespace NumLinAlg.Tests;

/// <summary>
/// Exact answers for floating-point data. A complex problem is posed as a real one of twice the size.
/// </summary>
public static class Oracle
{
    /// <summary>The exact solution, real parts above imaginary ones; null for a singular matrix.</summary>
    public static Rational[] Solve<T>(Matrix<T> a, T[] b) where T : INumberBase<T>
    {
        try
        {
            return Embed(a).Solve(Embed(b));
        }
        catch (SingularMatrixException)
        {
            return null;
        }
    }

    /// <summary>The exact solution of the weighted normal equations, rounded.</summary>
    public static T[] LeastSquares<T>(Matrix<T> a, T[] b, double[] weights = null) where T : INumberBase<T>
    {
        var exact = Embed(a);
        var weighted = Matrix.Create(exact.Columns, exact.Rows, (j, i) =>
            exact[i, j] * (Rational)(weights?[i % a.Rows] ?? 1));
        return Round<T>((weighted * exact).Solve(weighted * Embed(b)));
    }

    public static T[] Round<T>(Rational[] x) where T : INumberBase<T>
    {
        int n = x.Length / Parts.PerEntry<T>();
        return [.. Enumerable.Range(0, n).Select(i =>
            Scalar.FromParts<T>((double)x[i], n < x.Length ? (double)x[n + i] : 0))];
    }

    /// <summary>‖x − exact‖∞/‖exact‖∞, with the difference taken exactly.</summary>
    public static double Error<T>(Rational[] exact, T[] x) where T : INumberBase<T>
    {
        Rational[] difference = [.. exact.Zip(Embed(x), (e, given) => e - given)];
        return Round<T>(difference).Max(Scalar.Abs) / Round<T>(exact).Max(Scalar.Abs);
    }

    /// <summary>Every entry is within a relative tolerance of the expected one.</summary>
    public static void EachClose<T>(T[] expected, T[] actual, double tolerance) where T : INumberBase<T>
    {
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++) Check.Close(expected[i], actual[i], tolerance);
    }

    /// <summary>
    /// A with its rows and columns multiplied by seeded powers of two, of exponents up to those given.
    /// </summary>
    public static Matrix<T> Rescale<T>(Matrix<T> a, int rowRange, int columnRange, int seed) where T : INumberBase<T>
    {
        int[] rows = Exponents(a.Rows, rowRange, seed), columns = Exponents(a.Columns, columnRange, seed + 1);
        return Sample.Padded(Matrix.Create(a.Rows, a.Columns, (i, j) => Scalar.ScaleB(a[i, j], rows[i] + columns[j])));
    }

    public static int[] Exponents(int count, int range, int seed) =>
        Gallery.RandomInteger<int>(count, 1, -range, range, seed).Column(0);

    public static T[] Numbers<T>(params double[] values) where T : INumberBase<T> =>
        Array.ConvertAll(values, Scalar.FromReal<T>);

    public static Rational[] Embed<T>(T[] x) where T : INumberBase<T> => Embed(Sample.Column(x)).Column(0);

    public static Matrix<Rational> Embed<T>(Matrix<T> a) where T : INumberBase<T> =>
        Matrix.Create(a.Rows * Parts.PerEntry<T>(), a.Columns * Parts.PerEntry<T>(), (i, j) =>
        {
            T entry = a[i % a.Rows, j % a.Columns];
            int sign = i < a.Rows ? -1 : 1;
            return (Rational)(i / a.Rows == j / a.Columns ? Scalar.Real(entry) : sign * Scalar.Imaginary(entry));
        });
}
