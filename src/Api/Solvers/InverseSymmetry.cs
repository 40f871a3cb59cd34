namespace NumLinAlg;

/// <summary>Gives a computed inverse the exact symmetry of its matrix, which rounding blurs by about κ·eps.</summary>
internal static class InverseSymmetry
{
    /// <summary>
    /// If A is exactly Hermitian or skew-Hermitian, replaces its inverse or pseudo-inverse X by (X ± X*)/2. Unlike
    /// mirroring one half, the mean keeps the residual small.
    /// </summary>
    public static void Restore<T>(ReadOnlyMatrixSpan<T> a, MatrixSpan<T> inverse) where T : INumberBase<T>
    {
        if (a.Rows != a.Columns) return;
        if (IsMirrored(a, 1)) Average(inverse, 1);
        else if (IsMirrored(a, -1)) Average(inverse, -1);
    }

    [MethodImpl(Jit.Optimize)]
    private static bool IsMirrored<T>(ReadOnlyMatrixSpan<T> a, double sign) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = j; i < a.Rows; i++)
            {
                if (a.At(i, j) != Mirrored(a.At(j, i), sign)) return false;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Optimize)]
    private static void Average<T>(MatrixSpan<T> x, double sign) where T : INumberBase<T>
    {
        for (int j = 0; j < x.Columns; j++)
        {
            for (int i = j; i < x.Rows; i++)
            {
                T below = x[i, j], above = Mirrored(x[j, i], sign);
                if (below == above) continue;
                T mean = Scalar.Multiply(below, 0.5) + Scalar.Multiply(above, 0.5);
                (x[j, i], x[i, j]) = (Mirrored(mean, sign), mean);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Mirrored<T>(T entry, double sign) where T : INumberBase<T> =>
        Scalar.Multiply(Scalar.Conjugate(entry), sign);
}
