namespace NumLinAlg;

/// <summary>
/// Changes a Cholesky factor by one row or many. Each routine reads the lower triangle of one matrix and writes that of
/// another, which may be the same. A downdate returns the index of the first pivot that is lost, or −1.
/// </summary>
internal static class CholeskyUpdates
{
    public static NotPositiveDefiniteException Refusal(int index) => new(
        "The downdate leaves a matrix that is not positive definite to working precision: the pivot at index " +
        $"{index} is lost. The factor is unchanged.", index);

    /// <summary>S·S* = L·L* + z·z*, by plane rotations.</summary>
    public static void Add<T>(ReadOnlyMatrixSpan<T> lower, ReadOnlySpan<T> z, MatrixSpan<T> result)
        where T : INumberBase<T>
    {
        using var scratch = new Scratch<T>(z.Length);
        var rest = scratch.Span;
        z.CopyTo(rest);
        for (int j = 0; j < z.Length; j++)
        {
            var (c, s) = Givens<T>.Zeroing(lower[j, j], rest[j], out result[j, j]);
            var below = (j + 1)..;
            FactorRotations.Rotate(
                new Givens<T>(c, -Scalar.Conjugate(s)), rest[below], lower.Column(j)[below], result.Column(j)[below]);
        }
    }

    /// <summary>
    /// S·S* = L·L* − z·z* (Saunders 1972; Stewart 1979). The solution of L·p = z decides the outcome before anything is
    /// written, and the plane rotations that follow cannot fail.
    /// </summary>
    public static int Remove<T>(ReadOnlyMatrixSpan<T> lower, ReadOnlySpan<T> z, MatrixSpan<T> result)
        where T : INumberBase<T>
    {
        int n = z.Length;
        using var scratch = new Scratch<T>(n, 2);
        Span<T> p = scratch.Matrix.Column(0), direction = scratch.Matrix.Column(1);
        z.CopyTo(p);
        Kernels.SolveTriangular(Side.Left, Triangle.Lower, Transposition.None, false, lower, MatrixSpan<T>.OfColumn(p));
        int failure = FirstLostPivot<T>(p, 0, out double margin);
        if (failure < 0 && margin < Definiteness.SafeFraction)
        {
            p.CopyTo(direction);
            var x = MatrixSpan<T>.OfColumn(direction);
            Kernels.SolveTriangular(Side.Left, Triangle.Lower, Transposition.ConjugateTranspose, false, lower, x);
            double envelope = Definiteness.Envelope<T>(lower, direction);
            failure =
                FirstLostPivot<T>(p, Math.Min(Noise<T>() * envelope * envelope, Definiteness.SafeFraction), out _);
        }

        if (failure >= 0) return failure;
        using var rotations = new Scratch<Givens<T>>(n);
        T length = Scalar.FromReal<T>(Math.Sqrt(margin));
        for (int j = n - 1; j >= 0; j--)
        {
            var (c, s) = Givens<T>.Zeroing(length, p[j], out length);
            rotations.Span[j] = new Givens<T>(c, Scalar.Conjugate(s));
        }

        FactorRotations.SweepBackward<T>(rotations.Span, lower, result);
        return -1;
    }

    /// <summary>S·S* = L·L* ± B*·B. The two factors must differ, and the result is spoiled by a failure.</summary>
    public static int Change<T>(ReadOnlyMatrixSpan<T> lower, Matrix<T> rows, bool remove, MatrixSpan<T> result)
        where T : INumberBase<T>
    {
        var extra = (rows.Rows > 1 ? rows.Qr().R : rows).ConjugateTranspose();
        if (remove && rows.Rows == 1) return Remove(lower, extra.Column(0), result);
        for (int j = 0; j < lower.Columns; j++) lower.Column(j)[j..].CopyTo(result.Column(j)[j..]);
        var sweep = Kernels.FactorUpdate<T>(lower.Rows, extra.Columns, remove);
        int failure = sweep.Eliminate(result, extra);
        if (failure >= 0 || !remove || Math.Pow(sweep.CosineProduct, -2) > Definiteness.SafeFraction) return failure;

        var (after, before, index) = Definiteness.WeakestDirection<T>(lower, result);
        return after * after > Math.Min(Noise<T>(), Definiteness.SafeFraction * before * before) ? -1 : index;
    }

    /// <summary>Checks a block of rows against the order of the factor, and returns its largest part.</summary>
    public static double RequireRows<T>(int order, ReadOnlyMatrixSpan<T> rows) where T : INumberBase<T>
    {
        if (rows.Columns != order)
            Require.ThrowShapes("update with", order, order, rows.Rows, rows.Columns, nameof(rows));
        return Scaling.RequireFinite(rows, nameof(rows));
    }

    /// <summary>Checks a vector against the order of the factor, and returns its largest part.</summary>
    public static double RequireVector<T>(int order, ReadOnlySpan<T> z) where T : INumberBase<T>
    {
        if (z.Length != order) Require.ThrowShapes("update with", order, order, z.Length, 1, nameof(z));
        return Scaling.RequireFinite(z, nameof(z));
    }

    public static void RequireInRange<T>(ReadOnlyMatrixSpan<T> lower) where T : INumberBase<T>
    {
        for (int j = 0; j < lower.Columns; j++)
        {
            if (!double.IsFinite(Vectors.MaxPart(lower.Column(j)[j..])))
                throw new OverflowException(
                    $"Column {j} of the new Cholesky factor overflows. The factor is unchanged.");
        }
    }

    // The envelope that this multiplies already grows with the order.
    private static double Noise<T>() => SingularityRule.Noise<T>(order: 0);

    // The leading block of order k + 1 stays definite exactly while |p₀|² + … + |pₖ|² < 1.
    private static int FirstLostPivot<T>(ReadOnlySpan<T> p, double noise, out double margin) where T : INumberBase<T>
    {
        margin = 1;
        for (int k = 0; k < p.Length; k++)
        {
            margin -= Scalar.AbsSquared(p[k]);
            if (!(margin > noise)) return k;
        }

        return -1;
    }
}
