namespace NumLinAlg;

/// <summary>Prepares a matrix for the Hermitian factorizations that pivot.</summary>
internal static class HermitianInput
{
    /// <summary>Bits left for growth, which bounded pivoting keeps far below this.</summary>
    private const int Headroom = 16;

    /// <summary>
    /// A checked Hermitian copy, scaled as a whole so that no pivot choice changes, and by an even power of two so that
    /// its root is exact. A huge matrix is lowered only a little, so that its small entries survive.
    /// </summary>
    public static InputScale Copy<T>(Matrix<T> a, Triangle? triangle, out Matrix<T> copy) where T : INumberBase<T>
    {
        copy = Symmetry.HermitianCopy(a, triangle);
        var scale = InputScale.Of<T>(copy);
        int top = scale.NormExponent;
        int exponent = (top < 0 ? top : Math.Max(top + Headroom - Scalar.MaxExponent<T>(), 0)) & ~1;
        if (exponent == 0) return scale;
        Scaling.Apply<T>(copy, null, null, -exponent);
        return scale with { Columns = [.. Enumerable.Repeat(exponent, a.Columns)] };
    }
}
