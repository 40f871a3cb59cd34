using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Sums that add two halves, each found the same way, so that the rounding error grows as log n rather than n (Higham
/// 1993). The order depends on the sizes alone. Integers are checked for overflow.
/// </summary>
internal static unsafe class PairwiseSum
{
    /// <summary>Σ xᵢ.</summary>
    [MethodImpl(Jit.Optimize)]
    public static T Of<T>(ReadOnlySpan<T> x) where T : INumberBase<T>
    {
        if (x.Length > Tuning.PairwiseEntries)
        {
            int half = Half(x.Length);
            return checked(Of(x[..half]) + Of(x[half..]));
        }

        if (!Scalar.IsFloating<T>())
        {
            T sum = T.Zero;
            foreach (T entry in x) sum = checked(sum + entry);
            return sum;
        }

        fixed (T* p = x)
        {
            return Simd.Bits == 512 ? SumKernels<T, Pack512<T>>.Sum(p, x.Length)
                : Simd.Bits == 256 ? SumKernels<T, Pack256<T>>.Sum(p, x.Length)
                : Simd.Bits == 128 ? SumKernels<T, Pack128<T>>.Sum(p, x.Length)
                : SumKernels<T, Pack1<T>>.Sum(p, x.Length);
        }
    }

    /// <summary>Σ conj(xᵢ)·yᵢ.</summary>
    public static T OfProducts<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y) where T : INumberBase<T>
    {
        Debug.Assert(x.Length == y.Length);
        if (x.Length > Tuning.PairwiseEntries)
        {
            int half = Half(x.Length);
            return checked(OfProducts(x[..half], y[..half]) + OfProducts(x[half..], y[half..]));
        }

        if (Scalar.IsFloating<T>()) return Vectors.Dot(x, y);
        T sum = T.Zero;
        for (int i = 0; i < x.Length; i++) sum = checked(sum + x[i] * y[i]);
        return sum;
    }

    /// <summary>
    /// Overwrites each <c>sums[i]</c> with Σⱼ aᵢⱼ, or with Σⱼ |aᵢⱼ|², reading A in the order of storage. For double,
    /// float and Complex.
    /// </summary>
    public static void OfRows<T>(ReadOnlyMatrixSpan<T> a, bool squares, Span<T> sums) where T : INumberBase<T>
    {
        Debug.Assert(Scalar.IsFloating<T>() && sums.Length == a.Rows);
        int levels = 1 + BitOperations.Log2((uint)a.Columns);
        using var partialSums = new Scratch<T>(Math.Min(a.Rows, Tuning.SummedRows), levels);
        for (int top = 0, height; top < a.Rows; top += height)
        {
            height = Math.Min(Tuning.SummedRows, a.Rows - top);
            OfRows(a.Slice(top, 0, height, a.Columns), squares, sums.Slice(top, height), partialSums.Span);
        }
    }

    [MethodImpl(Jit.Optimize)]
    private static void OfRows<T>(ReadOnlyMatrixSpan<T> a, bool squares, Span<T> sums, Span<T> workspace)
        where T : INumberBase<T>
    {
        if (a.Columns > Tuning.PairwiseColumns)
        {
            int half = Half(a.Columns);
            var laterSums = workspace[..a.Rows];
            OfRows(a[.., ..half], squares, sums, workspace);
            OfRows(a[.., half..], squares, laterSums, workspace[a.Rows..]);
            EntrywiseKernels.Combine<T>(BinaryOperation.Add, sums, laterSums, sums);
            return;
        }

        sums.Clear();
        if (Simd.Bits == 512) SumKernels<T, Pack512<T>>.AddColumns(a, squares, sums);
        else if (Simd.Bits == 256) SumKernels<T, Pack256<T>>.AddColumns(a, squares, sums);
        else if (Simd.Bits == 128) SumKernels<T, Pack128<T>>.AddColumns(a, squares, sums);
        else SumKernels<T, Pack1<T>>.AddColumns(a, squares, sums);
    }

    /// <summary>About half, and for a long run a multiple of 32, so that only its end is ragged.</summary>
    private static int Half(int length) => length < 128 ? length / 2 : (length / 2 + 31) / 32 * 32;
}
