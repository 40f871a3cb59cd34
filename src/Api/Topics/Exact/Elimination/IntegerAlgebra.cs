namespace NumLinAlg;

/// <summary>
/// The exact methods on checked integer matrices: each picks fraction-free or modular elimination by size.
/// </summary>
internal static class IntegerAlgebra
{
    public static BigInteger Determinant(Matrix<BigInteger> a) =>
        ModularElimination.Pays(a) ? ModularElimination.Determinant(a) : FractionFree.Determinant(a);

    public static BigInteger Determinant(Matrix<BigInteger> a, DeterminantMethod method) => method switch
    {
        DeterminantMethod.Modular when ModularElimination.Fits(a) => ModularElimination.Determinant(a),
        DeterminantMethod.Laplace => Expansions.Laplace(a),
        DeterminantMethod.Permutations => Expansions.SumOverPermutations(a),
        _ => FractionFree.Determinant(a),
    };

    public static Echelon Echelon(Matrix<BigInteger> a) =>
        ModularElimination.Pays(a) ? ModularElimination.Echelon(a) : FractionFree.Echelon(a);

    public static int Rank(Matrix<BigInteger> a)
    {
        if (!ModularElimination.Pays(a)) return FractionFree.Rank(a);

        // The proof costs a solve for each dependent column, and a tall matrix has the fewer of those.
        return ModularElimination.Echelon(a.Rows >= a.Columns ? a : a.Transpose()).Pivots.Length;
    }

    public static FractionMatrix Solve(Matrix<BigInteger> a, Matrix<BigInteger> b) =>
        TrySolve(a, b) ?? throw Singular();

    /// <summary>A⁻¹·B for a rational B. Its denominators are kept out of A, whose size decides the cost.</summary>
    public static Matrix<Rational> Solve(Matrix<BigInteger> a, Matrix<Rational> b)
    {
        var right = FractionMatrix.Of(b);
        var x = Solve(a, right.Numerators);
        return (x with { Denominator = x.Denominator * right.Denominator }).ToRational();
    }

    public static SingularMatrixException Singular(int? zeroPivot = null) => new(
        "The matrix is exactly singular. NullSpace and ReducedEchelonForm describe the solutions of a singular system.",
        index: zeroPivot);

    public static Matrix<BigInteger> Adjugate(Matrix<BigInteger> a)
    {
        int n = a.Rows;
        if (TrySolve(a, Matrix.Identity<BigInteger>(n)) is var (y, denominator))
        {
            var determinant = Determinant(a);
            return ExactParallel.Create(
                n, n, denominator.GetBitLength(), (i, j) => y[i, j] * determinant / denominator);
        }

        // At rank n − 1 the adjugate is a multiple of x·yᵀ for the two null vectors, and one cofactor fixes which.
        var columns = Echelon(a);
        if (columns.Free.Length > 1) return Matrix.Zeros<BigInteger>(n, n);
        var rows = Echelon(a.Transpose());
        BigInteger[] right = columns.NullSpace().Column(0), left = rows.NullSpace().Column(0);
        var (row, column) = (rows.Free[0], columns.Free[0]);
        var minor = Determinant(IntegerMatrix.Select(a, rows.Pivots, columns.Pivots));
        var multiple = ((row + column) % 2 == 0 ? minor : -minor) / (right[column] * left[row]);
        return ExactParallel.Create(n, n, minor.GetBitLength(), (i, j) => multiple * right[i] * left[j]);
    }

    private static FractionMatrix? TrySolve(Matrix<BigInteger> a, Matrix<BigInteger> b) =>
        ModularElimination.Pays(a) && ModularElimination.Fits(b)
            ? ModularElimination.Solve(a, b)
            : FractionFree.Solve(a, b);
}
