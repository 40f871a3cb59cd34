namespace NumLinAlg;

/// <summary>The stabilizing solution of an algebraic Riccati equation, with the feedback that it defines.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class RiccatiSolution<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _x, _gain;

    internal RiccatiSolution(Matrix<T> x, Matrix<T> gain, double residual) =>
        (_x, _gain, Residual) = (x, gain, residual);

    /// <summary>The n×n solution, exactly Hermitian. The least cost from a state x is x*·X·x.</summary>
    public Matrix<T> X => _x.Lend();

    /// <summary>
    /// The m×n matrix K for which the input u = −K·x is optimal and A − B·K is stable: R⁻¹·B*·X in continuous time, and
    /// (R + B*·X·B)⁻¹·B*·X·A in discrete time.
    /// </summary>
    public Matrix<T> Gain => _gain.Lend();

    /// <summary>
    /// By how much X misses the equation, in the Frobenius norm, over the sum of the norms of its terms, with ‖A‖·‖X‖
    /// for A*·X and ‖A‖²·‖X‖ for A*·X·A. It is about eps, unless the equation is ill conditioned.
    /// </summary>
    public double Residual { get; }
}
