namespace NumLinAlg;

/// <summary>
/// How far a Sylvester equation of Schur forms is from being singular: the least singular value of X ↦ A·X + X·B, or of
/// X ↦ A·X·B − X (Varah 1979). Unlike the distance between eigenvalues, it also exposes a defective eigenvalue that
/// rounding has spread into a ring.
/// </summary>
internal static class Separation
{
    /// <summary>
    /// An upper bound by inverse iteration from a fixed random start. It is within a small factor of the separation
    /// whenever that is at most <paramref name="ofInterest"/>; a larger one costs a single solve.
    /// </summary>
    public static double Estimate<T>(ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, bool discrete, double ofInterest)
        where T : INumberBase<T>
    {
        if (a.IsEmpty || b.IsEmpty) return double.PositiveInfinity;
        var random = new RandomSource(seed: 1);
        var x = Matrix.Uninitialized<T>(a.Rows, b.Rows);
        var entries = x.Memory.Span;
        foreach (ref T entry in entries) entry = Scalar.FromReal<T>(random.NextDouble() - 0.5);

        // A random start has about 1/√length of its norm in the direction that grows most.
        double estimate = Step(a, b, x, discrete);
        if (estimate == 0 || estimate > 1000 * Math.Sqrt(entries.Length) * ofInterest) return estimate;

        // The adjoint equation is one of Schur forms again when its rows and columns are reversed.
        entries.Reverse();
        return Step<T>(SchurForm<T>.ReversedAdjoint(a), SchurForm<T>.ReversedAdjoint(b), x, discrete);
    }

    /// <summary>
    /// The least change in a Schur form that makes a point one of its eigenvalues, estimated as by
    /// <see cref="Estimate"/>.
    /// </summary>
    public static double FromPoint<T>(ReadOnlyMatrixSpan<T> form, Complex point, double ofInterest)
        where T : INumberBase<T>
    {
        T real = Scalar.FromReal<T>(-point.Real), imaginary = Scalar.FromReal<T>(point.Imaginary);
        var negated = Scalar.IsComplex<T>() || point.Imaginary == 0
            ? Matrix.Diagonal<T>([SchurBlock.Narrow<T>(-point)])
            : Matrix.FromRows([real, imaginary], [-imaginary, real]);
        return Estimate<T>(form, negated, discrete: false, ofInterest);
    }

    /// <summary>The largest 2-norm of a column: at most ‖A‖₂, and near it for a Schur form.</summary>
    public static double NormOf<T>(ReadOnlyMatrixSpan<T> form) where T : INumberBase<T>
    {
        double norm = 0;
        for (int j = 0; j < form.Columns; j++) norm = Math.Max(norm, Vectors.Norm2(form.Column(j)));
        return norm;
    }

    private static double Step<T>(ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, Matrix<T> x, bool discrete)
        where T : INumberBase<T>
    {
        var entries = x.Memory.Span;
        Vectors.Divide(entries, Scalar.FromReal<T>(Vectors.Norm2<T>(entries)));
        Kernels.SolveSylvester<T>(a, b, x, discrete);
        double growth = Vectors.Norm2<T>(entries);
        return double.IsFinite(growth) ? 1 / growth : 0;
    }
}
