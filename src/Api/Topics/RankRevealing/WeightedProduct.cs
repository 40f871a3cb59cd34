namespace NumLinAlg;

/// <summary>
/// Left*·diag(pivots)·Right, kept in factors; null stands for the identity. There is at least one pivot.
/// </summary>
internal sealed class WeightedProduct<T>(Matrix<T>? left, double[] pivots, Matrix<T>? right) where T : INumberBase<T>
{
    private const double EstimateAccuracy = 1e-3;

    private readonly int _shift = Math.ILogB(pivots.Max());

    /// <summary>The 2-norm times 2^exponent: estimated from below in O(n²) operations, or found in O(n³).</summary>
    public double Norm(bool estimate, int exponent)
    {
        double norm = left is null && right is null ? Weights().Max()
            : estimate ? SingularVectors.Largest<T>(Width(left), new T[Width(right)], EstimateAccuracy, Multiply)
            : Dense().SingularValues()[0];
        return Math.ScaleB(norm, _shift + exponent);
    }

    /// <summary>
    /// Likewise the smallest singular value, estimated from above, when the factors are square triangles.
    /// </summary>
    public double Smallest(bool estimate, int exponent)
    {
        if (left is null && right is null) return Math.ScaleB(pivots.Min(), exponent);

        // Solves with the factors resolve a value that the SVD of their product would lose in rounding.
        double[] values = estimate ? [0] : Dense().SingularValues();
        double smallest = values[^1] > 1000 * Scalar.Eps<T>() * values[0]
            ? values[^1]
            : 1 / SingularVectors.Largest<T>(pivots.Length, new T[pivots.Length], EstimateAccuracy, Solve);
        return Math.ScaleB(smallest, _shift + exponent);
    }

    private int Width(Matrix<T>? factor) => factor?.Columns ?? pivots.Length;

    private double[] Weights() => Array.ConvertAll(pivots, pivot => Math.ScaleB(pivot, -_shift));

    private Matrix<T> Dense()
    {
        double[] weights = Weights();
        var weighted = right?.Clone() ?? Matrix.Identity<T>(weights.Length);
        for (int j = 0; j < weighted.Columns; j++)
        {
            var column = weighted.AsSpan().Column(j);
            for (int i = 0; i < column.Length; i++) column[i] = Scalar.Multiply(column[i], weights[i]);
        }

        return left is null ? weighted : left.ConjugateTranspose() * weighted;
    }

    private void Multiply(ReadOnlySpan<T> x, Span<T> result, bool adjoint)
    {
        var (first, second) = adjoint ? (left, right) : (right, left);
        T[] middle = first is null ? [.. x] : first * x;
        double[] weights = Weights();
        for (int i = 0; i < middle.Length; i++) middle[i] = Scalar.Multiply(middle[i], weights[i]);
        if (second is null) middle.CopyTo(result);
        else Kernels.Multiply<T>(T.One, second, Transposition.ConjugateTranspose, middle, T.Zero, result);
    }

    private void Solve(ReadOnlySpan<T> x, Span<T> result, bool adjoint)
    {
        var (first, second) = adjoint ? (right, left) : (left, right);
        x.CopyTo(result);
        Substitute(first, Transposition.ConjugateTranspose, result);
        double[] weights = Weights();
        for (int i = 0; i < result.Length; i++) result[i] = Scalar.Divide(result[i], weights[i]);
        Substitute(second, Transposition.None, result);

        static void Substitute(Matrix<T>? upper, Transposition form, Span<T> b)
        {
            if (upper is not null)
                Kernels.SolveTriangular<T>(Side.Left, Triangle.Upper, form, false, upper, MatrixSpan<T>.OfColumn(b));
        }
    }
}
