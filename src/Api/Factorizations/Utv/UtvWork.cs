namespace NumLinAlg;

/// <summary>
/// A = 2^Exponent·U·R·V* while it is being changed by plane rotations (Stewart 1992). R is upper triangular and of
/// norm near 1 or below, and its columns after the first <see cref="Rank"/> are negligible.
/// </summary>
internal sealed partial class UtvWork<T> where T : INumberBase<T>
{
    private readonly double? _tolerance;

    // In the units of R: its greatest norm so far, the rounding errors summed as a random walk, and the most that was
    // added to make a removal possible.
    private double _peak, _drift, _repair;
    private bool _isUpdated, _isDowndated;

    public UtvWork(Matrix<T> a, double? tolerance, bool keepLeft)
    {
        // Two pivoted QR factorizations, one from each side, leave a diagonal close to the singular values (Stewart
        // 1999).
        var first = Scaling.ModerateCopy<T>(a, nameof(a), out int exponent).ConjugateTranspose().PivotedQr();
        var second = first.ColumnPermutation.Inverse().ApplyToRows(first.R.ConjugateTranspose()).PivotedQr();
        int order = second.Columns;
        (Rows, Exponent, _tolerance) = (a.Rows, exponent, tolerance);
        U = keepLeft ? second.Q.Clone() : null;
        R = Resized(second.R, keepLeft ? order : a.Columns, a.Columns);
        V = first.FullQ();
        second.ColumnPermutation.ApplyToColumns(V[.., ..order]).AsReadOnlySpan().CopyTo(V[.., ..order]);
        AccountForRounding();
        Rank = RankRule.Count(RankRule.Pivots<T>(R, order), Tolerance);
        Settle();
    }

    /// <summary>m×min(m, n), if it is kept.</summary>
    public Matrix<T>? U { get; private set; }

    /// <summary>min(m, n)×n when U is kept, and otherwise n×n.</summary>
    public Matrix<T> R { get; private set; }

    public Matrix<T> V { get; private set; }

    public int Rows { get; private set; }

    public int Columns => V.Rows;

    public int Rank { get; private set; }

    public int Exponent { get; private set; }

    /// <summary>How far updates may have moved the singular values of R.</summary>
    public double Noise => _isDowndated ? DowndateNoise + 2 * _repair : _isUpdated ? 2 * _drift : 0;

    private double Tolerance => Require.Tolerance<T>(_tolerance, Rows, Columns);

    // Without U, a removal is as accurate as R*·R, in which an error e hides singular values below √e.
    private double DowndateNoise => Math.Sqrt(8 * _drift * _peak);

    /// <summary>A copy to update. Updates replace U and R, and rotate V in place.</summary>
    public UtvWork<T> Copy()
    {
        var copy = (UtvWork<T>)MemberwiseClone();
        (copy.V, copy._isUpdated) = (V.Clone(), true);
        return copy;
    }

    private static Matrix<T> Resized(Matrix<T> a, int rows, int columns)
    {
        var result = Matrix.Zeros<T>(rows, columns);
        (rows, columns) = (Math.Min(rows, a.Rows), Math.Min(columns, a.Columns));
        a.AsReadOnlySpan()[..rows, ..columns].CopyTo(result.AsSpan()[..rows, ..columns]);
        return result;
    }

    private void AccountForRounding()
    {
        double norm = Norms.Frobenius<T>(R);
        _drift = Scalar.Hypot(_drift, Scalar.Eps<T>() * norm);
        _peak = Math.Max(_peak, norm);
        if (_peak > 0) ChangeExponent(Exponent + Math.ILogB(_peak));
    }

    private void ChangeExponent(int exponent)
    {
        int shift = Exponent - exponent;
        Scaling.Apply<T>(R, shift);
        (_peak, _drift, _repair) = (Math.ScaleB(_peak, shift), Math.ScaleB(_drift, shift), Math.ScaleB(_repair, shift));
        Exponent = exponent;
    }

    /// <summary>
    /// Moves directions between the two blocks of columns until each is on its side of the threshold.
    /// </summary>
    private void Settle()
    {
        var x = new T[Columns];
        double norm = Tolerance * _peak <= Noise ? 0 : SingularVectors.Largest<T>(R, x, 0.01);
        double threshold = Math.Max(RankRule.Threshold(Tolerance, norm), Noise);
        int most = Math.Min(Rows, Columns);

        // The leading block may pass the number of rows here, since its first columns need not be the best.
        for (; Rank < Columns && Norms.Frobenius<T>(R[.., Rank..]) > threshold; Rank++)
        {
            if (SingularVectors.Largest(R[.., Rank..], x.AsSpan(Rank), 1e-3) <= threshold) break;
            Blocks.Conjugate(MatrixSpan<T>.OfColumn(x));
            GatherAtRank(x);
        }

        for (; Rank > 0; Rank--)
        {
            var leading = (Rank > R.Rows ? Resized(R, Rank, Rank) : R).AsReadOnlySpan()[..Rank, ..Rank];
            var direction = x.AsSpan(..Rank);
            double least = SingularVectors.Smallest(leading, direction, 0.03);
            if (least < 4 * threshold && least > threshold / 100)
                least = SingularVectors.Smallest(leading, direction, 1e-4);
            if (least > threshold && Rank <= most && Substitution.FirstZeroPivot(leading) < 0) break;
            Blocks.Conjugate(MatrixSpan<T>.OfColumn(direction));
            var rotations = new RowRotations<T>(R, U);
            for (int j = 0; j < Rank - 1; j++) MergeColumns(rotations, direction, j, j + 1);
            rotations.Finish();
        }
    }

    /// <summary>
    /// Changes basis among the negligible columns so that a row has a part in only the first of them.
    /// </summary>
    private void GatherAtRank(Span<T> row)
    {
        var rotations = new RowRotations<T>(R, U);
        for (int j = Columns - 1; j > Rank; j--) MergeColumns(rotations, row, j, j - 1);
        rotations.Finish();
    }

    /// <summary>Rotates two neighbouring columns to move one entry of a row into the other, and mends R.</summary>
    private void MergeColumns(RowRotations<T> rotations, Span<T> row, int from, int into)
    {
        if (T.IsZero(row[from])) return;
        var rotation = Givens<T>.Zeroing(row[into], row[from], out row[into]);
        row[from] = T.Zero;
        int left = Math.Min(from, into), height = Math.Min(left + 2, R.Rows);
        rotation.Apply(rotations.Column(into)[..height], rotations.Column(from)[..height]);
        rotation.Apply(V.AsSpan().Column(into), V.AsSpan().Column(from));
        if (left + 1 < R.Rows) rotations.Eliminate(left + 1, left);
    }
}
