namespace NumLinAlg.Tests;

/// <summary>Matrices whose rank or singular values are known by construction.</summary>
internal static class RankSample
{
    public static Matrix<T> WithValues<T>(int rows, int columns, double[] values, int seed = 1) where T : INumberBase<T>
    {
        var left = Sample.Normal<T>(rows, values.Length, seed).Qr().Q;
        var right = Sample.Normal<T>(columns, values.Length, seed + 1000).Qr().Q;
        var middle = Matrix.Diagonal<T>(Array.ConvertAll(values, Scalar.FromReal<T>));
        return Sample.Padded(left * middle * right.ConjugateTranspose());
    }

    /// <summary>Singular values that fall evenly, on a log scale, from 1 to <paramref name="last"/>.</summary>
    public static double[] Falling(int count, double last) =>
        [.. Enumerable.Range(0, count).Select(i => Math.Pow(last, i / Math.Max(count - 1.0, 1)))];

    public static Matrix<T> OfRank<T>(int rows, int columns, int rank, int seed = 1) where T : INumberBase<T> =>
        WithValues<T>(rows, columns, Falling(rank, 0.1), seed);

    public static Matrix<T> Ones<T>(int rows, int columns) where T : INumberBase<T> =>
        Matrix.Create(rows, columns, (_, _) => T.One);

    /// <summary>Kahan's matrix, perturbed enough for rounding in <typeparamref name="T"/> to keep its order.</summary>
    public static Matrix<T> Kahan<T>(int n, double angle = 1.2) where T : INumberBase<T> =>
        Gallery.Kahan<T>(n, angle, typeof(T) == typeof(float) ? 1e-3 : 1e-6);

    /// <summary>Powers of two near both ends of the range.</summary>
    public static int[] ExtremeExponents<T>() => [Scalar.MaxExponent<T>() - 8, 8 - Scalar.MaxExponent<T>()];
}
