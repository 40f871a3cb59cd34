namespace NumLinAlg;

/// <summary>
/// The test that a library must pass before it is trusted: it multiplies two triangular factors and then finds them
/// again. The entries are short binary fractions, so the product is exact in any order of summation.
/// </summary>
internal static unsafe class KnownAnswers
{
    // Large enough to reach the vector kernels, and odd enough to reach their edges.
    private const int Order = 27;

    /// <exception cref="BadImageFormatException">An answer is wrong.</exception>
    public static void Check<T>(LapackLibrary library) where T : INumberBase<T>
    {
        T[] lower = new T[Order * Order], upper = new T[Order * Order], product = new T[Order * Order];
        T[] factors = new T[Order * Order], answer = new T[Order * Order];
        for (int j = 0; j < Order; j++)
        {
            for (int i = 0; i < Order; i++)
            {
                int at = i + j * Order;
                factors[at] = i == j ? T.CreateChecked(4) : Number<T>((3 * i + 5 * j) % 7 - 3, (i + 2 * j) % 3 - 1);
                (lower[at], upper[at]) = i > j ? (factors[at], T.Zero) : (i == j ? T.One : T.Zero, factors[at]);
            }

            for (int k = 0; k <= j; k++)
            {
                for (int i = k; i < Order; i++) product[i + j * Order] += lower[i + k * Order] * upper[k + j * Order];
            }
        }

        T one = T.One, zero = T.Zero;
        int status = 0;
        int* pivots = stackalloc int[Order];
        fixed (T* l = lower, u = upper, a = answer)
        {
            if (library.Find<T>("gemm") is not 0 and var multiply)
            {
                library.Call(multiply, 1, 'N', 'N', Order, Order, Order, &one, l, Order, u, Order, &zero, a, Order);
                if (!Agree(product, answer)) throw Failure<T>("gemm");
            }

            if (library.Find<T>("getrf") is not 0 and var factor)
            {
                product.CopyTo(answer, 0);
                library.Call(factor, 1, Order, Order, a, Order, pivots, &status);
                for (int k = 0; k < Order; k++) status |= pivots[k] - (k + 1);
                if (status != 0 || !Agree(factors, answer)) throw Failure<T>("getrf");
            }
        }
    }

    private static T Number<T>(int real, int imaginary) where T : INumberBase<T> =>
        typeof(T) == typeof(Complex)
            ? (T)(object)new Complex(real / 16.0, imaginary / 16.0)
            : T.CreateChecked(real / 16.0);

    private static bool Agree<T>(T[] expected, T[] actual) where T : INumberBase<T>
    {
        double tolerance = typeof(T) == typeof(float) ? 1e-5 : 1e-13;
        for (int i = 0; i < expected.Length; i++)
        {
            T error = T.Abs(expected[i] - actual[i]);
            if (!T.IsFinite(error) || double.CreateChecked(error) > tolerance) return false;
        }

        return true;
    }

    private static BadImageFormatException Failure<T>(string routine) =>
        new($"it failed the known-answer check: {LapackLibrary.FullName<T>(routine)} gave a wrong result");
}
