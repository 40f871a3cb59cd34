namespace NumLinAlg;

/// <summary>Measures how far a square matrix is from satisfying Q*·Σ·Q = Σ.</summary>
internal static class PseudoOrthogonality
{
    private const int Probes = 4;

    public static double Tolerance<T>(double? tolerance, int order) =>
        Require.Tolerance<T>(tolerance ?? 32 * Math.Sqrt(order) * Scalar.Eps<T>(), 0, 0, nameof(tolerance));

    /// <summary>‖(Q*·Σ·Q − Σ)·X‖ / ‖Q‖² in the Frobenius norm, where X is the identity unless it is given.</summary>
    public static double Residual<T>(Matrix<T> a, Signature signature, Matrix<T>? x = null) where T : INumberBase<T>
    {
        if (a.IsEmpty) return 0;
        var q = Scaling.ModerateCopy<T>(a, nameof(a), out int exponent);
        if (exponent < 0) (q, exponent) = (a, 0);
        Matrix<T> image = x is null ? q.Clone() : q * x, difference = x?.Clone() ?? Matrix.Identity<T>(a.Rows);
        signature.ApplyToRows<T>(image);
        signature.ApplyToRows<T>(difference);
        Vectors.ScaleB(difference.Memory.Span, -2 * exponent);
        Kernels.Multiply<T>(T.One, q, Transposition.ConjugateTranspose, image, Transposition.None, -T.One, difference);
        return Norms.Frobenius<T>(difference) / Math.Pow(Norms.Frobenius<T>(q), 2);
    }

    /// <summary>Refuses a matrix whose residual is above the tolerance, in O(n³) operations.</summary>
    public static void RequireFully<T>(Matrix<T> a, Signature signature, double? tolerance) where T : INumberBase<T>
    {
        double allowed = RequireArguments(a, signature, tolerance), residual = Residual(a, signature);
        if (residual <= allowed) return;
        string fault = signature.Negative == 0
            ? "orthogonal (unitary): the residual ‖Q*Q − I‖/‖Q‖²"
            : "pseudo-orthogonal: the residual ‖Q*ΣQ − Σ‖/‖Q‖²";
        throw new ArgumentException(
            FormattableString.Invariant($"The matrix is not {fault} is {residual:G3}, above {allowed:G3}."), nameof(a));
    }

    /// <summary>
    /// The same in O(n²) for a matrix that clearly passes (Freivalds 1977): for normal vectors x, the mean of ‖E·x‖² is
    /// the squared Frobenius norm of E.
    /// </summary>
    public static void RequireByProbe<T>(Matrix<T> a, Signature signature, double? tolerance) where T : INumberBase<T>
    {
        double allowed = RequireArguments(a, signature, tolerance);
        double estimate =
            Residual(a, signature, new RandomSource(1).NormalMatrix<T>(a.Rows, Probes)) / Math.Sqrt(Probes);
        if (!(estimate <= allowed / 16)) RequireFully(a, signature, tolerance);
    }

    private static double RequireArguments<T>(Matrix<T> a, Signature signature, double? tolerance)
        where T : INumberBase<T>
    {
        Signature.RequireFor(a, signature);
        Require.Square(a);
        return Tolerance<T>(tolerance, a.Rows);
    }
}
