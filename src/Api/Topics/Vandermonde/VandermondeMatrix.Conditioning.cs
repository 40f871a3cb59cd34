namespace NumLinAlg;

public sealed partial class VandermondeMatrix<T>
{
    private bool IsPlain => _recurrence.IsMonomial && !IsConfluent;

    /// <summary>
    /// Gautschi's (1962, 1978) bounds on ‖V⁻¹‖∞, in O(n²) operations: the largest over i of the product over j ≠ i of
    /// max(1, |xⱼ|)/|xᵢ − xⱼ|, and of (1 + |xⱼ|)/|xᵢ − xⱼ|. The upper one is attained when the nodes lie on one ray
    /// from 0. Both are +∞ if two nodes are equal.
    /// </summary>
    /// <exception cref="NotSupportedException">V is confluent or its basis is not the monomials.</exception>
    public MagnitudeBounds InverseNormBounds()
    {
        if (!IsPlain)
            throw new NotSupportedException(
                "Gautschi's bounds hold for monomials without derivatives. Use Condition(MatrixNorm.Infinity).");
        if (IsSingular) return new(double.PositiveInfinity, double.PositiveInfinity, true);

        double[] gaps = Array.ConvertAll(_nodes.Values, x => _nodes.ProductOfDifferences(x, Order).Log.LogAbs);
        return new(Largest(static log => Math.Max(log, 0)), Largest(LogOfOnePlus), _nodes.IsOnOneRay());

        double Largest(Func<double, double> numerator)
        {
            double[] logs = [.. LogModuli().Select(numerator)];
            double total = logs.Sum();
            return logs.Zip(gaps, (own, gap) => total - own - gap).DefaultIfEmpty(double.NegativeInfinity).Max();
        }

        static double LogOfOnePlus(double log) => Math.Max(log, 0) + Math.Log(1 + Math.Exp(-Math.Abs(log)));
    }

    /// <summary>
    /// Bounds on κ∞(V): those on the inverse times ‖V‖∞ = max(n, Σ|xⱼ|ⁿ⁻¹). It takes O(n²) operations.
    /// </summary>
    /// <inheritdoc cref="InverseNormBounds" path="/exception"/>
    public MagnitudeBounds ConditionBounds()
    {
        var inverse = InverseNormBounds();
        if (Order <= 1) return new(0, 0, true);
        double top = Math.Max(LogModuli().Max(), -1), sum = LogModuli().Sum(log => Math.Exp((Order - 1) * (log - top)));
        double norm = Math.Max(Math.Log(Order), (Order - 1) * top + Math.Log(sum));
        return new(norm + inverse.Lower.Log, norm + inverse.Upper.Log, inverse.IsUpperAttained);
    }

    /// <summary>
    /// ‖V‖·‖V⁻¹‖, in O(n²) operations, or O(n³) in the 2-norm. Where Gautschi's upper bound is attained, κ∞ comes from
    /// it and never overflows; otherwise the result is +∞ when V or its inverse is out of range.
    /// </summary>
    /// <exception cref="ArgumentException">The norm is <see cref="MatrixNorm.Max"/>.</exception>
    public Magnitude Condition(MatrixNorm norm = MatrixNorm.Two, CancellationToken cancellationToken = default)
    {
        Require.ConsistentNorm(norm);
        using var scope = Cancellation.Enter(cancellationToken);
        if (IsSingular || Order == 0) return Magnitude.FromLog(IsSingular ? double.PositiveInfinity : 0);
        if (norm == MatrixNorm.Infinity && IsPlain && _nodes.IsOnOneRay()) return ConditionBounds().Upper;
        return Magnitude.FromLog(
            Math.Max(LogNorm(ToMatrix()) + LogNorm(LagrangePolynomials<T>.Inverse(_nodes, _recurrence)), 0));

        double LogNorm(Matrix<T> a)
        {
            if (!double.IsFinite(Norms.MaxPart<T>(a))) return double.PositiveInfinity;
            var (value, exponent) = ScaledNorm.Of(a, null, null, norm);
            return Math.Log(value) + exponent * Math.Log(2);
        }
    }

    private IEnumerable<double> LogModuli() => _nodes.Values.Select(static x => (ScaledProduct<T>.One * x).Log.LogAbs);
}
