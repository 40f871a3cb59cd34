namespace NumLinAlg;

/// <summary>An iteration reached its cap without converging, and no other method was left to try.</summary>
public sealed class ConvergenceException : ArithmeticException
{
    internal ConvergenceException(string message)
        : base(message)
    {
    }
}
