namespace NumLinAlg;

/// <summary>
/// The QR algorithm keeps the small eigenvalues of a graded matrix only if the large entries come first, at the top
/// left (Wilkinson 1965; Stewart 2001).
/// </summary>
internal static class Grading
{
    /// <summary>Indices whose entries differ by fewer powers of two than this may come in any order.</summary>
    private const int LeastSpread = 6;

    /// <summary>An order of the indices of a square matrix in which it is graded downward; null to leave it.</summary>
    public static int[]? Order<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        int[] sizes = Sizes(a);
        if (Rise(sizes) < LeastSpread) return null;

        // Reversal keeps a band or Hessenberg pattern, whose zeros sorting might scatter.
        var indices = Enumerable.Range(0, sizes.Length);
        return Rise(sizes.Reverse()) < LeastSpread
            ? [.. indices.Reverse()]
            : [.. indices.OrderByDescending(k => sizes[k])];
    }

    /// <summary>
    /// Whether a matrix is graded and lower Hessenberg. Reducing it to upper Hessenberg form would fill its zeros with
    /// rounding errors, whereas its transpose needs no reduction.
    /// </summary>
    public static bool PrefersTranspose<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        if (a.Rows < 3 || !T.IsZero(a[0, 2]) || BandMatrix.Bandwidths(a) is not (Lower: > 1, Upper: 1)) return false;
        int[] sizes = Sizes(a);
        return sizes.Max() - sizes.Min() >= LeastSpread;
    }

    /// <summary>The most by which a size exceeds one before it.</summary>
    private static int Rise(IEnumerable<int> sizes)
    {
        int least = int.MaxValue, rise = 0;
        foreach (int size in sizes)
        {
            least = Math.Min(least, size);
            rise = Math.Max(rise, size - least);
        }

        return rise;
    }

    /// <summary>The exponent of the largest entry in row k or column k.</summary>
    [MethodImpl(Jit.Optimize)]
    private static int[] Sizes<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        var largest = new double[a.Rows];
        for (int j = 0; j < a.Columns; j++)
        {
            var column = a.Column(j);
            largest[j] = Math.Max(largest[j], Vectors.MaxPart(column));
            for (int i = 0; i < column.Length; i++)
                largest[i] = double.MaxNative(largest[i], Scalar.MaxPart(column[i]));
        }

        return Array.ConvertAll(largest, static size => Math.ILogB(Math.Max(size, double.Epsilon)));
    }
}
