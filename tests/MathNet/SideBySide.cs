namespace NumLinAlg.Tests;

/// <summary>Runs one call on both providers, for one of Math.NET's element types.</summary>
public abstract class SideBySide<T> where T : struct
{
    private protected static ILinearAlgebraProvider<T> Ours => (ILinearAlgebraProvider<T>)MathNetProvider.Instance;

    private protected static bool IsReal => typeof(T) == typeof(double) || typeof(T) == typeof(float);

    /// <summary>For a backward error, such as a residual.</summary>
    private protected static double Tolerance =>
        100 * (typeof(T) == typeof(double) || typeof(T) == typeof(Complex) ? 2.2e-16 : 1.2e-7);

    private static ILinearAlgebraProvider<T> Theirs =>
        (ILinearAlgebraProvider<T>)(object)ManagedLinearAlgebraProvider.Instance;

    /// <summary>
    /// Both providers leave the same arrays, with NaN and ∞ in the same places, or throw the same exception; on the
    /// managed kernels and on whatever Auto finds. The results may differ by rounding.
    /// </summary>
    private protected static void Agree(Action<ILinearAlgebraProvider<T>, T[][]> call, params T[][] arrays) =>
        Agree(condition: 1, call, arrays);

    /// <summary>The same, for results in which rounding errors are magnified by a condition number.</summary>
    private protected static void Agree(
        double condition, Action<ILinearAlgebraProvider<T>, T[][]> call, params T[][] arrays)
    {
        var (expected, expectedError) = Run(Theirs, call, arrays);
        foreach (var backend in new[] { Backend.Managed, Backend.Auto })
        {
            using var scope = backend.Use();
            var (actual, error) = Run(Ours, call, arrays);
            Assert.Equal((expectedError?.GetType(), expectedError?.Message), (error?.GetType(), error?.Message));
            Assert.IsNotAssignableFrom<Xunit.Sdk.XunitException>(error);
            for (int k = 0; k < arrays.Length; k++) AssertClose(expected[k] ?? [], actual[k] ?? [], condition);
        }
    }

    /// <summary>Both providers throw the same exception.</summary>
    private protected static void Refuse(Action<ILinearAlgebraProvider<T>, T[][]> call, params T[][] arrays)
    {
        arrays ??= [null];
        Assert.NotNull(Run(Ours, call, arrays).Error);
        Agree(call, arrays);
    }

    /// <summary>Matrices that are random, triangular, singular in three ways, and not finite in two.</summary>
    private protected static IEnumerable<T[]> Kinds(int rows, int columns)
    {
        var a = Read(Random(rows, columns), rows, columns);
        yield return Write(a);
        if (a.IsEmpty) yield break;
        yield return Write(a.UpperTriangle() + 8 * Matrix.Identity<Complex>(rows, columns));
        yield return new T[rows * columns];
        yield return Write(Matrix.Create<Complex>(rows, columns, (i, j) => 1 + i * columns + j));
        yield return Write(Matrix.Create(rows, columns, (i, j) => a[i, j == 1 ? 0 : j]));
        foreach (double bad in new[] { double.NaN, double.PositiveInfinity })
        {
            a[rows / 2, columns / 2] = bad;
            yield return Write(a);
        }
    }

    private protected static T[] Random(int rows, int columns, int seed = 1) =>
        Write(Gallery.RandomNormal<Complex>(rows, columns, seed));

    /// <summary>κ₂, or 1 for a matrix that has none. It stays finite, so that it can multiply a tolerance.</summary>
    private protected static double Condition(T[] a, int rows, int columns) =>
        IsFinite(a) && a.Length > 0 && Read(a, rows, columns).SingularValues() is [> 0, ..] values
            ? Math.Min(values[0] / values[^1], 1e30)
            : 1;

    private protected static bool IsFinite(T[] a) => a.All(x => Complex.IsFinite(ToComplex(x)));

    private protected static Matrix<Complex> Read(T[] a, int rows, int columns) =>
        Matrix.Wrap<Complex>(Array.ConvertAll(a, ToComplex), rows, columns);

    private protected static T[] Write(Matrix<Complex> a) => Array.ConvertAll(a.ToColumnMajor(), Entry);

    /// <summary>A number in the element type; a real type drops the imaginary part.</summary>
    private protected static T Entry(Complex z) => (T)(default(T) switch
    {
        double => z.Real,
        float => (float)z.Real,
        Complex32 => new Complex32((float)z.Real, (float)z.Imaginary),
        _ => (object)z,
    });

    private static Complex ToComplex(T x) => x switch
    {
        double real => real,
        float real => real,
        Complex32 z => z.ToComplex(),
        _ => (Complex)(object)x,
    };

    private static (T[][] Arrays, Exception Error) Run(
        ILinearAlgebraProvider<T> provider, Action<ILinearAlgebraProvider<T>, T[][]> call, T[][] arrays)
    {
        T[][] copies = Array.ConvertAll(arrays, array => array?.ToArray());
        return (copies, Record.Exception(() => call(provider, copies)));
    }

    private static void AssertClose(T[] expected, T[] actual, double condition)
    {
        Complex[] x = Array.ConvertAll(expected, ToComplex), y = Array.ConvertAll(actual, ToComplex);
        Assert.True(x.Select(Complex.IsFinite).SequenceEqual(y.Select(Complex.IsFinite)), "NaN or ∞ differ.");
        if (IsReal) Assert.True(x.Select(Complex.IsNaN).SequenceEqual(y.Select(Complex.IsNaN)), "NaN differ.");
        (x, y) = ([.. x.Where(Complex.IsFinite)], [.. y.Where(Complex.IsFinite)]);
        Assert.True(
            x.IsApproximately(y, condition * Tolerance),
            $"An array of length {x.Length} differs by {(x - y).Norm() / x.Norm():G3}.");
    }
}
