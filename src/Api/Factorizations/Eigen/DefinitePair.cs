namespace NumLinAlg;

/// <summary>With B = L·L*, A·x = λ·B·x is the Hermitian problem C·y = λ·y for C = L⁻¹·A·L⁻* and y = L*·x.</summary>
internal static class DefinitePair
{
    /// <summary>The eigenvalues. <paramref name="vectors"/> is meaningful only if vectors are wanted.</summary>
    public static double[] Solve<T>(
        Matrix<T> a, Matrix<T> b, Triangle? triangle, bool wantVectors, out Matrix<T> vectors)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(b);
        var c = vectors = Symmetry.HermitianCopy(a, triangle);
        if (b.Rows != a.Rows || b.Columns != a.Columns)
            Require.ThrowShapes("pair", a.Rows, a.Columns, b.Rows, b.Columns, nameof(b));
        var lower = CholeskyFactor(b, triangle);

        // Scaling B to a diagonal near 1, and then A to entries near 1, keeps C in range when the eigenvalues are.
        int[] rows = [.. b.Diagonal().Select(static entry => -Scalar.Exponent(entry) / 2)];
        int exponent = TopExponent<T>(c, rows);
        Scaling.Apply<T>(lower, rows, null);
        Scaling.Apply<T>(c, rows, rows, -exponent);
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Lower, Transposition.None, false, lower, c);
        Kernels.SolveTriangular<T>(Side.Right, Triangle.Lower, Transposition.ConjugateTranspose, false, lower, c);
        if (!double.IsFinite(Norms.MaxPart<T>(c)))
            throw new SingularMatrixException("The matrix B is so nearly singular that the eigenvalues overflow.");

        Blocks.MakeHermitian<T>(c, Triangle.Lower);
        double[] values = HermitianSpectrum.Of<T>(c, wantVectors, exponent);
        if (!wantVectors) return values;
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Lower, Transposition.ConjugateTranspose, false, lower, c);
        Scaling.Apply<T>(c, rows, null);
        return values;
    }

    private static Matrix<T> CholeskyFactor<T>(Matrix<T> b, Triangle? triangle) where T : INumberBase<T>
    {
        try
        {
            return MatrixExtensions.FactorCholesky(b, triangle, alwaysJudge: true, out int failure, default)?.L
                ?? throw new NotPositiveDefiniteException(
                    $"The matrix B is not positive definite: the pivot at index {failure} is not positive.", failure);
        }
        catch (ArgumentException fault)
        {
            string cause = fault.Message.Split(" (Parameter")[0];
            throw new ArgumentException($"In the matrix B: {cause}", nameof(b), fault);
        }
    }

    private static int TopExponent<T>(ReadOnlyMatrixSpan<T> a, int[] rows) where T : INumberBase<T>
    {
        int top = int.MinValue;
        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = j; i < a.Rows; i++)
            {
                if (!T.IsZero(a[i, j])) top = Math.Max(top, Scalar.Exponent(a[i, j]) + rows[i] + rows[j]);
            }
        }

        return top == int.MinValue ? 0 : top;
    }
}
