namespace NumLinAlg;

/// <summary>The condition numbers of eigenvalues, from the right and left eigenvectors of one Schur form.</summary>
internal static class EigenvalueSensitivity
{
    /// <inheritdoc cref="MatrixExtensions.EigenvalueConditions"/>
    public static double[] Of<T>(Matrix<T> a) where T : INumberBase<T>
    {
        int n = a.Rows;
        if (HermitianGap.Largest<T>(a) == 0) return [.. Enumerable.Repeat(1.0, n)];
        var schur = new SchurForm<T>(a, balance: true);
        Matrix<Complex> form = schur.Form.Convert<Complex>(), right = schur.Q.Convert<Complex>();
        SchurBlock.Standardize<Complex>(form, right);
        Matrix<Complex> adjoint = SchurForm<Complex>.ReversedAdjoint(form);
        Matrix<Complex> left = SchurForm<Complex>.ReversedColumns(right);
        Kernels.SchurEigenvectors<Complex>(form, form.Diagonal(), right);
        Kernels.SchurEigenvectors<Complex>(adjoint, adjoint.Diagonal(), left);
        Scaling.Apply<Complex>(right, schur.RowExponents, null);
        Scaling.Apply<Complex>(left, Scaling.Negated(schur.RowExponents), null);

        var found = new List<(Complex Value, double Condition)>(n);
        for (int k = 0; k < n; k++)
        {
            ReadOnlySpan<Complex> x = right.AsSpan().Column(k), y = left.AsSpan().Column(n - 1 - k);
            double condition = Vectors.Norm2(x) / Scalar.Abs(Vectors.Dot(y, x)) * Vectors.Norm2(y);
            found.Add((Scalar.ScaleB(form[k, k], schur.Exponent), Math.Max(condition, 1)));
        }

        // Sorting would not do: rounding decides the order of eigenvalues whose real parts agree.
        return Array.ConvertAll(a.Eigenvalues(), value =>
        {
            int nearest = Enumerable.Range(0, found.Count).MinBy(k => Scalar.MaxPart(found[k].Value - value));
            double condition = found[nearest].Condition;
            found.RemoveAt(nearest);
            return condition;
        });
    }
}
