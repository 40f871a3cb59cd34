namespace NumLinAlg;

/// <summary>The short sums at the bottom of a <see cref="PairwiseSum"/>, for one width of vector register.</summary>
internal static unsafe class SumKernels<T, TPack>
    where T : INumberBase<T>
    where TPack : struct, IPack<TPack, T>
{
    /// <summary>Σ xᵢ, in four independent running sums.</summary>
    [MethodImpl(Jit.Optimize)]
    public static T Sum(T* x, int length)
    {
        TPack first = default, second = default, third = default, fourth = default;
        for (; length >= 4 * TPack.Count; length -= 4 * TPack.Count, x += 4 * TPack.Count)
        {
            first += TPack.Load(x);
            second += TPack.Load(x + TPack.Count);
            third += TPack.Load(x + 2 * TPack.Count);
            fourth += TPack.Load(x + 3 * TPack.Count);
        }

        for (; length >= TPack.Count; length -= TPack.Count, x += TPack.Count) first += TPack.Load(x);
        if (length > 0) second += TPack.Load(x, TPack.First(length));
        return TPack.Sum((first + second) + (third + fourth));
    }

    /// <summary>Adds each column of A, or the squared moduli of its entries, to <paramref name="sums"/>.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void AddColumns(ReadOnlyMatrixSpan<T> a, bool squares, Span<T> sums)
    {
        nint stride = a.LeadingDimension, whole = a.Rows / TPack.Count * TPack.Count;
        fixed (T* first = a, s = sums)
        {
            int j = 0;
            for (; j + 4 <= a.Columns; j += 4)
            {
                T* p = first + j * stride, q = p + stride, r = q + stride, t = r + stride;
                for (nint i = 0; i < whole; i += TPack.Count)
                {
                    TPack left = Term(p + i, squares) + Term(q + i, squares);
                    TPack right = Term(r + i, squares) + Term(t + i, squares);
                    TPack.Store(s + i, TPack.Load(s + i) + (left + right));
                }

                for (nint i = whole; i < a.Rows; i++)
                    s[i] += (Term(p[i], squares) + Term(q[i], squares)) + (Term(r[i], squares) + Term(t[i], squares));
            }

            for (; j < a.Columns; j++)
            {
                T* p = first + j * stride;
                for (nint i = 0; i < whole; i += TPack.Count)
                    TPack.Store(s + i, TPack.Load(s + i) + Term(p + i, squares));
                for (nint i = whole; i < a.Rows; i++) s[i] += Term(p[i], squares);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static TPack Term(T* x, bool square) =>
        square ? TPack.Conjugate(TPack.Load(x)) * TPack.Load(x) : TPack.Load(x);

    [MethodImpl(Jit.Inline)]
    private static T Term(T x, bool square) => square ? Scalar.Conjugate(x) * x : x;
}
