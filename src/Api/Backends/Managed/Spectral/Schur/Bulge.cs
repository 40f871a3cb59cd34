using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// One step of the implicit QR sweep with two shifts (Francis 1962). The shifts bring in a bulge, three entries below
/// the subdiagonal of a Hessenberg matrix, and each step moves it one row down by a reflector.
/// </summary>
internal static class Bulge
{
    /// <summary>Moves a bulge to row k of an unreduced block, or brings one in if k is the block's first row.</summary>
    /// <param name="h">The n×n Hessenberg matrix, overwritten.</param>
    /// <param name="reach">The block, and the part of H that is kept up to date.</param>
    /// <param name="k">The first of the rows that the reflector mixes.</param>
    /// <param name="shifts">For a real matrix, two real numbers or two conjugates.</param>
    /// <param name="z">Its leading columns are multiplied by the reflector, unless it is empty.</param>
    [MethodImpl(Jit.Optimize)]
    public static void Step<T>(MatrixSpan<T> h, SweepReach reach, int k, (Complex, Complex) shifts, MatrixSpan<T> z)
        where T : INumberBase<T>
    {
        Debug.Assert(reach.First <= k && k < reach.Last && reach.Last - reach.First >= 2);
        int order = Math.Min(3, reach.Last + 1 - k);
        var reflector = k == reach.First
            ? ShortReflector<T>.Zeroing(order, FirstColumn<T>(h, k, shifts), out _)
            : ShortReflector<T>.ClearingColumn(order, h, k);
        reflector.ApplyToRows(h, k, reach.Right);
        reflector.ApplyToColumns(h, k, reach.Top, Math.Min(k + 3, reach.Last) + 1);
        reflector.ApplyToColumns(z, 0, 0, z.Rows);
    }

    /// <summary>A multiple of the three nonzero entries in the first column of (H − s₁·I)·(H − s₂·I).</summary>
    [MethodImpl(Jit.Optimize)]
    public static (T, T, T) FirstColumn<T>(ReadOnlyMatrixSpan<T> h, int k, (Complex First, Complex Second) shifts)
        where T : INumberBase<T>
    {
        Complex corner = Scalar.ToComplex(h[k, k]), below = Scalar.ToComplex(h[k + 1, k]), gap = corner - shifts.Second;
        double scale = Scalar.Abs1(gap) + Scalar.Abs1(below);
        if (scale == 0) return (T.Zero, T.Zero, T.Zero);
        (gap, below) = (Scalar.Divide(gap, scale), Scalar.Divide(below, scale));
        Complex x = (corner - shifts.First) * gap + Scalar.ToComplex(h[k, k + 1]) * below;
        Complex y = (corner - shifts.First + (Scalar.ToComplex(h[k + 1, k + 1]) - shifts.Second)) * below;
        Complex z = Scalar.ToComplex(h[k + 2, k + 1]) * below;
        scale = Scalar.Abs1(x) + Scalar.Abs1(y) + Scalar.Abs1(z);
        return scale == 0 ? (T.Zero, T.Zero, T.Zero) : (Unit(x, scale), Unit(y, scale), Unit(z, scale));

        static T Unit(Complex entry, double scale) => SchurBlock.Narrow<T>(Scalar.Divide(entry, scale));
    }
}
