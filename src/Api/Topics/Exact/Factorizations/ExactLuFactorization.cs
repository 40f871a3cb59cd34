namespace NumLinAlg;

/// <summary>
/// The exact LU factorization of an m×n matrix, with r = min(m, n):
/// <c>(L * U)[i, j] == a[RowPermutation[i], ColumnPermutation[j]]</c>.
/// </summary>
public sealed class ExactLuFactorization : ExactFactorization
{
    private readonly Matrix<Rational> _lower, _upper;

    internal ExactLuFactorization(Matrix<Rational> lower, Matrix<Rational> upper, Permutation rows, Permutation columns)
        : base(lower.Rows, upper.Columns)
    {
        (_lower, _upper, RowPermutation, ColumnPermutation) = (lower, upper, rows, columns);
        ZeroPivot = Array.IndexOf(upper.Diagonal(), Rational.Zero);
    }

    /// <summary>The m×r unit lower triangular factor.</summary>
    public Matrix<Rational> L => _lower.Lend();

    /// <summary>The r×n upper triangular factor.</summary>
    public Matrix<Rational> U => _upper.Lend();

    /// <summary>The order in which the rows of A were used.</summary>
    public Permutation RowPermutation { get; }

    /// <summary>The order in which the columns of A were used.</summary>
    public Permutation ColumnPermutation { get; }

    private protected override Rational[] SolveOne(Rational[] b, bool transposed)
    {
        var x = (transposed ? ColumnPermutation : RowPermutation).Apply<Rational>(b);
        if (transposed) Substitute(_upper, Triangle.Upper, transposed, x);
        Substitute(_lower, Triangle.Lower, transposed, x);
        if (!transposed) Substitute(_upper, Triangle.Upper, transposed, x);
        return (transposed ? RowPermutation : ColumnPermutation).Inverse().Apply<Rational>(x);
    }

    private protected override Rational SignedPivotProduct() => _upper.Diagonal()
        .Aggregate((Rational)(RowPermutation.Sign * ColumnPermutation.Sign), (product, pivot) => product * pivot);
}
