namespace NumLinAlg;

/// <summary>Makes Givens (plane) rotations.</summary>
public static class GivensRotation
{
    /// <summary>The rotation that sends (a, b) to (r, 0), at any scale (Anderson 2017).</summary>
    /// <param name="a">The entry that is kept.</param>
    /// <param name="b">The entry that becomes zero.</param>
    /// <param name="r">What a becomes: it has the modulus √(|a|² + |b|²) and the sign or phase of a.</param>
    /// <exception cref="ArgumentException">An entry is not finite.</exception>
    /// <exception cref="NotSupportedException">The numbers are not double, float or Complex.</exception>
    public static GivensRotation<T> Zeroing<T>(T a, T b, out T r) where T : INumberBase<T>
    {
        Require.Floating<T>();
        if (!T.IsFinite(a) || !T.IsFinite(b))
            throw new ArgumentException(
                FormattableString.Invariant($"A rotation needs finite a and b, not {a} and {b}."),
                T.IsFinite(a) ? nameof(b) : nameof(a));
        return new(Givens<T>.Zeroing(a, b, out r));
    }
}

/// <summary>
/// The unitary matrix [c s; −conj(s) c], with c real and nonnegative. Make one with <see cref="GivensRotation"/>; the
/// default value is the identity.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public readonly record struct GivensRotation<T> where T : INumberBase<T>
{
    private readonly Givens<T>? _rotation;

    internal GivensRotation(Givens<T> rotation) => _rotation = T.IsZero(rotation.S) ? null : rotation;

    /// <summary>The cosine c.</summary>
    public double C => Rotation.C;

    /// <summary>The sine s, with c² + |s|² = 1.</summary>
    public T S => Rotation.S;

    internal Givens<T> Rotation => _rotation ?? new(1, T.Zero);

    /// <summary>The rotation that undoes this one.</summary>
    public GivensRotation<T> Inverse() => new(Rotation.Inverse);

    /// <summary>The 2×2 matrix.</summary>
    public Matrix<T> ToMatrix() =>
        Matrix.FromRows<T>([Scalar.FromReal<T>(C), S], [-Scalar.Conjugate(S), Scalar.FromReal<T>(C)]);

    /// <summary>The image (c·x + s·y, c·y − conj(s)·x) of a pair.</summary>
    public (T X, T Y) Apply(T x, T y)
    {
        Rotation.Apply(ref x, ref y);
        return (x, y);
    }

    /// <summary>The images of the pairs (xᵢ, yᵢ) of two vectors, in 6n operations.</summary>
    /// <exception cref="ArgumentException">The lengths differ.</exception>
    public (T[] X, T[] Y) Apply(ReadOnlySpan<T> x, ReadOnlySpan<T> y)
    {
        T[] first = x.ToArray(), second = y.ToArray();
        InPlace.Rotate(this, first, second);
        return (first, second);
    }
}
