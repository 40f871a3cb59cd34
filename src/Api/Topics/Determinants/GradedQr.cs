namespace NumLinAlg;

/// <summary>
/// The triangular factor of a tall matrix, accurate however its rows and columns are scaled. With its rows sorted by
/// size and its columns pivoted, Householder QR perturbs each row only in proportion to itself (Cox and Higham 1998).
/// </summary>
internal static class GradedQr
{
    /// <summary>
    /// R·diag(2^Exponents) has the singular values of the finite matrix A. Its last pivot is zero if the columns of A
    /// are found to be exactly dependent.
    /// </summary>
    public static (Matrix<T> R, int[] Exponents) Factor<T>(Matrix<T> a) where T : INumberBase<T>
    {
        var scaled = new RowScaling<T>(null).Apply(a, SafeRange.Unit, out int[] exponents);
        double[] sizes = [.. Enumerable.Range(0, a.Rows).Select(i => Vectors.MaxPart<T>(scaled.Row(i)))];
        var largestFirst = new Permutation([.. Enumerable.Range(0, a.Rows).OrderByDescending(i => sizes[i])]);
        var qr = largestFirst.ApplyToRows(scaled).PivotedQr();
        var r = qr.R.Clone();
        int last = a.Columns - 1;
        if (last > 0 && IsInDoubt(r, a.Rows) && ExactDependence.HasDependentColumns(a)) r[last, last] = T.Zero;
        return (r, qr.ColumnPermutation.Apply<int>(exponents));
    }

    // The first pivot is the length of the longest column, and each entry of R is a sum over all the rows.
    private static bool IsInDoubt<T>(Matrix<T> r, int rows) where T : INumberBase<T> =>
        Substitution.FirstZeroPivot<T>(r) >= 0 || SingularityRule.IsInDoubt(
            r.Rows, Scalar.Abs(r[0, 0]) * Math.Sqrt(rows), TriangularCondition.Solver(r, Triangle.Upper));
}
