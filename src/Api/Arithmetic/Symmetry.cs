namespace NumLinAlg;

/// <summary>Tells whether a square matrix is Hermitian to rounding, and prepares input that has to be.</summary>
internal static class Symmetry
{
    /// <summary>The asymmetry that rounding in a product such as Q·Λ·Q* can cause.</summary>
    public static double DefaultTolerance<T>(int order) => 8 * Math.Max(order, 4) * Scalar.Eps<T>();

    /// <summary>
    /// The first entry on or below the diagonal of a finite matrix with |aᵢⱼ ∓ conj(aⱼᵢ)| above tolerance·√(mᵢ·mⱼ),
    /// where mⱼ is the largest entry of column j. This scale lets no large block hide a fault in a small one.
    /// </summary>
    [MethodImpl(Scalar.Hot)]
    public static (int Row, int Column)? FindAsymmetry<T>(ReadOnlyMatrixSpan<T> a, bool skew, double tolerance)
        where T : INumberBase<T>
    {
        var roots = new double[a.Rows];
        for (int j = 0; j < roots.Length; j++) roots[j] = Math.Sqrt(Vectors.MaxPart(a.Column(j)));
        for (int j = 0; j < roots.Length; j++)
        {
            for (int i = j; i < roots.Length; i++)
            {
                T mirrored = Scalar.Conjugate(a.At(j, i));
                double gap = Scalar.MaxPart(skew ? a.At(i, j) + mirrored : a.At(i, j) - mirrored);
                if (gap > tolerance * roots[i] * roots[j]) return (i, j);
            }
        }

        return null;
    }

    /// <summary>
    /// A checked, exactly Hermitian copy of a square matrix with finite entries: of the half that is named, or, when
    /// none is, of the lower half of a matrix that is Hermitian to rounding.
    /// </summary>
    public static Matrix<T> HermitianCopy<T>(Matrix<T> a, Triangle? triangle) where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Square(a);
        if (triangle is { } named) Require.Defined(named, nameof(triangle));
        var copy = triangle is { } half ? Blocks.Triangular<T>(a, half) : a.Clone();
        var span = copy.AsSpan();
        Scaling.RequireFinite<T>(span, nameof(a));
        if (triangle is { } given) Blocks.MirrorTriangle(span, given);
        if (FindAsymmetry<T>(span, skew: false, DefaultTolerance<T>(a.Rows)) is var (i, j))
            throw new ArgumentException(DescribeAsymmetry(a, i, j), nameof(a));
        Blocks.MakeHermitian(span, Triangle.Lower);
        return copy;
    }

    private static string DescribeAsymmetry<T>(Matrix<T> a, int i, int j) where T : INumberBase<T> => i == j
        ? FormattableString.Invariant($"The matrix is not Hermitian: diagonal entry [{i}, {i}] = {a[i, i]} is not real.")
        : FormattableString.Invariant(
            $"The matrix is not Hermitian (symmetric): entry [{i}, {j}] is {a[i, j]} but [{j}, {i}] is {a[j, i]}. Pass a Triangle to read just one half.");
}
