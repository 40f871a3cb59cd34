namespace NumLinAlg;

/// <summary>
/// A = 2^exponent·U·L·V* while it is being changed by plane rotations (Stewart 1993). It is held as A* = V·R·U* with
/// R = L*, so that the rows of L lie along memory. The columns of R after the first <see cref="Rank"/> are negligible.
/// </summary>
internal sealed class UlvWork<T> where T : INumberBase<T>
{
    private readonly double? _tolerance;
    private Matrix<T> _r;
    private int _exponent;

    public UlvWork(Matrix<T> a, double? tolerance, bool keepLeft)
    {
        // A·Π = Q·R₁, and then (R₁·Π*)*·P = V·R (Stewart 1999).
        var first = Scaling.ModerateCopy<T>(a, nameof(a), out _exponent).PivotedQr();
        var second = first.ColumnPermutation.Inverse().ApplyToRows(first.R.ConjugateTranspose()).PivotedQr();
        int order = second.Columns;
        (Rows, _tolerance) = (a.Rows, tolerance);
        U = keepLeft ? second.ColumnPermutation.ApplyToColumns(first.Q) : null;
        V = second.FullQ();
        _r = Matrix.Zeros<T>(a.Columns, order);
        second.R.AsReadOnlySpan().CopyTo(_r[..order, ..]);
        _exponent += Scaling.IntoRange<T>(_r, SafeRange.Unit);
        Rank = RankRule.Count(RankRule.Pivots<T>(_r, order), Tolerance);
        Settle();
    }

    /// <summary>m×min(m, n), if it is kept.</summary>
    public Matrix<T>? U { get; private set; }

    public Matrix<T> V { get; private set; }

    public int Rows { get; private set; }

    public int Rank { get; private set; }

    // Each update adds rounding errors, which the smallest matrices would otherwise take for rank.
    private double Tolerance => Require.Tolerance<T>(_tolerance, Math.Max(Rows, 8), V.Rows);

    public Matrix<T> FormL()
    {
        var l = _r.ConjugateTranspose();
        Scaling.Apply<T>(l, _exponent);
        return l;
    }

    /// <summary>A copy with one more row, whose largest entry is given.</summary>
    public UlvWork<T> WithRow(ReadOnlySpan<T> row, double largest)
    {
        var next = (UlvWork<T>)MemberwiseClone();
        next.V = V.Clone();
        next.InsertAtRank(row, largest);
        next.GatherNewRow();
        if (next._r.Columns > V.Rows) next.AbsorbLastColumn();
        next.Rank = Math.Min(Rank + 1, next._r.Columns);
        next.Settle();
        return next;
    }

    /// <summary>A copy with an empty column at <paramref name="index"/>, and perhaps more rows.</summary>
    private static Matrix<T> WithGap(Matrix<T> a, int rows, int index)
    {
        var result = Matrix.Zeros<T>(rows, a.Columns + 1);
        a.AsReadOnlySpan()[.., ..index].CopyTo(result[..a.Rows, ..index]);
        a.AsReadOnlySpan()[.., index..].CopyTo(result[..a.Rows, (index + 1)..]);
        return result;
    }

    /// <summary>Makes V*·row* the column of R that follows the large ones.</summary>
    private void InsertAtRank(ReadOnlySpan<T> row, double largest)
    {
        _r = WithGap(_r, _r.Rows, Rank);
        if (largest > 0 && (Math.ILogB(largest) > _exponent || Norms.MaxPart<T>(_r) == 0))
        {
            Scaling.Apply<T>(_r, _exponent - Math.ILogB(largest));
            _exponent = Math.ILogB(largest);
        }

        T[] column = [.. row.ToArray().Select(entry => Scalar.ScaleB(Scalar.Conjugate(entry), -_exponent))];
        Kernels.Multiply<T>(T.One, V, Transposition.ConjugateTranspose, column, T.Zero, _r.AsSpan().Column(Rank));
        Rows++;
        if (U is null) return;
        U = WithGap(U, Rows, Rank);
        U[Rows - 1, Rank] = T.One;
    }

    /// <summary>
    /// Zeroes the new column below the diagonal, from the bottom up. The small columns have moved right by one, so what
    /// this fills in lands on their diagonal.
    /// </summary>
    private void GatherNewRow()
    {
        var column = _r.AsSpan().Column(Rank);
        var rotations = new RowRotations<T>(_r, V);
        for (int i = column.Length - 1; i > Rank; i--)
        {
            rotations.Add(Givens<T>.Zeroing(column[i - 1], column[i], out column[i - 1]), i - 1, i, start: i);
            column[i] = T.Zero;
        }

        rotations.Finish();
    }

    /// <summary>Rotates column n of R into the others, from the right, and drops it.</summary>
    private void AbsorbLastColumn()
    {
        int last = _r.Rows;
        var r = _r.AsSpan();
        for (int j = last - 1; j >= 0; j--)
        {
            var rotation = Givens<T>.Zeroing(r[j, j], r[j, last], out r[j, j]);
            rotation.Apply(r.Column(j)[..j], r.Column(last)[..j]);
            if (U is not null) rotation.Apply(U.AsSpan().Column(j), U.AsSpan().Column(last));
        }

        (_r, U) = (_r[.., ..last], U?[.., ..last]);
    }

    /// <summary>Moves each direction whose singular value is below the threshold behind the leading block.</summary>
    private void Settle()
    {
        if (_r.IsEmpty) return;
        var x = new T[_r.Columns];
        double threshold = RankRule.Threshold(Tolerance, SingularVectors.Largest<T>(_r, x, 0.01));

        // Many negligible rows can add up to one that is not. All directions are then sorted afresh.
        var small = _r[.., Rank..];
        if (Norms.Frobenius<T>(small) > threshold && SingularVectors.Largest(small, x.AsSpan(Rank), 1e-3) > threshold)
            Rank = _r.Columns;

        for (; Rank > 0; Rank--)
        {
            var leading = _r.AsReadOnlySpan()[..Rank, ..Rank];
            var direction = x.AsSpan(..Rank);
            double least = SingularVectors.Smallest(leading, direction, 1e-3);
            if (least > threshold && Substitution.FirstZeroPivot(leading) < 0) break;
            MoveToEnd(direction);
        }
    }

    /// <summary>
    /// Rotates the leading columns of R so that the last of them is R·direction, and mends the triangle.
    /// </summary>
    private void MoveToEnd(Span<T> direction)
    {
        Blocks.Conjugate(MatrixSpan<T>.OfColumn(direction));
        var rotations = new RowRotations<T>(_r, V);
        for (int j = 0; j < direction.Length - 1; j++)
        {
            var rotation = Givens<T>.Zeroing(direction[j + 1], direction[j], out direction[j + 1]);
            rotation.Apply(rotations.Column(j + 1)[..(j + 2)], rotations.Column(j)[..(j + 2)]);
            if (U is not null) rotation.Apply(U.AsSpan().Column(j + 1), U.AsSpan().Column(j));
            rotations.Eliminate(j + 1, j);
        }

        rotations.Finish();
    }
}
