namespace NumLinAlg;

/// <summary>
/// The diagonal Padé approximant of the exponential, (V − U)⁻¹·(V + U), where V holds the even and U the odd terms of
/// its numerator (Higham 2005).
/// </summary>
internal static class PadeApproximant
{
    public const int HighestDegree = 13;

    /// <summary>
    /// The degrees worth using, each with the largest norm at which its backward error is below the unit roundoff of
    /// double (Higham 2005).
    /// </summary>
    public static readonly (int Degree, double Reach)[] Degrees =
    [
        (3, 1.495585217958292e-2), (5, 2.539398330063230e-1), (7, 9.504178996162932e-1), (9, 2.097847961257068),
        (HighestDegree, 5.371920351148152),
    ];

    private static readonly double[][] s_coefficients =
        [.. Enumerable.Range(0, HighestDegree + 1).Select(Coefficients)];

    /// <summary>
    /// The modulus of the first term of the backward error: (m!)²/((2m)!·(2m + 1)!), times x^(2m + 1).
    /// </summary>
    public static double LeadingError(int degree) =>
        Math.Pow((double)Factorial(degree) / (double)Factorial(2 * degree), 2) / (2 * degree + 1);

    /// <summary>The approximant of exp(A).</summary>
    /// <inheritdoc cref="Parts"/>
    public static TMatrix Exponential<TMatrix>(TMatrix a, List<TMatrix> evenPowers, int degree)
        where TMatrix : IMatrixAlgebra<TMatrix>
    {
        var (even, odd) = Parts(a, evenPowers, degree, alternating: false);
        var solve = TMatrix.Combine(0, [1, -1], even, odd).Factor();
        return solve(TMatrix.Combine(0, [1, 1], even, odd));
    }

    /// <summary>
    /// As <see cref="Exponential"/>, but A and its powers are overwritten by the intermediate results. For a large
    /// matrix, mapping fresh memory for each of those would add half to the time.
    /// </summary>
    public static PlainMatrix<T> ExponentialInPlace<T>(PlainMatrix<T> a, List<PlainMatrix<T>> evenPowers, int degree)
        where T : INumberBase<T>
    {
        var powers = Powers(a, evenPowers, degree);
        int n = a.Value.Rows;
        PlainMatrix<T> first = new(Matrix.Uninitialized<T>(n, n)), second = new(Matrix.Uninitialized<T>(n, n));
        var odd = second.OverwriteByProduct(a, Polynomial(1, result: first, spare: second));
        var even = Polynomial(0, result: a, spare: first);
        var solve = first.Overwrite(0, [1, -1], even, odd).FactorInto(powers[0].Value);
        return solve(first.Overwrite(0, [1, 1], even, odd));

        PlainMatrix<T> Polynomial(int parity, PlainMatrix<T> result, PlainMatrix<T> spare)
        {
            double[] weights = Weights(degree, parity, alternating: false);
            result.Overwrite(weights[0], weights.AsSpan(1, powers.Length), powers);
            if (degree < HighestDegree) return result;
            return result.OverwriteByProduct(powers[2], spare.Overwrite(0, weights.AsSpan(4), powers), add: true);
        }
    }

    /// <summary>
    /// The real and imaginary parts of the approximant of exp(i·A), which is (V + i·U)²/(V² + U²), without complex
    /// arithmetic (Al-Mohy, Higham and Relton 2015).
    /// </summary>
    /// <inheritdoc cref="Parts"/>
    public static (TMatrix Cosine, TMatrix Sine) CosineAndSine<TMatrix>(TMatrix a, List<TMatrix> evenPowers, int degree)
        where TMatrix : IMatrixAlgebra<TMatrix>
    {
        var (even, odd) = Parts(a, evenPowers, degree, alternating: true);
        TMatrix evenSquare = even * even, oddSquare = odd * odd;
        var solve = TMatrix.Combine(0, [0.5, 0.5], evenSquare, oddSquare).Factor();
        return (TMatrix.Combine(1, [-1], solve(oddSquare)), solve(even * odd));
    }

    /// <summary>V and U, in at most six products.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="evenPowers">Those of A², A⁴, … that are known already. The list is used up.</param>
    /// <param name="degree">One of <see cref="Degrees"/>.</param>
    /// <param name="alternating">Whether to evaluate at i·A, and leave the factor i out of U.</param>
    private static (TMatrix Even, TMatrix Odd) Parts<TMatrix>(
        TMatrix a, List<TMatrix> evenPowers, int degree, bool alternating) where TMatrix : IMatrixAlgebra<TMatrix>
    {
        var powers = Powers(a, evenPowers, degree);
        return (Polynomial(0), a * Polynomial(1));

        TMatrix Polynomial(int parity)
        {
            double[] weights = Weights(degree, parity, alternating);
            if (degree < HighestDegree) return TMatrix.Combine(weights[0], weights.AsSpan(1), powers);
            var highTerms = powers[2] * TMatrix.Combine(0, weights.AsSpan(4), powers);
            return TMatrix.Combine(weights[0], [.. weights.AsSpan(1, 3), 1], [.. powers, highTerms]);
        }
    }

    /// <summary>The even powers that a degree needs. The list of those that are known is emptied.</summary>
    private static TMatrix[] Powers<TMatrix>(TMatrix a, List<TMatrix> known, int degree)
        where TMatrix : IMatrixAlgebra<TMatrix>
    {
        int count = degree == HighestDegree ? 3 : degree / 2;
        if (known.Count == 0) known.Add(a * a);
        while (known.Count < count) known.Add(known[^1] * known[0]);
        TMatrix[] powers = [.. known.Take(count)];
        known.Clear();
        return powers;
    }

    /// <summary>The coefficients of V (parity 0) or of U/A (parity 1), as a polynomial in A².</summary>
    private static double[] Weights(int degree, int parity, bool alternating)
    {
        var weights = new double[degree / 2 + 1];
        for (int k = 0; k < weights.Length; k++)
            weights[k] = s_coefficients[degree][parity + 2 * k] * (alternating && k % 2 == 1 ? -1 : 1);
        return weights;
    }

    /// <summary>
    /// The integers (2m − j)!/(j!·(m − j)!), all exact in double, over a power of two near the first.
    /// </summary>
    private static double[] Coefficients(int m)
    {
        var integers = new double[m + 1];
        for (int j = 0; j <= m; j++) integers[j] = (double)(Factorial(2 * m - j) / (Factorial(j) * Factorial(m - j)));
        return Scaling.Restore(integers, -Math.ILogB(integers[0]));
    }

    private static BigInteger Factorial(int n) => n == 0 ? BigInteger.One : n * Factorial(n - 1);
}
