namespace NumLinAlg;

/// <summary>
/// The active-set method for bounded least squares (Lawson and Hanson 1974; Stark and Parker 1995). Each unknown is
/// free or held. The held one that promises most is freed, the free ones move towards their best fit, and any that
/// meets a bound on the way is held there. The residual shrinks each time, so no set of free unknowns recurs.
/// </summary>
/// <remarks>
/// The work is done on Q*·[A r], with the free columns first and upper triangular, and r the residual. A column that
/// depends on the free ones is never freed, so the triangle stays nonsingular for wide or repeated columns too.
/// </remarks>
internal sealed class ActiveSet
{
    private const int MostStepsPerUnknown = 50;

    private readonly Matrix<double> _work;
    private readonly double[] _x, _lower, _upper, _lengths, _gradient;
    private readonly double _tolerance, _startingNorm;

    // Column k of the work belongs to unknown _unknowns[k]. The first _free are free.
    private readonly int[] _unknowns;
    private int _free;

    /// <summary>Starts with every unknown held as near 0 as its bounds allow. The data are scaled to about 1.</summary>
    public ActiveSet(Matrix<double> a, double[] y, double[] lower, double[] upper, double tolerance)
    {
        int n = a.Columns;
        (_lower, _upper, _tolerance) = (lower, upper, tolerance);
        (_unknowns, _gradient) = ([.. Enumerable.Range(0, n)], new double[n]);
        _x = [.. lower.Zip(upper, static (least, most) => Math.Clamp(0, least, most))];

        _work = Matrix.Uninitialized<double>(a.Rows, n + 1);
        a.AsReadOnlySpan().CopyTo(_work[.., ..n]);
        FitInput.Residual<double>(a, _x, y).CopyTo(Residual);
        _startingNorm = Vectors.Norm2<double>(Residual);
        if (a.Rows > n)
        {
            Kernels.Qr<double>(_work, new double[n + 1]);
            _work = Blocks.Triangular<double>(_work[..n, ..], Triangle.Upper);
        }

        _lengths = [.. _unknowns.Select(j => Vectors.Norm2<double>(_work.AsSpan().Column(j)))];
    }

    private Span<double> Residual => _work.AsSpan().Column(_work.Columns - 1);

    /// <summary>The solution, and the unknowns that are free in it.</summary>
    public (double[] X, int[] Free) Solve()
    {
        for (long step = 0; step <= (long)MostStepsPerUnknown * _x.Length; step++)
        {
            Cancellation.ThrowIfRequested();
            if (ChooseColumn() is not { } column) return (_x, _unknowns[.._free]);
            Free(column);
            while (Advance() is { } blocked) Hold(blocked);
        }

        throw new ConvergenceException($"Bounded least squares for {_x.Length} unknowns did not converge.");
    }

    /// <summary>The held column along which the residual falls most steeply, or null if x is optimal.</summary>
    private int? ChooseColumn()
    {
        var slopes = _gradient.AsSpan(_free);
        var held = _work.AsReadOnlySpan()[_free.., _free..^1];
        if (held.IsEmpty) return null;
        Kernels.Multiply<double>(1, held, Transposition.Transpose, Residual[_free..], 0, slopes);
        for (int k = 0; k < slopes.Length; k++)
        {
            int j = _unknowns[_free + k];
            bool canMove = slopes[k] > 0 ? _x[j] < _upper[j] : slopes[k] < 0 && _x[j] > _lower[j];
            slopes[k] = canMove ? Math.Abs(slopes[k]) / _lengths[j] : 0;
        }

        while (true)
        {
            int best = Vectors.IndexOfMaxAbs<double>(slopes);
            if (slopes[best] == 0) return null;
            if (IsWorthFreeing(_free + best, slopes[best])) return _free + best;
            slopes[best] = 0;
        }
    }

    /// <summary>Whether a column is independent of the free ones, and its slope is more than rounding error.</summary>
    private bool IsWorthFreeing(int column, double slope)
    {
        var entries = _work.AsSpan().Column(column);
        double length = _lengths[_unknowns[column]], distance = Vectors.Norm2<double>(entries[_free..]);
        double noise = Vectors.Norm2<double>(Residual[_free..]) + _startingNorm * distance / length;
        if (slope <= 2 * Scalar.Eps<double>() * noise) return false;

        double[] weights = SolveWithFreeColumns(entries);
        for (int k = 0; k < _free; k++) weights[k] *= _lengths[_unknowns[k]];
        return distance > _tolerance * Scalar.Hypot(length, Vectors.Norm2<double>(weights));
    }

    /// <summary>Puts a column after the free ones, and extends the triangle by a Householder reflection.</summary>
    private void Free(int column)
    {
        SwapColumns(column, _free);
        var rest = _work.AsSpan()[_free.., _free..];
        Span<double> reflector = rest.Column(0), tau = stackalloc double[1];
        Kernels.Qr(rest[.., ..1], tau);
        double pivot = reflector[0];
        reflector[0] = 1;
        for (int j = 1; j < rest.Columns; j++)
        {
            double overlap = Vectors.Dot<double>(reflector, rest.Column(j));
            Vectors.AddScaled<double>(-tau[0] * overlap, reflector, rest.Column(j));
        }

        reflector.Clear();
        reflector[0] = pivot;
        _free++;
    }

    /// <summary>
    /// Moves the free unknowns towards their best fit. Returns the column that met a bound first, if any.
    /// </summary>
    private int? Advance()
    {
        double[] step = SolveWithFreeColumns(Residual);
        double share = 1;
        int? blocked = null;
        for (int k = 0; k < _free; k++)
        {
            double room = step[k] == 0 ? 1 : (BoundAhead(k, step[k]) - _x[_unknowns[k]]) / step[k];
            if (room < share) (share, blocked) = (room, k);
        }

        for (int k = 0; k < _free; k++)
        {
            int j = _unknowns[k];
            _x[j] = k == blocked ? BoundAhead(k, step[k]) : Math.Clamp(_x[j] + share * step[k], _lower[j], _upper[j]);
        }

        Vectors.Scale(1 - share, Residual[.._free]);
        return blocked;
    }

    /// <summary>Moves a free column behind the others, and mends the triangle by rotations.</summary>
    private void Hold(int column)
    {
        _free--;
        for (int k = column; k < _free; k++) SwapColumns(k, k + 1);
        var rotations = new RowRotations<double>(_work, left: null);
        for (int k = column; k < _free; k++) rotations.Eliminate(k + 1, k);
        rotations.Finish();
    }

    private double BoundAhead(int column, double direction) => (direction > 0 ? _upper : _lower)[_unknowns[column]];

    private double[] SolveWithFreeColumns(ReadOnlySpan<double> column)
    {
        double[] solution = [.. column[.._free]];
        Kernels.SolveTriangular(
            Side.Left, Triangle.Upper, Transposition.None, unitDiagonal: false,
            _work.AsReadOnlySpan()[.._free, .._free], MatrixSpan<double>.OfColumn(solution));
        return solution;
    }

    private void SwapColumns(int first, int second)
    {
        if (first == second) return;
        Vectors.Swap(_work.AsSpan().Column(first), _work.AsSpan().Column(second));
        (_unknowns[first], _unknowns[second]) = (_unknowns[second], _unknowns[first]);
    }
}
