namespace NumLinAlg;

/// <summary>
/// A matrix with its derivative in one direction. Running an algorithm on these differentiates each of its steps, which
/// for the exponential is the method of Al-Mohy and Higham (2009b).
/// </summary>
internal readonly record struct DualMatrix<TMatrix>(TMatrix Value, TMatrix Derivative)
    : IMatrixAlgebra<DualMatrix<TMatrix>> where TMatrix : IMatrixAlgebra<TMatrix>
{
    public static DualMatrix<TMatrix> operator *(DualMatrix<TMatrix> left, DualMatrix<TMatrix> right) => new(
        left.Value * right.Value,
        TMatrix.Combine(0, [1, 1], left.Value * right.Derivative, left.Derivative * right.Value));

    public static DualMatrix<TMatrix> Combine(
        double constant, ReadOnlySpan<double> weights, params ReadOnlySpan<DualMatrix<TMatrix>> terms)
    {
        TMatrix[] values = new TMatrix[terms.Length], derivatives = new TMatrix[terms.Length];
        for (int k = 0; k < terms.Length; k++) (values[k], derivatives[k]) = terms[k];
        return new(TMatrix.Combine(constant, weights, values), TMatrix.Combine(0, weights, derivatives));
    }

    public Func<DualMatrix<TMatrix>, DualMatrix<TMatrix>> Factor()
    {
        var (solve, derivative) = (Value.Factor(), Derivative);
        return b =>
        {
            var x = solve(b.Value);
            return new(x, solve(TMatrix.Combine(0, [1, -1], b.Derivative, derivative * x)));
        };
    }
}
