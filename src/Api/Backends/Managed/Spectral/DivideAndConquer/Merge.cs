namespace NumLinAlg;

/// <summary>
/// Joins two solved halves, scaled to a norm near 1. Without left vectors it diagonalizes diag(d) + z·zᵀ. With them it
/// finds the SVD of diag(d) with row split − 1, where d is 0, replaced by z.
/// </summary>
/// <param name="d">The values of the halves, replaced by those of the whole, in no order.</param>
/// <param name="z">The coupling, which is destroyed.</param>
/// <param name="split">The first row and column of the second half.</param>
/// <param name="right">The eigenvectors or right singular vectors, updated in place.</param>
/// <param name="left">The left singular vectors, or empty.</param>
internal readonly ref struct Merge<T>(
    Span<double> d, Span<double> z, int split, MatrixSpan<T> right, MatrixSpan<T> left)
    where T : INumberBase<T>
{
    private readonly Span<double> _d = d, _z = z;
    private readonly MatrixSpan<T> _right = right, _left = left;
    private readonly Support[] _support = new Support[d.Length];

    /// <summary>The rows in which a column of vectors can be nonzero; the products skip the rest.</summary>
    private enum Support : byte
    {
        Top,
        Both,
        Bottom,
    }

    private bool IsSvd => !_left.IsEmpty;

    [MethodImpl(Jit.Optimize)]
    public bool Run()
    {
        int[] kept = Deflate();
        if (kept.Length == 0) return true;
        double[] poles = new double[kept.Length], weights = new double[kept.Length];
        for (int i = 0; i < kept.Length; i++) (poles[i], weights[i]) = (_d[kept[i]], _z[kept[i]]);
        var equation = new SecularEquation(poles, weights, squared: IsSvd);
        if (!equation.Solve()) return false;

        // The columns are grouped by support: top only, then both, then bottom only.
        int[] grouping = new int[kept.Length], ends = new int[3];
        for (int group = 0, count = 0; group < 3; ends[group++] = count)
        {
            for (int i = 0; i < kept.Length; i++)
            {
                if (_support[kept[i]] == (Support)group) grouping[count++] = i;
            }
        }

        int[] columns = Array.ConvertAll(grouping, i => kept[i]);
        var moves = Vacate(kept);
        var vectors = new SecularVectors(equation, grouping);
        Update(_right, vectors, isLeft: false, columns, ends[0], ends[1], moves);
        if (IsSvd) Update(_left, vectors, isLeft: true, columns, ends[0], ends[1], moves);
        foreach (var (from, to) in moves) _d[to] = _d[from];
        for (int i = 0; i < kept.Length; i++) _d[i] = equation.Value(i);
        return true;
    }

    /// <summary>
    /// The roots take the first columns, so deflated columns there move to the later ones that were kept.
    /// </summary>
    private static List<(int From, int To)> Vacate(int[] kept)
    {
        var taken = new bool[kept.Length];
        foreach (int column in kept)
        {
            if (column < kept.Length) taken[column] = true;
        }

        List<(int, int)> moves = [];
        int from = -1;
        foreach (int column in kept)
        {
            if (column >= kept.Length) moves.Add((from = Array.IndexOf(taken, false, from + 1), column));
        }

        return moves;
    }

    /// <summary>
    /// Sets aside each value whose entry of z is negligible, or can be made so by rotating it into a close neighbour.
    /// Returns the other columns in order of their values, which are then distinct.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private int[] Deflate()
    {
        double tolerance = Scalar.Eps<T>(), negligible = IsSvd ? tolerance : tolerance / Vectors.Norm2<double>(_z);
        double[] keys = _d.ToArray();
        var order = new int[keys.Length];
        for (int j = 0; j < order.Length; j++) (order[j], _support[j]) = (j, j < split ? Support.Top : Support.Bottom);

        // The pole at zero comes first and always stays: no column of the left vectors could be set aside with it.
        int pinned = IsSvd ? 1 : 0, count = pinned;
        if (IsSvd)
        {
            (keys[split - 1], _support[split - 1]) = (-1, Support.Both);
            if (Math.Abs(_z[split - 1]) < tolerance / 4) _z[split - 1] = tolerance / 4;
        }

        Array.Sort(keys, order);
        foreach (int j in order.AsSpan(pinned))
        {
            if (Math.Abs(_z[j]) <= negligible) continue;
            if (count > pinned && TryAbsorb(order[count - 1], j, tolerance)) count--;
            order[count++] = j;
        }

        if (IsSvd && count > 1) _d[order[1]] = Math.Max(_d[order[1]], tolerance / 4);
        return order[..count];
    }

    [MethodImpl(Jit.Optimize)]
    private bool TryAbsorb(int previous, int j, double tolerance)
    {
        var rotation = PlaneRotation.Zeroing(_z[j], _z[previous], out double length);
        double gap = _d[j] - _d[previous], change = gap * rotation.S * rotation.S;
        if (Math.Abs(gap * rotation.C * rotation.S) > tolerance) return false;
        (_z[j], _d[j], _d[previous]) = (length, Math.Max(_d[j] - change, _d[previous]), _d[previous] + change);
        rotation.ApplyToColumns(_right, j, previous);
        rotation.ApplyToColumns(_left, j, previous);
        if (_support[j] != _support[previous]) _support[j] = Support.Both;
        return true;
    }

    private void Update(
        MatrixSpan<T> basis, SecularVectors vectors, bool isLeft, int[] columns, int topOnly, int withTop,
        List<(int From, int To)> moves)
    {
        int count = columns.Length;
        using Scratch<T> top = new(split, withTop), bottom = new(basis.Rows - split, count - topOnly);
        for (int i = 0; i < count; i++)
        {
            if (i < withTop) basis.Column(columns[i])[..split].CopyTo(top.Matrix.Column(i));
            if (i >= topOnly) basis.Column(columns[i])[split..].CopyTo(bottom.Matrix.Column(i - topOnly));
        }

        foreach (var (from, to) in moves) basis.Column(from).CopyTo(basis.Column(to));
        using var mixing = new Scratch<T>(count, count);
        vectors.Write(mixing.Matrix, isLeft);
        const Transposition Plain = Transposition.None;
        Products.Multiply<T>(
            T.One, top.Matrix, Plain, mixing.Matrix[..withTop, ..], Plain, T.Zero, basis[..split, ..count]);
        Products.Multiply<T>(
            T.One, bottom.Matrix, Plain, mixing.Matrix[topOnly.., ..], Plain, T.Zero, basis[split.., ..count]);
    }
}
