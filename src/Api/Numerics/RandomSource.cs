namespace NumLinAlg;

/// <summary>
/// Random draws that depend on the seed alone, on every platform and in every release: SplitMix64 (Steele, Lea and
/// Flood 2014). Only correctly rounded arithmetic is used, as logarithms differ between C libraries in the last bit.
/// </summary>
internal sealed class RandomSource(int seed)
{
    private ulong _state = Mix((ulong)seed);
    private double? _spare;

    public ulong NextUInt64() => Mix(_state += 0x9E3779B97F4A7C15);

    /// <summary>Uniform on [0, 1).</summary>
    public double NextDouble() => (NextUInt64() >> 11) * (1.0 / (1L << 53));

    /// <summary>Uniform on 0, …, count − 1.</summary>
    public int Next(int count) => (int)Math.BigMul(NextUInt64(), (ulong)count, out _);

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        if (_spare is { } spare)
        {
            _spare = null;
            return spare;
        }

        while (true)
        {
            double x = 2 * NextDouble() - 1, y = 2 * NextDouble() - 1, square = x * x + y * y;
            if (square is >= 1 or 0) continue;
            double scale = Math.Sqrt(-2 * Log(square) / square);
            _spare = y * scale;
            return x * scale;
        }
    }

    /// <summary>Normal with mean 0 and E|x|² = 1, so each part of a complex number has variance ½.</summary>
    public T Normal<T>() where T : INumberBase<T> => Scalar.IsComplex<T>()
        ? Scalar.FromParts<T>(Normal() * Math.Sqrt(0.5), Normal() * Math.Sqrt(0.5))
        : Scalar.FromReal<T>(Normal());

    public Matrix<T> NormalMatrix<T>(int rows, int columns) where T : INumberBase<T> =>
        Matrix.Create(rows, columns, (_, _) => Normal<T>());

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    // log m = 2·atanh((m − 1)/(m + 1)), with m in [√½, √2].
    private static double Log(double x)
    {
        int exponent = Math.ILogB(x * Math.Sqrt(2));
        double m = Math.ScaleB(x, -exponent), t = (m - 1) / (m + 1), square = t * t, series = 0;
        for (int k = 21; k >= 1; k -= 2) series = series * square + 1.0 / k;
        return 2 * t * series + exponent * 0.6931471805599453;
    }
}
