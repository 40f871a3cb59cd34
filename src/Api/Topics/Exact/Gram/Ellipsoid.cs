namespace NumLinAlg;

/// <summary>
/// The integer points on an ellipsoid: y in the range of a positive semidefinite integer matrix R with yᵀ·R⁺·y = level.
/// It is the enumeration of Fincke and Pohst (1985), kept in integers by eliminating in the bordered matrix
/// [R y; yᵀ level] without fractions: each coordinate may go as far as keeps that matrix semidefinite.
/// </summary>
internal sealed class Ellipsoid
{
    /// <summary>
    /// Days of work. Points come lazily, so a caller who wants only the first few may still go this far.
    /// </summary>
    private const double MostSteps = 1e12;

    private readonly Matrix<BigInteger> _eliminated;
    private readonly BigInteger[] _previousPivots;
    private readonly BigInteger _level;
    private readonly int _n, _lastPivot = -1;

    public Ellipsoid(Matrix<BigInteger> r, BigInteger level)
    {
        (_eliminated, _level, _n, _previousPivots) = (r.Clone(), level, r.Rows, new BigInteger[r.Rows]);
        for (int k = 0; k < _n; k++)
        {
            _previousPivots[k] = _lastPivot < 0 ? 1 : _eliminated[_lastPivot, _lastPivot];
            if (_eliminated[k, k].IsZero) continue;
            FractionFree.Step(_eliminated, k, k, _previousPivots[k]);
            _lastPivot = k;
        }
    }

    /// <summary>The determinant of R, if that is definite.</summary>
    public BigInteger LastPivot => _lastPivot < 0 ? 1 : _eliminated[_lastPivot, _lastPivot];

    /// <summary>Refuses a definite R if the volumes of the ellipsoid's projections promise too many steps.</summary>
    public void RequireFeasible(string search)
    {
        double logSteps = 0;
        (double logBall, double logSmallerBall) = (Math.Log(2), 0);
        for (int k = 1; k < _n; k++)
        {
            logSteps = Math.Max(
                logSteps, logBall + (BigInteger.Log(_previousPivots[k]) + k * BigInteger.Log(_level)) / 2);
            (logBall, logSmallerBall) = (logSmallerBall + Math.Log(2 * Math.PI / (k + 1)), logBall);
        }

        if (logSteps <= Math.Log(MostSteps)) return;
        throw new ArgumentException(
            $"The search for {search} is too large to finish: it has about {Magnitude.FromLog(logSteps)} candidates.");
    }

    /// <summary>The points in descending dictionary order, with one coordinate confined to a range if asked.</summary>
    public IEnumerable<BigInteger[]> Points(
        (int Index, BigInteger Least, BigInteger Most)? limit, CancellationToken token)
    {
        // After k steps the border holds previousPivot·y[j] + offsets[k][j], and its corner holds room[k].
        BigInteger[][] offsets = [.. Enumerable.Range(0, _n + 1).Select(_ => new BigInteger[_n])];
        BigInteger[] y = new BigInteger[_n], least = new BigInteger[_n], stride = new BigInteger[_n];
        BigInteger[] room = [_level, .. new BigInteger[_n]];
        Open(0);
        for (int k = 0; k >= 0;)
        {
            token.ThrowIfCancellationRequested();
            if (y[k] < least[k])
            {
                if (--k >= 0) y[k] -= stride[k];
            }
            else if (limit?.Index == k && (y[k] < limit.Value.Least || y[k] > limit.Value.Most))
            {
                y[k] -= stride[k];
            }
            else if (k == _n - 1)
            {
                yield return [.. y];
                y[k] -= stride[k];
            }
            else
            {
                Eliminate(k, y[k], offsets, room);
                Open(++k);
            }
        }

        void Open(int k)
        {
            (y[k], least[k], stride[k]) = Choices(k, offsets[k][k], room[k]);
            if (limit?.Index != k || !stride[k].IsOne) return;
            (y[k], least[k]) = (BigInteger.Min(y[k], limit.Value.Most), BigInteger.Max(least[k], limit.Value.Least));
        }
    }

    private static BigInteger FloorQuotient(BigInteger dividend, BigInteger positiveDivisor)
    {
        var quotient = BigInteger.DivRem(dividend, positiveDivisor, out var remainder);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    /// <summary>
    /// The values of coordinate k, from Most down to Least. Its border entry t must have t² ≤ pivot·room, with equality
    /// at the last pivot and where the pivot is zero.
    /// </summary>
    private (BigInteger Most, BigInteger Least, BigInteger Stride) Choices(int k, BigInteger offset, BigInteger room)
    {
        BigInteger square = _eliminated[k, k] * room, reach = IntegerRoot.Floor(square), previous = _previousPivots[k];
        if (k == _lastPivot && reach * reach != square) return (0, 1, 1);
        BigInteger most = FloorQuotient(reach - offset, previous), least = -FloorQuotient(reach + offset, previous);
        if (k != _lastPivot) return (most, least, 1);
        return (previous * most + offset == reach, previous * least + offset == -reach) switch
        {
            (true, true) => (most, least, BigInteger.Max(most - least, 1)),
            (true, false) => (most, most, 1),
            (false, true) => (least, least, 1),
            _ => (0, 1, 1),
        };
    }

    private void Eliminate(int k, BigInteger coordinate, BigInteger[][] offsets, BigInteger[] room)
    {
        var column = _eliminated.AsReadOnlySpan().Column(k);
        BigInteger previous = _previousPivots[k], pivot = column[k].IsZero ? previous : column[k];
        var border = previous * coordinate + offsets[k][k];
        room[k + 1] = (pivot * room[k] - border * border) / previous;
        for (int j = k + 1; j < _n; j++) offsets[k + 1][j] = (pivot * offsets[k][j] - column[j] * border) / previous;
    }
}
