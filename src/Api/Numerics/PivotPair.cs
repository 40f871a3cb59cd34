namespace NumLinAlg;

/// <summary>
/// A Hermitian 2×2 pivot whose largest entries are off the diagonal, divided by their modulus so that nothing is
/// squared out of range. Its inverse is [Last, −conj(Phase); −Phase, First] / Divisor.
/// </summary>
internal readonly struct PivotPair<T> where T : INumberBase<T>
{
    public PivotPair(T first, T below, T last)
    {
        double modulus = Scalar.Abs(below), x = Scalar.Real(first) / modulus, y = Scalar.Real(last) / modulus;
        (First, Last, Phase) = (Scalar.FromReal<T>(x), Scalar.FromReal<T>(y), Scalar.Divide(below, modulus));
        (Modulus, Divisor) = (Scalar.FromReal<T>(modulus), Scalar.FromReal<T>(modulus * (x * y - 1)));
    }

    public T First { get; }

    public T Last { get; }

    public T Phase { get; }

    public T Modulus { get; }

    /// <summary>The determinant over <see cref="Modulus"/>; always negative.</summary>
    public T Divisor { get; }

    /// <summary>Multiplies the vector (x, y) by the inverse.</summary>
    [MethodImpl(Jit.Inline)]
    public void Solve(ref T x, ref T y) => (x, y) = (
        Scalar.Quotient(Last * x - Scalar.Conjugate(Phase) * y, Divisor),
        Scalar.Quotient(First * y - Phase * x, Divisor));
}
