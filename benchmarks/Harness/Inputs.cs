namespace NumLinAlg.Benchmarks;

/// <summary>Seeded inputs that take little time to build, with entries uniform in (−1, 1).</summary>
internal static class Inputs
{
    public static T[] Vector<T>(int length, int seed = 1)
        where T : INumberBase<T>
    {
        var random = new Random(seed);
        double Next() => (2 * random.NextDouble()) - 1;
        var entries = new T[length];
        foreach (ref var entry in entries.AsSpan())
            entry = typeof(T) == typeof(Complex) ? (T)(object)new Complex(Next(), Next()) : T.CreateChecked(Next());
        return entries;
    }

    public static Matrix<T> General<T>(int rows, int columns, int seed = 1)
        where T : INumberBase<T> => Matrix.Wrap<T>(Vector<T>(rows * columns, seed), rows, columns, rows);

    public static Matrix<T> Hermitian<T>(int order)
        where T : INumberBase<T>
    {
        var a = General<T>(order, order);
        return a + a.ConjugateTranspose();
    }

    public static Matrix<T> PositiveDefinite<T>(int order)
        where T : INumberBase<T>
    {
        // Diagonal dominance makes it so without a product.
        var a = Hermitian<T>(order);
        for (int i = 0; i < order; i++) a[i, i] += T.CreateChecked(3 * order);
        return a;
    }

    /// <summary>A copy of the entries, column by column.</summary>
    public static T[] Entries<T>(Matrix<T> a)
        where T : INumberBase<T>
    {
        var entries = new T[a.Rows * a.Columns];
        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = 0; i < a.Rows; i++) entries[i + (j * a.Rows)] = a[i, j];
        }

        return entries;
    }
}
