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

    private static GeneralizedEigenSolution Solve<T>(Matrix<T> a, Matrix<T> b, int[]? columnExponents)
        where T : INumberBase<T>
    {
        var form = new PencilForm<T>(a, b, wantQ: false);
        form.RequireRegular();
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
