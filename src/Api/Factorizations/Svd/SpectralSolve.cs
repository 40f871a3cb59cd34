namespace NumLinAlg;

/// <summary>
/// What the SVD and the Hermitian eigendecomposition share: a real diagonal between orthonormal factors.
/// </summary>
internal static class SpectralSolve
{
    /// <summary>
    /// X ← To·diag(values)⁻¹·From*·B, using as many leading columns of each factor as there are values.
    /// </summary>
    public static void Run<T>(
        ReadOnlyMatrixSpan<T> from, ReadOnlySpan<double> values, ReadOnlyMatrixSpan<T> to,
        ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x) where T : INumberBase<T>
    {
        int rank = values.Length;
        using var scratch = new Scratch<T>(rank, b.Columns);
        var weights = scratch.Matrix;
        Kernels.Multiply(
            T.One, from[.., ..rank], Transposition.ConjugateTranspose, b, Transposition.None, T.Zero, weights);
        for (int j = 0; j < weights.Columns; j++)
        {
            var column = weights.Column(j);
            for (int i = 0; i < rank; i++) column[i] = Scalar.Divide(column[i], values[i]);
        }

        Kernels.Multiply<T>(T.One, to[.., ..rank], Transposition.None, weights, Transposition.None, T.Zero, x);
    }

    public static ScaledProduct<T> Product<T>(double[] values) where T : INumberBase<T> =>
        values.Aggregate(ScaledProduct<T>.One, static (product, value) => product * Scalar.FromReal<T>(value));
}
