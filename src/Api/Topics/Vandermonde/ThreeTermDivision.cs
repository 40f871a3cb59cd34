namespace NumLinAlg;

/// <summary>
/// Divides a polynomial d of degree n by its factor x − z, in a basis with a three-term recurrence. Each coefficient of
/// the quotient q follows from the two above it. That cancels, so it is done in doubled precision; and for a large z it
/// is unstable, so once its error bound is the larger it gives way to a formula in the lower coefficients of d:
/// Σ dᵢ·pᵢ(z) over i &lt; j equals Down[j]·pⱼ₋₁(z)·qⱼ − Up[j − 1]·pⱼ(z)·qⱼ₋₁.
/// </summary>
internal sealed class ThreeTermDivision<T>(Recurrence<T> recurrence, int degree) where T : INumberBase<T>
{
    // 1/Up, of which Theta is only the rounding.
    private readonly Doubled<T>[] _reciprocals = Array.ConvertAll(recurrence.Up, Reciprocal);

    // pⱼ(z), the sums of dᵢ·pᵢ(z) over i < j, and the sums of their moduli.
    private readonly T[] _values = new T[degree + 1], _sums = new T[degree + 1];
    private readonly double[] _sumErrors = new double[degree + 1];

    /// <summary>Writes the n coefficients of the quotient. Error bounds are counted in units of eps.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Divide(T z, Doubled<T>[] dividend, double dividendError, T[] quotient)
    {
        SumFromBelow(z, dividend);
        T[] up = recurrence.Up, down = recurrence.Down;
        (Doubled<T> Value, double Error) current = default, higher = default;
        for (int j = degree; j > 0; j--)
        {
            var offset = (Doubled<T>)z - recurrence.Beta[j] - recurrence.BetaLow[j];
            var rest = dividend[j] - higher.Value.Times(Scalar.Real(down[j + 1])) + offset * current.Value;
            var value = _reciprocals[j - 1] * rest;
            double inherited = Scalar.Abs1(down[j + 1]) * higher.Error + Scalar.Abs1(offset.High) * current.Error;
            double error = (dividendError * Scalar.Abs1(dividend[j].High) + inherited) / Scalar.Abs1(up[j - 1]);

            T weight = down[j] * _values[j - 1], divisor = up[j - 1] * _values[j];
            double otherError = (_sumErrors[j] + Scalar.Abs1(weight) * current.Error) / Scalar.Abs1(divisor);
            if (8 * otherError < error && T.IsFinite(divisor) && T.IsFinite(_sums[j]))
                (value, error) = (Scalar.Quotient(weight * current.Value.High - _sums[j], divisor), otherError);
            (current, higher) = ((value, error), current);
            quotient[j - 1] = value.High;
        }
    }

    private static Doubled<T> Reciprocal(T entry)
    {
        double x = Scalar.Real(entry), rounded = 1 / x;
        return new(new(rounded, rounded * Math.FusedMultiplyAdd(-rounded, x, 1)), default);
    }

    [MethodImpl(Jit.Optimize)]
    private void SumFromBelow(T z, Doubled<T>[] dividend)
    {
        recurrence.Values(z, T.One, _values);
        for (int j = 0; j < degree; j++)
        {
            T term = dividend[j].High * _values[j];
            (_sums[j + 1], _sumErrors[j + 1]) = (_sums[j] + term, _sumErrors[j] + Scalar.Abs1(term));
        }
    }
}
