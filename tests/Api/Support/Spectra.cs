namespace NumLinAlg.Tests;

/// <summary>The checks that define a correct decomposition, and matrices with a chosen spectrum.</summary>
public static class Spectra
{
    public static Matrix<T> Diagonal<T>(IEnumerable<double> values) where T : INumberBase<T> =>
        Matrix.Diagonal<T>([.. values.Select(Scalar.FromReal<T>)]);

    public static Matrix<T> Real<T>(int rows, int columns, Func<int, int, double> entry) where T : INumberBase<T> =>
        Sample.Padded(Matrix.Create(rows, columns, (i, j) => Scalar.FromReal<T>(entry(i, j))));

    public static Matrix<T> Unitary<T>(int rows, int columns, int seed) where T : INumberBase<T> =>
        Sample.Normal<T>(rows, columns, seed).Qr().Q;

    public static Matrix<T> WithSingularValues<T>(int rows, int columns, double[] values) where T : INumberBase<T> =>
        Check.Product(
            Unitary<T>(rows, values.Length, 1), Diagonal<T>(values),
            Unitary<T>(columns, values.Length, 2).ConjugateTranspose());

    public static Matrix<T> WithEigenvalues<T>(double[] values) where T : INumberBase<T>
    {
        var q = Unitary<T>(values.Length, values.Length, 3);
        var a = Check.Product(q, Diagonal<T>(values), q.ConjugateTranspose());
        Blocks.MakeHermitian<T>(a, Triangle.Lower);
        return a;
    }

    /// <summary>Descending values from 1, of the kinds that trouble deflation and the secular equation.</summary>
    public static IEnumerable<double[]> Hard<T>(int n)
    {
        double eps = Scalar.Eps<T>();
        Func<int, double>[] kinds =
        [
            _ => 1,
            i => 1 - i * eps,
            i => 1 - i * 30 * eps,
            i => 1 - i * Math.Sqrt(eps),
            i => i == 0 ? 1 : eps,
            i => i < n - 1 ? 1 : eps,
            i => i < n / 2 ? 1 : 0,
            i => Math.Pow(eps, (double)i / n),
            i => Math.Pow(eps, 4.0 * i / n),
            i => 1.0 / (1 + i / 7),
            i => 1 - (double)i / n,
        ];
        return kinds.Select(kind => Enumerable.Range(0, n).Select(kind).ToArray());
    }

    /// <summary>Each value is within a multiple of n·eps of the largest expected.</summary>
    public static void Agree<T>(double[] expected, double[] actual, int n)
    {
        Assert.Equal(expected.Length, actual.Length);
        double bound = Check.Bound<T>(n, 4) * expected.Select(Math.Abs).DefaultIfEmpty().Max();
        for (int i = 0; i < expected.Length; i++)
            Check.AtMost(Math.Abs(expected[i] - actual[i]), bound, $"The error of value {i}");
    }

    /// <summary>Checks the factors from both drivers, and the values found without vectors.</summary>
    public static double[] VerifySvd<T>(Matrix<T> a, bool full = false) where T : INumberBase<T>
    {
        int k = Math.Min(a.Rows, a.Columns);
        double[] values = a.SingularValues();
        foreach (var driver in Enum.GetValues<SvdDriver>())
        {
            var svd = a.Svd(full, driver);
            Assert.Equal((a.Rows, full ? a.Rows : k), (svd.U.Rows, svd.U.Columns));
            Assert.Equal((a.Columns, full ? a.Columns : k), (svd.V.Rows, svd.V.Columns));
            Assert.Equal(svd.Values.Select(Math.Abs).OrderDescending(), svd.Values);
            Check.Orthonormal(svd.U);
            Check.Orthonormal(svd.V);
            Check.Close(a, Check.Product(Scaled(svd.U[.., ..k], svd.Values), svd.V[.., ..k].ConjugateTranspose()));
            Agree<T>(svd.Values, values, Math.Max(a.Rows, a.Columns));
        }

        Assert.Equal(values.Select(Math.Abs).OrderDescending(), values);
        return values;
    }

    public static double[] VerifyHermitian<T>(Matrix<T> a) where T : INumberBase<T>
    {
        var eigen = a.HermitianEigen();
        Assert.Equal(eigen.Values.Order(), eigen.Values);
        Check.Orthonormal(eigen.Vectors);
        Check.Close(a, Check.Product(Scaled(eigen.Vectors, eigen.Values), eigen.Vectors.ConjugateTranspose()));
        Agree<T>(eigen.Values, a.HermitianEigenvalues(), a.Rows);
        return eigen.Values;
    }

    /// <summary>
    /// Every column has length 1 and a residual of order n·eps·‖A‖, and no eigenvalue is missing from the trace.
    /// </summary>
    public static void VerifyEigenpairs<T>(Matrix<T> a, EigenFactorization eigen) where T : INumberBase<T>
    {
        var (values, vectors) = (eigen.Values, eigen.Vectors);
        Assert.Equal((a.Rows, a.Rows, a.Rows), (values.Length, vectors.Rows, vectors.Columns));
        Assert.Equal(values.OrderBy(value => (value.Real, value.Imaginary)), values);
        var image = Check.Product(a.Convert<Complex>(), vectors);
        double bound = Check.Bound<T>(a.Rows) * Check.Frobenius(a);
        for (int j = 0; j < a.Rows; j++)
        {
            var vector = vectors[.., j..(j + 1)];
            Check.Close(1, Check.Frobenius(vector), Check.Bound<T>(a.Rows));
            Check.AtMost(Check.Frobenius(image[.., j..(j + 1)] - values[j] * vector), bound, $"Residual {j}");
        }

        var sum = values.Aggregate(Complex.Zero, Complex.Add);
        Check.AtMost(Complex.Abs(sum - a.Convert<Complex>().Trace()), bound, "The trace's error");
    }

    /// <summary>The two sets can be matched to within a distance.</summary>
    public static void Match(IEnumerable<Complex> expected, Complex[] actual, double distance)
    {
        var unmatched = actual.ToList();
        foreach (var value in expected)
        {
            var nearest = unmatched.MinBy(other => Complex.Abs(other - value));
            Check.AtMost(Complex.Abs(nearest - value), distance, $"The distance to {value}");
            Assert.True(unmatched.Remove(nearest));
        }

        Assert.Empty(unmatched);
    }

    private static Matrix<T> Scaled<T>(Matrix<T> a, double[] columns) where T : INumberBase<T> =>
        Matrix.Create(a.Rows, a.Columns, (i, j) => Scalar.Multiply(a[i, j], columns[j]));
}
