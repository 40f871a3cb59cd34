namespace NumLinAlg;

/// <summary>
/// The exact A = L·Lᵀ = Rᵀ·R of a symmetric positive definite matrix whose Cholesky factor is rational.
/// </summary>
public sealed class ExactCholeskyFactorization : ExactFactorization
{
    private readonly Matrix<Rational> _lower;

    /// <summary>From the factorization of a matrix without pivoting: L = L₀·√D.</summary>
    internal ExactCholeskyFactorization(ExactLdlFactorization ldl)
        : base(ldl.Rows, ldl.Rows)
    {
        ZeroPivot = -1;
        Rational[] pivots = ldl.D.Diagonal();

        // The elimination swaps only to avoid a pivot that is zero.
        for (int k = 0; k < Rows; k++)
        {
            if (ldl.Permutation[k] != k || pivots[k].Sign <= 0) throw NotPositiveDefiniteException.AtPivot(k);
        }

        Rational[] roots = [.. pivots.Select(RootOfPivot)];
        var unit = ldl.L;
        _lower = Matrix.Create(Rows, Rows, (i, j) => unit[i, j] * roots[j]);
    }

    /// <summary>The lower triangular factor, whose diagonal is positive.</summary>
    public Matrix<Rational> L => _lower.Lend();

    /// <summary>The upper triangular factor Lᵀ.</summary>
    public Matrix<Rational> R => _lower.Transpose();

    private protected override Rational[] SolveOne(Rational[] b, bool transposed)
    {
        Substitute(_lower, Triangle.Lower, transposed: false, b);
        Substitute(_lower, Triangle.Lower, transposed: true, b);
        return b;
    }

    private protected override Rational SignedPivotProduct() =>
        _lower.Diagonal().Aggregate(Rational.One, static (product, root) => product * root * root);

    private static Rational RootOfPivot(Rational pivot, int index)
    {
        var root = new Rational(IntegerRoot.Floor(pivot.Numerator), IntegerRoot.Floor(pivot.Denominator));
        return root * root == pivot ? root : throw new ArgumentException(
            $"The Cholesky factor is not rational: pivot {index} is {pivot}, which is not a square. " +
            "Use Ldl(), which is exact and needs no roots, or Convert<double>().");
    }
}
