using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// One step of the QZ sweep with two shifts (Moler and Stewart 1973): the <see cref="Bulge"/> of A·B⁻¹, without forming
/// that matrix. A reflector from the left moves the bulge in A, and one from the right clears column k of B again
/// (Watkins and Elsner 1994).
/// </summary>
internal static class PencilBulge
{
    /// <summary>
    /// As <see cref="Bulge.Step"/>, for a Hessenberg A and a triangular B with no zero on its diagonal in the block.
    /// Row k of the pencil belongs to column k − Top of its Q and Z.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static void Step<T>(in Pencil<T> pencil, SweepReach reach, int k, (Complex, Complex) shifts)
        where T : INumberBase<T>
    {
        Debug.Assert(reach.First <= k && k < reach.Last && reach.Last - reach.First >= 2);
        MatrixSpan<T> a = pencil.A, b = pencil.B;
        int order = Math.Min(3, reach.Last + 1 - k);
        var left = k == reach.First
            ? ShortReflector<T>.Zeroing(order, FirstColumn<T>(a, b, k, shifts), out _)
            : ShortReflector<T>.ClearingColumn(order, a, k);
        left.ApplyToRows(a, k, reach.Right);
        left.ApplyToRows(b, k, reach.Right);
        left.ApplyToColumns(pencil.Q, k - reach.Top, 0, pencil.Q.Rows);

        var direction = order == 3 ? NullVector<T>(b, k) : (b[k + 1, k + 1], -b[k + 1, k], T.Zero);
        var right = ShortReflector<T>.Zeroing(order, direction, out _);
        right.ApplyToColumns(a, k, reach.Top, Math.Min(k + 3, reach.Last) + 1);
        right.ApplyToColumns(b, k, reach.Top, k + order);
        right.ApplyToColumns(pencil.Z, k - reach.Top, 0, pencil.Z.Rows);
        for (int i = 1; i < order; i++) b[k + i, k] = T.Zero;
    }

    /// <summary>The direction that brings in a bulge, from the leading 3×2 block of A·B⁻¹.</summary>
    private static (T, T, T) FirstColumn<T>(
        ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, int k, (Complex, Complex) shifts) where T : INumberBase<T>
    {
        var ratio = new MatrixSpan<Complex>(stackalloc Complex[6], 3, 2);
        for (int i = 0; i < 3; i++)
        {
            ratio[i, 0] = Scalar.Quotient(Scalar.ToComplex(a[k + i, k]), Scalar.ToComplex(b[k, k]));
            Complex rest = Scalar.ToComplex(a[k + i, k + 1]) - ratio[i, 0] * Scalar.ToComplex(b[k, k + 1]);
            ratio[i, 1] = Scalar.Quotient(rest, Scalar.ToComplex(b[k + 1, k + 1]));
        }

        var (x, y, z) = Bulge.FirstColumn<Complex>(ratio, 0, shifts);
        return (SchurBlock.Narrow<T>(x), SchurBlock.Narrow<T>(y), SchurBlock.Narrow<T>(z));
    }

    /// <summary>A vector that the last two rows of the 3×3 block of B at k send to zero.</summary>
    [MethodImpl(Jit.Inline)]
    private static (T, T, T) NullVector<T>(ReadOnlyMatrixSpan<T> b, int k) where T : INumberBase<T>
    {
        // A reflector H turns the lower row into (0, 0, ∗) and the upper into (y₀, y₁, ∗). The answer is H·(y₁, −y₀,
        // 0). Working from the last column keeps the relative accuracy of a tiny first one, which carries the shifts.
        var lower = (
            Scalar.Conjugate(b.At(k + 2, k + 2)), Scalar.Conjugate(b.At(k + 2, k + 1)),
            Scalar.Conjugate(b.At(k + 2, k)));
        var (_, tau, v1, v0) = ShortReflector<T>.Zeroing(3, lower, out _);
        T y0 = b.At(k + 1, k), y1 = b.At(k + 1, k + 1), weight = tau * (y0 * v0 + y1 * v1 + b.At(k + 1, k + 2));
        y0 -= weight * Scalar.Conjugate(v0);
        y1 -= weight * Scalar.Conjugate(v1);
        if (T.IsZero(y0) && T.IsZero(y1)) y1 = T.One;
        weight = tau * (Scalar.Conjugate(v0) * y1 - Scalar.Conjugate(v1) * y0);
        return (y1 - weight * v0, -y0 - weight * v1, -weight);
    }
}
