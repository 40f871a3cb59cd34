namespace NumLinAlg;

/// <summary>Makes hyperbolic rotations.</summary>
public static class HyperbolicRotation
{
    /// <summary>The rotation that sends (a, b) to (r, 0), where |r|² = |a|² − |b|² and r has the sign of a.</summary>
    /// <param name="a">The entry with a plus sign, which is kept.</param>
    /// <param name="b">The entry with a minus sign, which becomes zero.</param>
    /// <param name="r">What a becomes, free of cancellation and overflow.</param>
    /// <exception cref="ArgumentException">
    /// An entry is not finite, or |a| ≤ |b|, when there is no such rotation.
    /// </exception>
    /// <exception cref="NotSupportedException">The numbers are not double, float or Complex.</exception>
    public static HyperbolicRotation<T> Zeroing<T>(T a, T b, out T r) where T : INumberBase<T>
    {
        Require.Floating<T>();
        return new(MixedRotation<T>.Zeroing(a, b, out r) ?? throw new ArgumentException(
            FormattableString.Invariant($"A hyperbolic rotation needs finite a and b with |a| > |b|, not {a} and {b}."),
            nameof(a)));
    }

    /// <summary>The rotation with c = cosh θ and s = sinh θ: a Lorentz boost of rapidity θ.</summary>
    /// <exception cref="ArgumentException">The angle is NaN, or so large that cosh θ overflows.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static HyperbolicRotation<T> FromAngle<T>(double angle) where T : INumberBase<T>
    {
        Require.Floating<T>();
        if (!T.IsFinite(Scalar.FromReal<T>(Math.Cosh(angle))))
            throw new ArgumentException(FormattableString.Invariant($"cosh({angle}) is not finite."), nameof(angle));
        return new(new MixedRotation<T>(Math.Cosh(angle), Scalar.FromReal<T>(Math.Sinh(angle))));
    }
}

/// <summary>
/// The matrix [c −s; −conj(s) c] with c² − |s|² = 1, which preserves |x|² − |y|². It is applied in the stable mixed
/// form of Bojanczyk, Brent, Van Dooren and de Hoog (1987). Make one with <see cref="HyperbolicRotation"/>.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class HyperbolicRotation<T> where T : INumberBase<T>
{
    private readonly MixedRotation<T> _rotation;

    internal HyperbolicRotation(MixedRotation<T> rotation) => _rotation = rotation;

    /// <summary>c = cosh θ, which is at least 1.</summary>
    public double C => _rotation.C;

    /// <summary>s, whose modulus is |sinh θ|.</summary>
    public T S => _rotation.S;

    /// <summary>κ₂ = (c + |s|)² = exp(2|θ|).</summary>
    public double Condition => Math.Pow(C + Scalar.Abs(S), 2);

    /// <summary>The rotation that undoes this one.</summary>
    public HyperbolicRotation<T> Inverse() => new(_rotation with { S = -S });

    /// <summary>The 2×2 matrix.</summary>
    public Matrix<T> ToMatrix() =>
        Matrix.FromRows<T>([Scalar.FromReal<T>(C), -S], [-Scalar.Conjugate(S), Scalar.FromReal<T>(C)]);

    /// <summary>The image (c·x − s·y, c·y − conj(s)·x) of a pair.</summary>
    public (T X, T Y) Apply(T x, T y)
    {
        _rotation.Apply(ref x, ref y);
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
