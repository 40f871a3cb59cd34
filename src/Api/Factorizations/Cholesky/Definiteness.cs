namespace NumLinAlg;

/// <summary>
/// Tells whether a difference S·S* = L·L* − W·W* is singular to working precision. Rounding leaves the pivots of an
/// exactly singular difference on either side of zero, so their signs alone cannot tell.
/// </summary>
internal static class Definiteness
{
    /// <summary>While x*SS*x is above this fraction of x*LL*x, too little has cancelled to matter.</summary>
    public const double SafeFraction = 1.0 / 8;

    /// <summary>‖|L*|·|x|‖₂: rounding errors in L·L* move x*LL*x by about eps times its square.</summary>
    [MethodImpl(Jit.Optimize)]
    public static double Envelope<T>(ReadOnlyMatrixSpan<T> lower, ReadOnlySpan<T> x) where T : INumberBase<T>
    {
        using var moduli = new Scratch<double>(x.Length);
        var sums = moduli.Span;
        for (int i = 0; i < x.Length; i++) sums[i] = Scalar.Abs(x[i]);
        for (int j = 0; j < x.Length; j++)
        {
            var column = lower.Column(j);
            double sum = 0;
            for (int i = j; i < column.Length; i++) sum += Scalar.Abs(column[i]) * sums[i];
            sums[j] = sum;
        }

        return Vectors.Norm2<double>(sums);
    }

    /// <summary>
    /// Finds the direction x in which S·S* is smallest beside the rows of L, by inverse iteration. Returns ‖S*x‖ and
    /// ‖L*x‖ as fractions of the <see cref="Envelope"/> (NaN after an overflow), and the index of the weakest pivot.
    /// </summary>
    public static (double After, double Before, int Index) WeakestDirection<T>(
        ReadOnlyMatrixSpan<T> before, ReadOnlyMatrixSpan<T> after) where T : INumberBase<T>
    {
        int n = before.Rows;
        double[] sizes = RowSizes(before);
        var start = new RandomSource(1).NormalMatrix<T>(n, 1);
        var x = start.Memory.Span;
        double remaining = 0;
        for (int step = 0; step < 3; step++)
        {
            for (int i = 0; i < n && step > 0; i++) x[i] = Scalar.Multiply(x[i], sizes[i]);
            double norm = Vectors.Norm2<T>(x);
            for (int i = 0; i < n; i++) x[i] = Scalar.Multiply(x[i], sizes[i] / norm);
            Kernels.SolveTriangular<T>(Side.Left, Triangle.Lower, Transposition.None, false, after, start);
            remaining = Vectors.Norm2<T>(x);
            if (!double.IsFinite(remaining)) break;
            Kernels.SolveTriangular<T>(
                Side.Left, Triangle.Lower, Transposition.ConjugateTranspose, false, after, start);
        }

        double envelope = Envelope<T>(before, x);
        int weakest = 0;
        for (int j = 0; j < n; j++)
        {
            x[j] = Vectors.Dot<T>(before.Column(j)[j..], x[j..]);
            if (Scalar.Abs(after[j, j]) / sizes[j] < Scalar.Abs(after[weakest, weakest]) / sizes[weakest]) weakest = j;
        }

        return (remaining / envelope, Vectors.Norm2<T>(x) / envelope, weakest);
    }

    /// <summary>The largest part of an entry in each row of a lower triangle.</summary>
    [MethodImpl(Jit.Optimize)]
    public static double[] RowSizes<T>(ReadOnlyMatrixSpan<T> lower) where T : INumberBase<T>
    {
        var sizes = new double[lower.Rows];
        for (int j = 0; j < sizes.Length; j++)
        {
            var column = lower.Column(j);
            for (int i = j; i < column.Length; i++) sizes[i] = Math.Max(sizes[i], Scalar.MaxPart(column[i]));
        }

        return sizes;
    }
}
