namespace NumLinAlg;

/// <summary>
/// exp(t·A)·x from products of A with vectors alone (Al-Mohy and Higham 2011). With the mean μ of the diagonal taken
/// out, it is s steps of x ← exp(t·μ/s)·p(t·(A − μ·I)/s)·x, where p is a Taylor polynomial. One plan serves many
/// vectors.
/// </summary>
internal sealed class ExponentialAction<T> where T : INumberBase<T>
{
    /// <summary>More products than this would take hours even for a small matrix.</summary>
    private const double MostProducts = 1e9;

    /// <summary>Below this norm the estimates of the powers would cost more products than they could save.</summary>
    private const double NormWorthEstimates = 24;

    private const int HighestPower = 7;

    /// <summary>
    /// Degrees, each with the largest norm at which its backward error is below the unit roundoff of double. Higher
    /// degrees would save a fifth of the products, and lose another digit to cancellation.
    /// </summary>
    private static readonly (int Degree, double Reach)[] s_degrees =
        [(5, 2.4e-3), (10, 0.144), (15, 0.641), (20, 1.43), (25, 2.42), (30, 3.53), (35, 4.7), (40, 5.9)];

    private readonly IExponentialOperator<T> _a;
    private readonly T _shift;
    private readonly double _time;
    private (int Degree, double Steps) _plan = (0, double.PositiveInfinity);

    /// <summary>Plans the steps for exp(time·A), where the time is finite.</summary>
    public ExponentialAction(IExponentialOperator<T> a, double time)
    {
        (_a, _time, _shift) = (a, time, a.Order == 0 ? T.Zero : a.MeanOfDiagonal);
        double norm = a.ShiftedNorm(_shift);
        Consider(Math.Abs(time) * norm, leastDegree: 0);
        if (!(Math.Abs(time) * norm > NormWorthEstimates && double.IsFinite(norm))) return;

        // Every power from p·(p − 1) on is a product of pth and (p + 1)th powers.
        double[] roots = [.. Enumerable.Range(2, HighestPower - 1).Select(p => RootOfPowerNorm(p, norm))];
        for (int p = 2; p < HighestPower; p++)
            Consider(Math.Abs(time) * Math.Max(roots[p - 2], roots[p - 1]), leastDegree: p * (p - 1) - 1);
    }

    /// <summary>The most products with A that one vector takes.</summary>
    public double Products => double.IsFinite(_plan.Steps) ? _plan.Degree * _plan.Steps : double.PositiveInfinity;

    /// <summary>Overwrites a finite vector x by exp(t·A)·x.</summary>
    /// <exception cref="ArgumentException">It would take more than 10⁹ products.</exception>
    /// <exception cref="OverflowException">The result has an entry out of range.</exception>
    public void Apply(Span<T> x)
    {
        if (Products > MostProducts)
            throw new ArgumentException(
                FormattableString.Invariant($"The matrix is too large in norm: this would take {Products:G2} ") +
                "products with a vector, and the limit is 10⁹. The dense Exponential has no such limit.");

        // The vector is kept near 1 and its exponent apart, so only the final result can overflow.
        T[] term = new T[x.Length], next = new T[x.Length];
        double exponent = Scaling.IntoRange(MatrixSpan<T>.OfColumn(x), SafeRange.Unit);
        for (int step = 0; step < _plan.Steps; step++)
        {
            AddTaylorTerms(x, term, next);
            if (!double.IsFinite(Vectors.MaxPart<T>(x))) throw Representable.Overflow<T>("exponential");
            exponent += Scaling.IntoRange(MatrixSpan<T>.OfColumn(x), SafeRange.Unit);
        }

        // exp(t·μ) = 2ᵏ·exp(t·μ − k·log 2), with log 2 in two parts so that the remainder keeps its digits.
        const double Log2High = 0.6931471805599453, Log2Low = 2.3190468138462996e-17, Far = 1e5;
        Complex growth = _time * Scalar.ToComplex(_shift);
        double k = Math.Round(growth.Real / Log2High);
        double remainder = Math.Abs(k) < 1e15 ? Math.FusedMultiplyAdd(-k, Log2High, growth.Real) - k * Log2Low : 0;
        Vectors.Scale(SchurBlock.Narrow<T>(Complex.Exp(new(remainder, growth.Imaginary))), x);
        Vectors.ScaleB(x, (int)Math.Clamp(exponent + k, -Far, Far));
        if (!double.IsFinite(Vectors.MaxPart<T>(x))) throw Representable.Overflow<T>("exponential");
    }

    /// <summary>One step. It ends early once two terms in a row are negligible.</summary>
    private void AddTaylorTerms(Span<T> x, Span<T> term, Span<T> next)
    {
        x.CopyTo(term);
        double previous = Vectors.MaxPart<T>(term);
        for (int j = 1; j <= _plan.Degree; j++)
        {
            Cancellation.ThrowIfRequested();
            _a.ApplyShifted(_shift, term, next, adjoint: false);
            next.CopyTo(term);
            Vectors.Scale(Scalar.FromReal<T>(_time / (_plan.Steps * j)), term);
            Vectors.AddScaled<T>(T.One, term, x);
            double size = Vectors.MaxPart<T>(term);
            if (previous + size <= Scalar.Eps<T>() / 2 * Vectors.MaxPart<T>(x)) return;
            previous = size;
        }
    }

    /// <summary>Adopts any cheaper plan that suits a bound on the growth of the powers.</summary>
    private void Consider(double size, int leastDegree)
    {
        foreach (var (degree, reach) in s_degrees)
        {
            double steps = Math.Max(Math.Ceiling(size / reach), 1);
            if (degree >= leastDegree && degree * steps < Products) _plan = (degree, steps);
        }
    }

    /// <summary>An estimate of ‖(A − μ·I)ᵖ‖₁^(1/p). Each product is divided by the norm, to stay in range.</summary>
    private double RootOfPowerNorm(int p, double norm)
    {
        var between = new T[_a.Order];
        double relative = NormEstimator.OneNorm<T>(_a.Order, _a.Order, (x, result, adjoint) =>
        {
            x.CopyTo(result);
            for (int step = 0; step < p; step++)
            {
                Cancellation.ThrowIfRequested();
                result.CopyTo(between);
                _a.ApplyShifted(_shift, between, result, adjoint);
                Vectors.Divide(result, Scalar.FromReal<T>(norm));
            }
        });
        return norm * Math.Pow(Math.Max(relative, Scalar.MinNormal<T>()), 1.0 / p);
    }
}
