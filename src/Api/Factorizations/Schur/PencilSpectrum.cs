namespace NumLinAlg;

/// <summary>The eigenproblem A·x = λ·B·x of a finite pair, from its generalized Schur form.</summary>
internal static class PencilSpectrum
{
    /// <inheritdoc cref="MatrixExtensions.GeneralizedEigen"/>
    public static GeneralizedEigenSolution Of<T>(Matrix<T> a, Matrix<T> b) where T : INumberBase<T>
    {
        if (PencilBalancing.Of(a, b) is not var (rows, columns)) return Solve(a, b, null);
        Matrix<T> balancedA = a.Clone(), balancedB = b.Clone();
        Scaling.Apply<T>(balancedA, rows, columns);
        Scaling.Apply<T>(balancedB, rows, columns);
        return Solve(balancedA, balancedB, columns);
    }

    /// <summary>
    /// An estimate of 1/κ(A − λ·B) at the best of a few values of λ. It is about eps or less for a singular pair, whose
    /// B must be singular too; so the estimate is made only if an eigenvalue is infinite, and is otherwise 1.
    /// </summary>
    public static double Regularity<T>(PencilForm<T> form) where T : INumberBase<T>
    {
        if (Substitution.FirstZeroPivot<T>(form.R) < 0) return 1;
        double best = 0;
        foreach (double point in (double[])[0.6180339887, -2.7182818285, 0.0141421356])
        {
            var shifted = form.S - Scalar.FromReal<T>(point) * form.R;
            double norm = Math.Max(Norms.One<T>(form.S), Math.Abs(point) * Norms.One<T>(form.R));
            if (norm > 0) best = Math.Max(best, Separation.FromPoint<T>(shifted, 0, norm) / norm);
        }

        return best;
    }

    /// <exception cref="SingularMatrixException">The <see cref="Regularity"/> is at the level of rounding.</exception>
    public static void RequireRegular<T>(double regularity)
    {
        if (regularity <= 2 * Scalar.Eps<T>())
            throw new SingularMatrixException(
                "The pair is singular to working precision: A − λ·B is singular for every λ, so its eigenvalues are " +
                "not determined. A null vector that A and B share is the usual cause.", regularity);
    }

    private static GeneralizedEigenSolution Solve<T>(Matrix<T> a, Matrix<T> b, int[]? columnExponents)
        where T : INumberBase<T>
    {
        var form = new PencilForm<T>(a, b, wantQ: false);
        RequireRegular<T>(Regularity(form));
        var scaled = form.Pencil.Eigenvalues();
        var vectors = PencilVectors.Of(form, columnExponents);
        Complex[] values = Array.ConvertAll(scaled, form.Ratio);
        int[] order = [.. Enumerable.Range(0, a.Rows).OrderBy(k => (values[k].Real, values[k].Imaginary))];
        var sorted = Matrix.Uninitialized<Complex>(a.Rows, a.Rows);
        for (int j = 0; j < order.Length; j++) vectors.AsSpan().Column(order[j]).CopyTo(sorted.AsSpan().Column(j));

        // Only the ratio of α and β matters, so both are lowered if one would overflow.
        int excess = Math.Max(Math.Max(form.ExponentA, form.ExponentB) - (Scalar.MaxExponent<double>() - 24), 0);
        return new(
            [.. order.Select(k => Scalar.ScaleB(scaled[k].Alpha, form.ExponentA - excess))],
            [.. order.Select(k => Math.ScaleB(scaled[k].Beta, form.ExponentB - excess))],
            [.. order.Select(k => values[k])], sorted);
    }
}
