namespace NumLinAlg;

/// <summary>
/// A first solution of a discrete Riccati equation by the structure-preserving doubling algorithm (Chu, Fan, Lin and
/// Wang 2004). Step k gives the least cost over a horizon of 2ᵏ steps, by products and one LU factorization. It needs
/// R⁻¹, is not backward stable, and finds the stabilizing X only if Q sees every unstable mode: the caller must check.
/// </summary>
internal static class RiccatiDoubling
{
    /// <summary>A closed loop that needs a longer horizon than 2 to this power is barely stable.</summary>
    private const int MostSteps = 20;

    /// <summary>X, exactly Hermitian, or null if the iteration does not soon converge.</summary>
    public static Matrix<T>? Solve<T>(RiccatiProblem<T> problem) where T : INumberBase<T>
    {
        var (a, b, x, r, _) = problem;
        var g = b * new PlainMatrix<T>(r).Factor()(new(b.ConjugateTranspose())).Value;
        for (int step = 0; step < MostSteps && double.IsFinite(Norms.MaxPart<T>(g)); step++)
        {
            // With W = I + G·X: X ← X + A*·X·W⁻¹·A, G ← G + A·W⁻¹·G·A* and A ← A·W⁻¹·A.
            var divide = PlainMatrix<T>.Combine(1, [1], new PlainMatrix<T>(g * x)).Factor();
            var closed = divide(new(a)).Value;
            x = LinearEquation<T>.HermitianPart(x + a.Multiply(x * closed, Transposition.ConjugateTranspose));
            g += (a * divide(new(g)).Value).Multiply(a, rightForm: Transposition.ConjugateTranspose);
            a *= closed;

            // A tends to zero like a power of the closed loop, and what X still lacks is of the order of its square.
            double size = Norms.Frobenius<T>(a);
            if (!double.IsFinite(size + Norms.MaxPart<T>(x))) break;
            if (size * size <= Scalar.Eps<T>()) return x;
        }

        return null;
    }
}
