namespace NumLinAlg.Tests;

/// <summary>
/// Assertions with bounds scaled by n·eps. Their arithmetic is plain loops that share nothing with a backend.
/// </summary>
public static class Check
{
    /// <summary>factor·max(n, 1)·eps.</summary>
    public static double Bound<T>(int n, double factor = 8) => factor * Math.Max(n, 1) * Scalar.Eps<T>();

    /// <summary>The product of the factors, each step summed in double precision.</summary>
    public static Matrix<T> Product<T>(params Matrix<T>[] factors) where T : INumberBase<T> =>
        factors.Aggregate((a, b) =>
        {
            Assert.Equal(a.Columns, b.Rows);
            Complex[] rows = Entries(a.Transpose()), columns = Entries(b);
            int depth = b.Rows;
            return Matrix.Create(a.Rows, b.Columns, (i, j) =>
            {
                Complex sum = 0;
                for (int k = 0; k < depth; k++) sum += rows[i * depth + k] * columns[j * depth + k];
                return Scalar.FromParts<T>(sum.Real, sum.Imaginary);
            });
        });

    public static double Frobenius<T>(Matrix<T> a) where T : INumberBase<T>
    {
        double[] moduli = [.. Entries(a).Select(Complex.Abs)];
        double largest = moduli.Aggregate(0.0, Math.Max);
        return largest == 0 ? 0 : largest * Math.Sqrt(moduli.Sum(x => x / largest * (x / largest)));
    }

    /// <summary>‖expected − actual‖_F ≤ tolerance·‖expected‖_F, by default <see cref="Bound"/>; NaN fails.</summary>
    public static void Close<T>(Matrix<T> expected, Matrix<T> actual, double? tolerance = null) where T : INumberBase<T>
    {
        Assert.Equal((expected.Rows, expected.Columns), (actual.Rows, actual.Columns));
        tolerance ??= Bound<T>(Math.Max(expected.Rows, expected.Columns));
        AtMost(
            Frobenius(expected - actual), tolerance.Value * Frobenius(expected),
            $"The error of a {actual.Rows}×{actual.Columns} result");
    }

    public static void Close<T>(T[] expected, T[] actual, double? tolerance = null) where T : INumberBase<T> =>
        Close(Sample.Column(expected), Sample.Column(actual), tolerance);

    /// <summary>|expected − actual| ≤ tolerance·|expected|.</summary>
    public static void Close<T>(T expected, T actual, double tolerance) where T : INumberBase<T> =>
        AtMost(
            Scalar.Abs(expected - actual), tolerance * Scalar.Abs(expected),
            $"The distance of {actual} from {expected}");

    /// <summary>The same shape and entries.</summary>
    public static void Same<T>(Matrix<T> expected, Matrix<T> actual) where T : INumberBase<T>
    {
        Assert.Equal((expected.Rows, expected.Columns), (actual.Rows, actual.Columns));
        Assert.Equal(expected.AsReadOnlySpan().ToArray(), actual.AsReadOnlySpan().ToArray());
    }

    public static void Orthonormal<T>(Matrix<T> q) where T : INumberBase<T> =>
        Close(Matrix.Identity<T>(q.Columns), Product(q.ConjugateTranspose(), q), Bound<T>(q.Rows));

    /// <summary>X solves A·X = B with a normwise backward error of order n·eps.</summary>
    public static void Solves<T>(Matrix<T> a, Matrix<T> x, Matrix<T> b) where T : INumberBase<T> =>
        AtMost(
            Frobenius(Product(a, x) - b), Bound<T>(a.Columns) * (Frobenius(a) * Frobenius(x) + Frobenius(b)),
            "The residual");

    public static void Solves<T>(Matrix<T> a, T[] x, T[] b) where T : INumberBase<T> =>
        Solves(a, Sample.Column(x), Sample.Column(b));

    /// <summary>Exact zeros outside the triangle.</summary>
    public static void Triangular<T>(Matrix<T> a, Triangle triangle) where T : INumberBase<T> =>
        Same(
            Matrix.Create(
                a.Rows, a.Columns, (i, j) => (triangle == Triangle.Lower ? i >= j : i <= j) ? a[i, j] : T.Zero), a);

    public static void AtMost(double value, double bound, string what = "The value") =>
        Assert.True(value <= bound && !double.IsPositiveInfinity(value), $"{what} is {value:G4}, above {bound:G4}.");

    private static Complex[] Entries<T>(Matrix<T> a) where T : INumberBase<T> =>
        Array.ConvertAll(a.AsReadOnlySpan().ToArray(), Scalar.ToComplex);
}
