namespace NumLinAlg;

/// <summary>
/// The recurrence of the first n polynomials of a basis, tabulated. Rearranged, it multiplies by x:
/// x·pₖ = Up[k]·pₖ₊₁ + Beta[k]·pₖ + Down[k]·pₖ₋₁.
/// </summary>
internal sealed class Recurrence<T> where T : INumberBase<T>
{
    public Recurrence(PolynomialBasis basis, int n)
    {
        (Theta, Beta, Gamma, Up, Down) = (new T[n + 2], new T[n + 2], new T[n + 2], new T[n + 2], new T[n + 2]);
        BetaLow = new T[n + 2];
        var step = (Theta: T.One, Beta: T.Zero, BetaLow: T.Zero, Gamma: T.Zero);
        for (int k = 0; k < n + 2; k++)
        {
            // The steps past degree n − 1 only pad the tables, so the basis need not define them.
            if (k < n - 1) step = basis.Step<T>(k);
            (Theta[k], Beta[k], BetaLow[k], Gamma[k]) = step;
            (Up[k], Down[k]) = (Scalar.Quotient(T.One, step.Theta), Scalar.Quotient(step.Gamma, step.Theta));
        }

        PreservesSigns = Beta.All(T.IsZero) && Theta.Concat(Gamma).All(static x => Scalar.Real(x) >= 0);
        IsMonomial = PreservesSigns && Gamma.All(T.IsZero) && Theta.All(static x => x == T.One);
    }

    public T[] Theta { get; }

    public T[] Beta { get; }

    /// <summary>
    /// What rounding took from <see cref="Beta"/>. On a short interval far from 0 it is a large share of x − β.
    /// </summary>
    public T[] BetaLow { get; }

    public T[] Gamma { get; }

    public T[] Up { get; }

    public T[] Down { get; }

    /// <summary>Whether multiplying by x − node, for a node ≥ 0, keeps alternating coefficients alternating.</summary>
    public bool PreservesSigns { get; }

    public bool IsMonomial { get; }

    /// <summary>Σ coefficients[k]·pₖ(x).</summary>
    [MethodImpl(Jit.Optimize)]
    public T Sum(ReadOnlySpan<T> coefficients, T x)
    {
        T current = T.Zero, later = T.Zero;
        for (int k = coefficients.Length - 1; k >= 0; k--)
            (current, later) = (coefficients[k] + Advance(k, x, current, Gamma[k + 1], later), current);
        return current;
    }

    /// <summary>Writes factor·pₖ(x) for k = 0, 1, …</summary>
    [MethodImpl(Jit.Optimize)]
    public void Values(T x, T factor, Span<T> values)
    {
        T current = factor, earlier = T.Zero;
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = current;
            (current, earlier) = (Advance(k, x, current, Gamma[k], earlier), current);
        }
    }

    /// <summary>Turns the derivatives of order r − 1 at x into those of order r, in place.</summary>
    public void Differentiate(T x, int r, Span<T> values)
    {
        T current = T.Zero, earlier = T.Zero;
        for (int k = 0; k < values.Length; k++)
        {
            T inherited = Scalar.Multiply(Theta[k] * values[k], r);
            values[k] = current;
            (current, earlier) = (Advance(k, x, current, Gamma[k], earlier) + inherited, current);
        }
    }

    // Skipping a zero γ keeps a power that has overflowed at ∞ rather than NaN.
    [MethodImpl(Jit.Inline)]
    private T Advance(int k, T x, T current, T gamma, T other)
    {
        T next = Theta[k] * (x - Beta[k] - BetaLow[k]) * current;
        return T.IsZero(gamma) ? next : next - gamma * other;
    }
}
