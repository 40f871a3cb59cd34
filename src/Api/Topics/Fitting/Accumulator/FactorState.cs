namespace NumLinAlg;

/// <summary>
/// All that is kept of any number of rows of data, whose last column is the response. R is the triangular factor of the
/// rows √w·[1, x − Origin], with column j of x divided by 2^Exponents[j] and √w by 2^WeightExponent.
/// </summary>
/// <remarks>
/// The origin stays near the mean, so the row of R for the ones holds only what is left of the means, and the triangle
/// below it is the factor of the centred data. Nothing cancels, however large the mean is beside the spread.
/// </remarks>
internal sealed record FactorState<T>(long Rows, int[] Exponents, int WeightExponent, T[] Origin, Matrix<T> R)
    where T : INumberBase<T>
{
    /// <summary>Below the exponent of every number; it stands for a column that has been zero so far.</summary>
    public const int LeastExponent = -1075;

    /// <summary>The root of the scaled sum of the weights.</summary>
    public double RootOfWeight => Scalar.Abs(R[0, 0]);

    public static FactorState<T> Empty(int columns) => new(
        0, [.. Enumerable.Repeat(LeastExponent, columns)], LeastExponent, new T[columns],
        Matrix.Zeros<T>(columns + 1, columns + 1));

    /// <summary>A copy of the same data in units that are at least as large as these.</summary>
    public FactorState<T> InUnits(int[] exponents, int weightExponent)
    {
        int[] shifts = [.. Exponents.Zip(exponents, static (own, other) => Math.Min(own - other, 0))];
        int weightShift = Math.Min(WeightExponent - weightExponent, 0);
        var r = R.Clone();
        Scaling.Apply<T>(r, null, [0, .. shifts], weightShift);
        return new(
            Rows, [.. Exponents.Zip(exponents, Math.Max)], WeightExponent - weightShift,
            [.. Origin.Zip(shifts, Scalar.ScaleB)], r);
    }

    /// <summary>Moves the origin of one column, in place.</summary>
    public void MoveOrigin(int column, T origin)
    {
        R[0, column + 1] += R[0, 0] * (Origin[column] - origin);
        Origin[column] = origin;
    }

    /// <summary>
    /// The origin for this data joined with other rows, given their mean and the root of their weight.
    /// </summary>
    public T JointOrigin(int column, T otherMean, double otherRoot)
    {
        if (RootOfWeight == 0) return otherMean;
        double share = otherRoot / Scalar.Hypot(RootOfWeight, otherRoot);
        return share > 0.7
            ? otherMean + Scalar.Multiply(Origin[column] - otherMean, 1 - share * share)
            : Origin[column] + Scalar.Multiply(otherMean - Origin[column], share * share);
    }

    /// <summary>The factor of √w·[1, x], without the origin, and in the units of x over 2^Exponents.</summary>
    public Matrix<T> Uncentred()
    {
        var r = R.Clone();
        for (int j = 0; j < Origin.Length; j++) r[0, j + 1] += R[0, 0] * Origin[j];
        return r;
    }
}
