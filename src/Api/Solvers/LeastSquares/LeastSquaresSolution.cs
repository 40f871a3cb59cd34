namespace NumLinAlg;

/// <summary>The figures that come with a least-squares solution. With weights they describe √W·A and √W·b.</summary>
public abstract class LeastSquaresSolution
{
    private readonly Lazy<double> _condition;

    private protected LeastSquaresSolution(int rank, double[] residualNorms, Func<double> condition)
    {
        (Rank, ResidualNorm) = (rank, Vectors.Norm2<double>(residualNorms));
        _condition = new(condition, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The rank that A was taken to have. If it is below the number of columns, x has minimum norm.</summary>
    public int Rank { get; }

    /// <summary>‖b − A·x‖₂, or the Frobenius norm for several right-hand sides.</summary>
    public double ResidualNorm { get; }

    /// <summary>
    /// κ₂ of the part of A that was used, σ₁/σ_Rank, or 1 at rank 0. At full rank the first reading costs O(n³).
    /// </summary>
    public double Condition => _condition.Value;
}

/// <summary>The x that minimises ‖b − A·x‖₂.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class LeastSquaresSolution<T> : LeastSquaresSolution where T : INumberBase<T>
{
    private readonly Matrix<T> _x;

    internal LeastSquaresSolution(LeastSquaresFit<T> fit)
        : base(fit.Rank, fit.ResidualNorms, fit.Condition) => _x = fit.X;

    /// <summary>A copy of the solution.</summary>
    public T[] X => _x.Column(0);
}

/// <summary>The X that minimises the length of each column of B − A·X.</summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class LeastSquaresMatrixSolution<T> : LeastSquaresSolution where T : INumberBase<T>
{
    private readonly Matrix<T> _x;
    private readonly double[] _residualNorms;

    internal LeastSquaresMatrixSolution(LeastSquaresFit<T> fit)
        : base(fit.Rank, fit.ResidualNorms, fit.Condition) => (_x, _residualNorms) = (fit.X, fit.ResidualNorms);

    /// <summary>The solution, one column for each right-hand side.</summary>
    public Matrix<T> X => _x.Lend();

    /// <summary>The length of each column of the residual.</summary>
    public double[] ResidualNorms => [.. _residualNorms];
}
