namespace NumLinAlg;

/// <summary>
/// Scaling by a single power of two, for factorizations whose pivoting compares one column with another.
/// </summary>
internal static class UniformScale
{
    private const int Headroom = 24;

    /// <summary>
    /// A checked copy 2^−exponent·A. A huge matrix is lowered only enough to leave room for growth, so that its small
    /// entries survive.
    /// </summary>
    public static InputScale Copy<T>(Matrix<T> a, out Matrix<T> copy, out int exponent) where T : INumberBase<T>
    {
        var scale = InputScale.CopyByColumns(a, out copy);
        exponent = 0;
        if (scale.Columns is not { } columns) return scale;
        int top = Math.ILogB(Norms.MaxPart<T>(a));
        exponent = top < 0 ? top : Math.Max(top + Headroom - Scalar.MaxExponent<T>(), 0);
        Array.Fill(columns, exponent);
        a.AsReadOnlySpan().CopyTo(copy);
        Scaling.Apply<T>(copy, null, null, -exponent);
        return scale;
    }
}
