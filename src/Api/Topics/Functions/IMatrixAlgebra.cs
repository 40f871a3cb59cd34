namespace NumLinAlg;

/// <summary>
/// The arithmetic that a rational function of a square matrix needs. The exponential is written once against it, and
/// runs in working precision, in doubled precision, or together with its derivative. No operation changes its operands.
/// </summary>
internal interface IMatrixAlgebra<TSelf> where TSelf : IMatrixAlgebra<TSelf>
{
    static abstract TSelf operator *(TSelf left, TSelf right);

    /// <summary>constant·I + Σ weights[k]·terms[k], for at least one term.</summary>
    static abstract TSelf Combine(double constant, ReadOnlySpan<double> weights, params ReadOnlySpan<TSelf> terms);

    /// <summary>Factors this matrix, which is well conditioned, and returns the map from B to this⁻¹·B.</summary>
    Func<TSelf, TSelf> Factor();
}
