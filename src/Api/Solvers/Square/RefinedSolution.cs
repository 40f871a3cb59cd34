namespace NumLinAlg;

/// <summary>
/// How far a refined solution can be trusted. With several right-hand sides, the figures of the worst.
/// </summary>
public abstract class RefinedSolution
{
    private protected RefinedSolution(double reciprocalCondition, SolutionQuality[] columns)
    {
        (ReciprocalCondition, Converged) = (reciprocalCondition, true);
        foreach (var column in columns)
        {
            ForwardErrorBound = Math.Max(ForwardErrorBound, column.ForwardErrorBound);
            BackwardError = Math.Max(BackwardError, column.BackwardError);
            Converged &= column.Converged;
        }
    }

    /// <summary>An estimate of 1/κ₁ for A after its rows and columns have been equilibrated.</summary>
    public double ReciprocalCondition { get; }

    /// <summary>
    /// A bound on ‖x − x̂‖∞/‖x‖∞, where x is the exact solution for the A and b given and x̂ the computed one. It is +∞
    /// when A is too close to singular for any digit to be vouched for.
    /// </summary>
    public double ForwardErrorBound { get; }

    /// <summary>
    /// The least relative change to the entries of A and b that makes x̂ exact: max |b − A·x̂|ᵢ/(|A|·|x̂| + |b|)ᵢ. A
    /// row whose denominator is mere rounding noise is measured against the size of the whole row.
    /// </summary>
    public double BackwardError { get; }

    /// <summary>Whether refinement reached working precision, so that x̂ is right to a few units of roundoff.</summary>
    public bool Converged { get; }
}

/// <summary>The refined solution of A·x = b.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class RefinedSolution<T> : RefinedSolution where T : INumberBase<T>
{
    private readonly Matrix<T> _x;

    internal RefinedSolution(Matrix<T> x, double reciprocalCondition, SolutionQuality[] columns)
        : base(reciprocalCondition, columns) => _x = x;

    /// <summary>A copy of the solution.</summary>
    public T[] X => _x.Column(0);
}

/// <summary>The refined solution of A·X = B.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class RefinedMatrixSolution<T> : RefinedSolution where T : INumberBase<T>
{
    private readonly Matrix<T> _x;
    private readonly SolutionQuality[] _columns;

    internal RefinedMatrixSolution(Matrix<T> x, double reciprocalCondition, SolutionQuality[] columns)
        : base(reciprocalCondition, columns) => (_x, _columns) = (x, columns);

    /// <summary>The solution, one column for each right-hand side.</summary>
    public Matrix<T> X => _x.Lend();

    /// <summary>The <see cref="RefinedSolution.ForwardErrorBound"/> of each column.</summary>
    public double[] ForwardErrorBounds => Array.ConvertAll(_columns, static column => column.ForwardErrorBound);

    /// <summary>The <see cref="RefinedSolution.BackwardError"/> of each column.</summary>
    public double[] BackwardErrors => Array.ConvertAll(_columns, static column => column.BackwardError);
}
