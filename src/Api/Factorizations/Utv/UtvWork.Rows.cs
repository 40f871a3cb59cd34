namespace NumLinAlg;

internal sealed partial class UtvWork<T>
{
    public void AddRow(ReadOnlySpan<T> row, double largest)
    {
        R = Resized(R, R.Rows + 1, Columns);
        if (largest > 0 && (_peak == 0 || Math.ILogB(largest) > Exponent)) ChangeExponent(Math.ILogB(largest));
        var rotated = InBasis(row);
        if (U is not null)
        {
            U = Resized(U, Rows + 1, R.Rows);
            U[Rows, R.Rows - 1] = T.One;
        }

        GatherAtRank(rotated);
        Absorb(rotated);
        if (R.Rows > Columns) (R, U) = (R[..Columns, ..], U?[.., ..Columns]);
        Rows++;
        Rank = Math.Min(Rank + 1, R.Rows);
        AccountForRounding();
        Settle();
    }

    public void RemoveRowAt(int index)
    {
        var left = Resized(U!, Rows, Math.Min(Rows, R.Rows + 1));
        if (left.Columns > R.Rows) Complete(left, index);
        R = Resized(R, left.Columns, Columns);
        Expel(left, index);
        U = Matrix.Uninitialized<T>(Rows, R.Rows);
        left.AsReadOnlySpan()[..index, 1..].CopyTo(U.AsSpan()[..index, ..]);
        left.AsReadOnlySpan()[(index + 1).., 1..].CopyTo(U.AsSpan()[index.., ..]);
        Settle();
    }

    /// <summary>
    /// Downdating after Saunders (1972): the row of U that is missing is q* for the q with R*·q = (row·V)*.
    /// </summary>
    public void RemoveRow(ReadOnlySpan<T> row)
    {
        (U, R, _isDowndated) = (null, Resized(R, Columns + 1, Columns), true);
        var target = InBasis(row);
        Blocks.Conjugate(MatrixSpan<T>.OfColumn(target));
        if (!(Vectors.Norm2<T>(target) <= 2 * _peak) || (_peak == 0 && Vectors.MaxPart(row) > 0)) throw NotARow(0);

        var q = new T[Columns + 1];
        double length = _peak == 0 ? 0 : SolveWithinUnitBall(target, q.AsSpan(..Columns));
        Vectors.Scale<T>(Scalar.FromReal<T>(length), q);
        q[Columns] = Scalar.FromReal<T>(Math.Sqrt((1 - length) * (1 + length)));
        Blocks.Conjugate(MatrixSpan<T>.OfColumn(q));
        Expel(Matrix.Wrap<T>(q, 1, q.Length), 0);
        Settle();
    }

    private static NotPositiveDefiniteException NotARow(int index) =>
        new("The row cannot be removed: A*·A − row*·row is not positive semidefinite, so it is not a row of A.", index);

    /// <summary>
    /// Fills the last column with a unit vector orthogonal to the others that gives the row unit length.
    /// </summary>
    private static void Complete(Matrix<T> left, int index)
    {
        if (TryComplete(left, index)) return;

        // The row has unit length already, so any new direction will do; the shortest row promises one.
        var squares = new double[left.Rows];
        RowSquares.Add<T>(left[.., ..^1], 1, 1, squares);
        squares[index] = double.PositiveInfinity;
        TryComplete(left, Array.IndexOf(squares, squares.Min()));
    }

    private static bool TryComplete(MatrixSpan<T> left, int index)
    {
        var u = left.Column(left.Columns - 1);
        u.Clear();
        u[index] = T.One;
        return SingularVectors.Orthonormalize<T>(left[.., ..^1], u).IsOrthogonal;
    }

    /// <summary>row·V, in the units of R.</summary>
    private T[] InBasis(ReadOnlySpan<T> row)
    {
        T[] scaled = [.. row], rotated = new T[Columns];
        Vectors.ScaleB<T>(scaled, -Exponent);
        Kernels.Multiply<T>(T.One, V, Transposition.Transpose, scaled, T.Zero, rotated);
        return rotated;
    }

    /// <summary>Puts a row in the last of R, which is zero, and restores the triangle.</summary>
    private void Absorb(ReadOnlySpan<T> row)
    {
        int last = R.Rows - 1;
        for (int j = 0; j < Columns; j++) R[last, j] = row[j];
        var rotations = new RowRotations<T>(R, U);
        for (int j = 0; j < last; j++) rotations.Eliminate(last, j);
        rotations.Finish();
    }

    /// <summary>
    /// Turns a unit row of the left factor into e₀*. R becomes Hessenberg, with the row to be removed on top and a
    /// triangle below it. Its columns only get shorter, so the negligible ones stay so.
    /// </summary>
    private void Expel(Matrix<T> left, int index)
    {
        AccountForRounding();
        var rotations = new RowRotations<T>(R, left);
        for (int j = left.Columns - 2; j >= 0; j--)
        {
            var rotation = Givens<T>.Zeroing(left[index, j], left[index, j + 1], out _);
            rotations.Add(rotation with { S = Scalar.Conjugate(rotation.S) }, j, j + 1, j);
        }

        rotations.Finish();
        R = R[1.., ..];
        if (--Rows > 0) return;
        R.AsSpan().Fill(T.Zero);
        (_peak, _drift, _repair) = (0, 0, 0);
    }

    /// <summary>
    /// Sets q to the direction of R⁻*·target and returns its length, which must be below 1. When the removal lowers the
    /// rank, rounding may say otherwise; R is then enlarged, by no more than its noise, where it falls short.
    /// </summary>
    private double SolveWithinUnitBall(T[] target, Span<T> q)
    {
        double least = Math.Sqrt(Scalar.Eps<T>()) * _peak / 2;
        var squares = new double[R.Rows];
        RowSquares.Add<T>(R, 1, 1, squares);
        for (int i = 0; i < Columns; i++)
        {
            if (Math.Sqrt(squares[i]) < least / 4) R[i, i] = Scalar.FromReal<T>(least);
        }

        for (; ; least *= 1.2)
        {
            SingularVectors.RaisePivots<T>(R, Scalar.Eps<T>() * _peak);
            target.CopyTo(q);
            double length = SingularVectors.SolveForDirection(R, adjoint: true, q);
            if (length < 1) return length;

            T[] direction = [.. q];
            double held = 1 / SingularVectors.SolveForDirection<T>(R, adjoint: false, direction);
            double shortfall = Scalar.AbsSquared(Vectors.Dot<T>(target, direction)) - held * held;
            double repair = Math.Sqrt(2 * Math.Max(shortfall, 0) + least * least);
            if (repair > 8 * DowndateNoise) throw NotARow(Vectors.IndexOfMaxAbs<T>(q));
            _repair = Math.Max(_repair, repair);
            Blocks.Conjugate(MatrixSpan<T>.OfColumn(direction));
            Vectors.Scale<T>(Scalar.FromReal<T>(repair), direction);
            Absorb(direction);
        }
    }
}
