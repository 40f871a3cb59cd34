namespace NumLinAlg;

/// <summary>
/// The condition number of the exponential, by the power method on its derivative (Higham 2008, 3.4).
/// </summary>
internal static class ExponentialSensitivity
{
    private const int MostSteps = 60;

    /// <summary>The iteration stops when a step raises the estimate by less than this part.</summary>
    private const double LeastGain = 2e-4;

    /// <inheritdoc cref="MatrixExtensions.ExponentialCondition"/>
    public static double Of<T>(Matrix<T> a) where T : INumberBase<T>
    {
        if (a.IsEmpty) return 0;

        // A shift multiplies the exponential and its derivative alike, so one is chosen that keeps both in range.
        double abscissa = a.Eigenvalues()[^1].Real;
        var shifted = PlainMatrix<T>.Combine(-abscissa, [1], new PlainMatrix<T>(a)).Value;
        Representable.Checked(shifted, "shifted matrix");
        var exponential = Representable.Checked(MatrixExponential.Of(shifted), "exponential");
        var derivative = MatrixExponential.Derivative(shifted, mayDouble: false);

        // The adjoint of the derivative L is E ↦ L(E*)*, so repeating E ← L(E)* alternates between the two. The
        // exponential itself is a good start, and noise makes sure that no symmetry traps it.
        var noise = new RandomSource(seed: 1).NormalMatrix<T>(a.Rows, a.Rows);
        var direction = Unit(exponential.ConjugateTranspose()) + Scalar.FromReal<T>(0.25) * Unit(noise);
        double norm = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            direction = derivative(Unit(direction)).ConjugateTranspose();
            (double previous, norm) = (norm, Norms.Frobenius<T>(direction));
            if (!double.IsFinite(norm)) return double.PositiveInfinity;
            if (norm <= previous * (1 + LeastGain)) break;
        }

        return norm / Norms.Frobenius<T>(exponential) * Norms.Frobenius<T>(a);

        static Matrix<T> Unit(Matrix<T> x) => x / Scalar.FromReal<T>(Norms.Frobenius<T>(x));
    }
}
