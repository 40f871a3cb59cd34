namespace NumLinAlg;

/// <summary>
/// The reduced row echelon form, in short: column Free[j] of the matrix is the combination of its columns Pivots with
/// the weights in column j of Weights.
/// </summary>
internal sealed record Echelon(int[] Pivots, int[] Free, FractionMatrix Weights)
{
    /// <summary>
    /// One null vector for each free column: integers without a common factor, positive in that column.
    /// </summary>
    public Matrix<BigInteger> NullSpace()
    {
        var basis = Matrix.Zeros<BigInteger>(Pivots.Length + Free.Length, Free.Length);
        var d = Weights.Denominator;
        ExactParallel.For(Free.Length, d.GetBitLength(), Pivots.Length, j =>
        {
            var weights = Weights.Numerators.Column(j);
            var common = weights.Aggregate(BigInteger.Abs(d), BigInteger.GreatestCommonDivisor) * d.Sign;
            basis[Free[j], j] = d / common;
            for (int k = 0; k < Pivots.Length; k++) basis[Pivots[k], j] = -weights[k] / common;
        });
        return basis;
    }

    public Matrix<Rational> ToMatrix(int rows)
    {
        var form = Matrix.Zeros<Rational>(rows, Pivots.Length + Free.Length);
        var weights = Weights.ToRational();
        for (int k = 0; k < Pivots.Length; k++)
        {
            form[k, Pivots[k]] = 1;
            for (int j = 0; j < Free.Length; j++) form[k, Free[j]] = weights[k, j];
        }

        return form;
    }
}
