namespace NumLinAlg;

public static partial class InPlace
{
    /// <summary>Replaces each pair (xᵢ, yᵢ) with its image under a hyperbolic rotation, in 6n operations.</summary>
    /// <exception cref="ArgumentException">The vectors differ in length or overlap.</exception>
    public static void Rotate<T>(HyperbolicRotation<T> rotation, Span<T> x, Span<T> y) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(rotation);
        if (x.Length != y.Length) Require.ThrowShapes("rotate", x.Length, 1, y.Length, 1, nameof(y));
        if (x.Overlaps(y)) throw new ArgumentException("The two vectors overlap.", nameof(y));
        new MixedRotation<T>(rotation.C, rotation.S).Apply(x, y);
    }
}
