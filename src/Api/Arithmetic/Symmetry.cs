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
    [MethodImpl(Jit.Optimize)]
    public static (int Row, int Column)? FindAsymmetry<T>(ReadOnlyMatrixSpan<T> a, bool skew, double tolerance)
        where T : INumberBase<T>
    {
        if (!skew && HermitianGap.Largest(a) == 0) return null;
        using var scratch = new Scratch<double>(a.Rows);
        var roots = scratch.Span;
        for (int j = 0; j < roots.Length; j++) roots[j] = Math.Sqrt(Vectors.MaxPart(a.Column(j)));
        for (int j = 0; j < roots.Length; j++)
        {
            Cancellation.Poll(j);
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
        Matrix<T> copy;
        double gap;
        if (triangle is { } half)
        {
            copy = Blocks.Triangular<T>(a, half);
            Scaling.RequireFinite<T>(copy, nameof(a));
            Blocks.MirrorTriangle<T>(copy, half);
            gap = HermitianGap.Largest<T>(copy);
        }
        else
        {
            copy = Matrix.Uninitialized<T>(a.Rows, a.Rows);
            gap = HermitianGap.CopyAndMeasure<T>(a, copy);
        }

        if (!RequireHermitian<T>(copy, gap, nameof(a))) Blocks.MakeHermitian<T>(copy, Triangle.Lower);
        return copy;
    }

    /// <summary>
    /// Refuses a square matrix that is not finite or not Hermitian to rounding; true if it is exactly so.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static bool RequireHermitian<T>(ReadOnlyMatrixSpan<T> a, string name) where T : INumberBase<T> =>
        RequireHermitian(a, HermitianGap.Largest(a), name);

    [MethodImpl(Jit.Optimize)]
    private static bool RequireHermitian<T>(ReadOnlyMatrixSpan<T> a, double gap, string name) where T : INumberBase<T>
    {
        if (gap == 0) return true;
        double tolerance = DefaultTolerance<T>(a.Rows);
        bool slight = double.IsFinite(gap);
        for (int k = 0; k < a.Rows && slight; k++) slight = gap <= tolerance * Scalar.MaxPart(a.At(k, k));
        if (slight) return false;
        Scaling.RequireFinite(a, name);
        return FindAsymmetry(a, skew: false, tolerance) is var (i, j)
            ? throw NotHermitian(i, j, a[i, j], a[j, i], name)
            : false;
    }

    /// <summary>
    /// The Hermitian matrix with the given diagonal and the entries above it. Factorizations that overwrite only the
    /// lower triangle recover their input this way.
    /// </summary>
    public static Matrix<T> FromUpperHalf<T>(Matrix<T> packed, T[] diagonal) where T : INumberBase<T>
    {
        var matrix = packed.Clone();
        Blocks.MirrorTriangle<T>(matrix, Triangle.Upper);
        for (int k = 0; k < diagonal.Length; k++) matrix[k, k] = diagonal[k];
        return matrix;
    }

    public static ArgumentException NotHermitian<T>(int i, int j, T entry, T mirrored, string name) => new(
        i == j
            ? FormattableString.Invariant(
                $"The matrix is not Hermitian: diagonal entry [{i}, {i}] = {entry} is not real.")
            : FormattableString.Invariant(
                $"The matrix is not Hermitian: entry [{i}, {j}] is {entry} but [{j}, {i}] is {mirrored}. ")
                + "Pass a Triangle to read just one half.",
        name);
}
