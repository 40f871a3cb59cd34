namespace NumLinAlg;

/// <summary>
/// Upper bounds computed in rounding to nearest (Ogita, Rump and Oishi 2005; Rump 2010). Throughout this folder |x| is
/// |re| + |im|, which is at least the modulus and has |x·y| ≤ |x|·|y|, and inequalities hold entry by entry.
/// </summary>
/// <remarks>
/// One operation has fl(x ∘ y) = (x ∘ y)·(1 + δ) + η with |δ| ≤ eps/2 and |η| below the least normal number. So a sum
/// of k real products, in any order and fused or not, is within k·eps/2·(1 + k·eps)·Σ|terms| + 2k·η of its value. Each
/// bound below allows about twice that, which also covers the few operations that form the bound itself. An overflow
/// gives ∞ or NaN, for which the final comparison of the proof fails.
/// </remarks>
internal readonly struct RoundingBounds
{
    /// <param name="terms">The number of real products in the longest sum.</param>
    public RoundingBounds(int terms) =>
        (Relative, Underflow) = ((terms + 8) * Scalar.Eps<double>(), 4 * (terms + 8) * Scalar.MinNormal<double>());

    /// <summary>γ, for which |fl(M·x) − M·x| ≤ γ·|M|·|x| + τ.</summary>
    public double Relative { get; }

    /// <summary>
    /// τ, the most that underflow adds to one sum. It also bounds what scaling can take from an entry.
    /// </summary>
    public double Underflow { get; }

    /// <summary>
    /// δ, for which a residual r = b − M·x from <see cref="Residuals.Doubled"/> is off by at most
    /// eps·|r| + δ·(|b| + |M|·|x|) + τ (Ogita, Rump and Oishi 2005, Proposition 5.5).
    /// </summary>
    public double Doubled => Relative * Relative;

    [MethodImpl(Jit.Optimize)]
    public static Matrix<double> Abs<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        var result = Matrix.Uninitialized<double>(a.Rows, a.Columns);
        for (int j = 0; j < a.Columns; j++)
        {
            var source = a.Column(j);
            var target = result.AsSpan().Column(j);
            for (int i = 0; i < source.Length; i++) target[i] = Scalar.Abs1(source[i]);
        }

        return result;
    }

    public static double[] Abs<T>(T[] x) where T : INumberBase<T> => Array.ConvertAll(x, Scalar.Abs1);

    /// <summary>A number no less than the exact value of a computed sum of nonnegative products.</summary>
    public double Up(double computed) => computed * (1 + Relative) + Underflow;

    /// <summary>A bound on M·v, for nonnegative M and v.</summary>
    public double[] Product(Matrix<double> m, double[] v) => Array.ConvertAll(m * v, Up);

    /// <summary>A bound on α·x + y + constant, for nonnegative operands.</summary>
    public double[] Sum(double alpha, double[] x, double[] y, double constant = 0)
    {
        var sum = new double[x.Length];
        for (int i = 0; i < sum.Length; i++) sum[i] = Up(alpha * x[i] + y[i] + constant);
        return sum;
    }

    /// <summary>A bound on any entry of M·v, when no entry of |M| is above τ.</summary>
    public double UnderflowTimes(double[] v) => Up(Underflow * Up(v.Sum()));
}
