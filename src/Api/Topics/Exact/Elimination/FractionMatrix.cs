namespace NumLinAlg;

/// <summary>A rational matrix as integers over one nonzero denominator, not always in lowest terms.</summary>
internal sealed record FractionMatrix(Matrix<BigInteger> Numerators, BigInteger Denominator)
{
    public static FractionMatrix Of(Matrix<Rational> a)
    {
        ArgumentNullException.ThrowIfNull(a);
        var common = BigInteger.One;
        for (int j = 0; j < a.Columns; j++) common = IntegerMatrix.CommonDenominator(a.Column(j), common);
        return new(IntegerMatrix.ScaleRows(a, [.. Enumerable.Repeat(common, a.Rows)]), common);
    }

    public Matrix<Rational> ToRational() => ExactParallel.Create(
        Numerators.Rows, Numerators.Columns, Denominator.GetBitLength(),
        (i, j) => new Rational(Numerators[i, j], Denominator));
}
