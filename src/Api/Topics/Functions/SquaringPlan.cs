namespace NumLinAlg;

/// <summary>
/// The degree of the Padé approximant and the number s of squarings for exp(A) = exp(2⁻ˢ·A)^(2^s). Every squaring can
/// double the rounding error, so s is as small as the norms of the powers of A allow (Al-Mohy and Higham 2009a).
/// </summary>
internal sealed class SquaringPlan<T> where T : INumberBase<T>
{
    /// <summary>A norm this many times the rate at which the powers grow means that their terms cancel.</summary>
    private const double Cancelling = 4;

    /// <summary>
    /// The denominator of the approximant loses a factor eˣ to cancellation at an eigenvalue x, so the highest degree
    /// stops short of its reach (Al-Mohy and Higham 2009a).
    /// </summary>
    private const double LargestScaledGrowth = 4.25;

    private readonly Matrix<T> _a;
    private readonly double _norm;
    private double? _twoNorm;

    /// <summary>‖Aᵏ‖^(1/k) for the high powers, where that was needed.</summary>
    private double _growth = double.PositiveInfinity;

    /// <summary>The plan for a finite square matrix that is not empty.</summary>
    public SquaringPlan(Matrix<T> a)
    {
        // Tenth powers must stay in range while they are measured.
        _a = a.Clone();
        int lowered = Scaling.IntoRange<T>(_a, SafeRange.Between(int.MinValue, Scalar.MaxExponent<T>() / 10 - 8));
        _norm = Norms.One<T>(_a);
        (Degree, Squarings) = Choose(mayLowerDegree: lowered == 0);
        FavoursDoubledPrecision = lowered > 0 || IsSensitive()
            || a.Rows <= Math.Min(Tuning.DoubledFunctionOrder, 8 * Squarings);
        Scaling.Apply<T>(_a, -Squarings);
        for (int k = 0; k < EvenPowers.Count; k++) Scaling.Apply<T>(EvenPowers[k].Value, -2 * (k + 1) * Squarings);
        Squarings += lowered;
    }

    public int Degree { get; }

    public int Squarings { get; }

    /// <summary>2⁻ˢ·A.</summary>
    public Matrix<T> Scaled => _a;

    /// <summary>The square, fourth and sixth powers of <see cref="Scaled"/>, as far as they were needed.</summary>
    public List<PlainMatrix<T>> EvenPowers { get; } = [];

    /// <summary>
    /// Whether doubled precision is worth its cost: the larger the norm and the more squarings, the more digits it
    /// saves, and the smaller the matrix, the less it costs.
    /// </summary>
    public bool FavoursDoubledPrecision { get; }

    private double TwoNorm => _twoNorm ??= PowerNorms.TwoNorm(_a);

    /// <summary>Rounding errors in working precision reach the result magnified by about ‖A‖₂, or more.</summary>
    private bool IsSensitive()
    {
        if (_norm <= Tuning.CheaplyDoubledSensitivity || TwoNorm <= Tuning.CheaplyDoubledSensitivity) return false;
        return _a.Rows <= Tuning.CheapDoublingOrder
            || TwoNorm > Math.Min(Tuning.DoubledSensitivity, Cancelling * _growth);
    }

    private (int Degree, int Squarings) Choose(bool mayLowerDegree)
    {
        var degrees = PadeApproximant.Degrees;
        var square = AddPower(_a, _a);
        if (mayLowerDegree && _norm <= degrees[0].Reach) return (3, 0);
        var fourth = AddPower(square, square);
        if (mayLowerDegree && _norm <= degrees[1].Reach) return (5, 0);
        var sixth = AddPower(fourth, square);

        // Each dₖ is ‖Aᵏ‖^(1/k). Any even power from the twelfth on is a product of sixth and eighth powers, and any
        // from the twenty-fourth on is one of eighth and tenth powers.
        double d6 = Math.Pow(Norms.One<T>(sixth), 1.0 / 6);
        double d8 = Math.Pow(PowerNorms.OfProduct(fourth, fourth), 1.0 / 8);
        double size = _growth = Math.Max(d6, d8);
        foreach (var (degree, reach) in degrees[2..^1])
        {
            if (mayLowerDegree && size <= reach && SquaringsForRounding(degree, reach, 0) == 0) return (degree, 0);
        }

        var (highest, highestReach) = degrees[^1];
        if (size > LargestScaledGrowth)
            size = Math.Min(size, Math.Max(d8, Math.Pow(PowerNorms.OfProduct(fourth, sixth), 0.1)));
        return (highest, SquaringsForRounding(highest, highestReach, Halvings(size, LargestScaledGrowth)));
    }

    /// <summary>
    /// Small powers of a large matrix come from cancellation, which costs accuracy. So more squarings are taken, until
    /// either the 2-norm is within reach or the leading error term is negligible even for the matrix of moduli.
    /// </summary>
    private int SquaringsForRounding(int degree, double reach, int least)
    {
        if (Halvings(_norm, reach) <= least) return least;

        // This guards against rounding, not truncation, so a quarter over the reach does no harm.
        int byTwoNorm = Halvings(TwoNorm, 1.25 * reach);
        if (byTwoNorm <= least + 1) return Math.Max(least, byTwoNorm);
        double logError = Math.Log2(PadeApproximant.LeadingError(degree) / _norm / (Scalar.Eps<double>() / 2))
            + PowerNorms.LogOfModuli(_a, 2 * degree + 1);
        return (int)Math.Clamp(Math.Ceiling(logError / (2 * degree)), least, byTwoNorm);
    }

    private static int Halvings(double size, double reach) =>
        size <= reach ? 0 : (int)Math.Ceiling(Math.Log2(size / reach));

    private Matrix<T> AddPower(Matrix<T> left, Matrix<T> right)
    {
        EvenPowers.Add(new(left * right));
        return EvenPowers[^1].Value;
    }
}
