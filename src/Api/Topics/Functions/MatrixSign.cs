namespace NumLinAlg;

/// <summary>
/// The sign of a finite square matrix, from a Schur form with the left half-plane first (Higham 2008, 5.2).
/// </summary>
internal static class MatrixSign
{
    public static Matrix<T> Of<T>(Matrix<T> a) where T : INumberBase<T>
    {
        var shape = new Shape<T>(a);
        if (shape.IsDiagonal) return Shape<T>.MapDiagonal(a, static z => z.Real == 0 ? throw OnAxis() : OfNumber(z));
        var schur = new SchurFunction<T>(a);
        if (schur.HasEigenvalue(0) || schur.EigenvaluesOn(static z => new(0, z.Imaginary)).Any()) throw OnAxis();
        int left = schur.Eigenvalues.Count(static z => z.Real < 0);
        if (left == 0 || left == a.Rows) return Shape<T>.MapDiagonal(a, _ => left == 0 ? 1 : -1);
        var sign = shape.Impose(schur.Evaluate(OfForm, OfNumber, Gap(schur.Eigenvalues)));
        for (int k = 0; k < a.Rows && (shape.IsUpper || shape.IsLower); k++)
            sign[k, k] = Scalar.Real(a[k, k]) < 0 ? -T.One : T.One;
        return sign;
    }

    private static Complex OfNumber(Complex z) => Math.Sign(z.Real);

    /// <summary>The least distance between eigenvalues in different half-planes.</summary>
    private static double Gap(Complex[] values)
    {
        Complex[] right = Array.FindAll(values, static z => z.Real > 0);
        return values.Where(static z => z.Real < 0).Min(left => right.Min(z => Scalar.Abs1(z - left)));
    }

    /// <summary>
    /// The sign of [T₁₁ T₁₂; 0 T₂₂] is [−I X; 0 I], which commutes with it if T₁₁·X − X·T₂₂ = −2·T₁₂.
    /// </summary>
    private static Matrix<T> OfForm<T>(Matrix<T> form) where T : INumberBase<T>
    {
        bool[] isLeft = Array.ConvertAll(SchurForm<T>.EigenvaluesOf(form), static z => z.Real < 0);
        int left = isLeft.Count(static x => x);
        Matrix<T> t = form.Clone(), z = Matrix.Identity<T>(form.Rows), sign = Matrix.Identity<T>(form.Rows);
        if (!Kernels.ReorderSchur<T>(t, z, isLeft)) throw OnAxis();
        var x = Scalar.FromReal<T>(-2) * t[..left, left..];
        Kernels.SolveSylvester<T>(t[..left, ..left], -t[left.., left..], x);
        x.AsReadOnlySpan().CopyTo(sign[..left, left..]);
        for (int k = 0; k < left; k++) sign[k, k] = -T.One;
        return (z * sign).Multiply(z, rightForm: Transposition.ConjugateTranspose);
    }

    private static ArgumentException OnAxis() =>
        new("The matrix has no sign: to working precision, it has an eigenvalue on the imaginary axis.", "a");
}
