namespace NumLinAlg;

/// <summary>The solution of a Sylvester or Lyapunov equation.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class EquationSolution<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _x;

    internal EquationSolution(Matrix<T> x, double residual) => (_x, Residual) = (x, residual);

    /// <summary>The solution. That of a Lyapunov equation is exactly Hermitian if Q is Hermitian to rounding.</summary>
    public Matrix<T> X => _x.Lend();

    /// <summary>
    /// By how much X misses the equation, in the Frobenius norm, over the sum of bounds on its terms: for A·X + X·B = C
    /// that is ‖A‖·‖X‖ + ‖X‖·‖B‖ + ‖C‖. It is about eps or less.
    /// </summary>
    public double Residual { get; }
}
