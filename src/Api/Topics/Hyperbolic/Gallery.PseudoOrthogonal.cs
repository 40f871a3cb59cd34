namespace NumLinAlg;

public static partial class Gallery
{
    /// <summary>
    /// A random Q with Q*·Σ·Q = Σ and a chosen κ₂, built from its hyperbolic CS decomposition (Higham 2003) in O(n³)
    /// operations. The unitary factors are Haar distributed, and the singular values above 1 are uniform up to √κ₂.
    /// </summary>
    /// <param name="signature">Σ.</param>
    /// <param name="condition">
    /// κ₂, at least 1; null stands for 1/√eps. With signs of one kind, κ₂ can only be 1.
    /// </param>
    /// <param name="seed">Fixes the random draws.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">No such matrix has this condition number.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Matrix<T> RandomPseudoOrthogonal<T>(
        Signature signature, double? condition, int seed, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(signature);
        Require.Floating<T>();
        int p = signature.Positive, q = signature.Negative, pairs = Math.Min(p, q);
        Require.Size(signature.Count, signature.Count);
        double norm = Math.Sqrt(condition ?? (pairs == 0 ? 1 : 1 / Math.Sqrt(Scalar.Eps<T>())));
        string allowed = pairs == 0 ? "1 when all signs are alike" : "in range and at least 1";
        if (!(norm >= 1) || !T.IsFinite(Scalar.FromReal<T>(2 * norm)) || (pairs == 0 && norm != 1))
            throw new ArgumentException(
                FormattableString.Invariant($"The condition number must be {allowed}, not {condition}."),
                nameof(condition));

        using var scope = Cancellation.Enter(cancellationToken);
        var random = new RandomSource(seed);
        double[] gains =
            [.. Enumerable.Range(0, pairs).Select(i => i == 0 ? norm : 1 + (norm - 1) * random.NextDouble())];
        var parts = new CsFactorization<T>(
            [.. gains.Select(static g => (g + 1 / g) / 2)], [.. gains.Select(static g => (g - 1 / g) / 2)],
            Haar<T>(p, p, random), Haar<T>(q, q, random), Haar<T>(p, p, random), Haar<T>(q, q, random), signature);
        return (parts.U * parts.Middle).Multiply(
            parts.V, Transposition.None, Transposition.ConjugateTranspose, cancellationToken);
    }
}
