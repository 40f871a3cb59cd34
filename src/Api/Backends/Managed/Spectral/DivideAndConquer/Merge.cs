using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Joins two solved halves, scaled to a norm near 1. Without left vectors it diagonalizes diag(d) + z·zᵀ. With them it
/// finds the SVD of diag(d) with row split − 1, where d is 0, replaced by z. Values that barely change are set aside
/// (deflation); the others are the roots of a <see cref="SecularEquation"/>, and products give their vectors (Dongarra
/// and Sorensen 1987).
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

    /// <summary>Does the merge; false if a root does not converge.</summary>
    [MethodImpl(Jit.Optimize)]
    public bool Run()
    {
        Debug.Assert(_d.Length == _z.Length && split > 0 && split <= _d.Length);
        int[] kept = Deflate();
        if (kept.Length == 0) return true;
        double[] poles = new double[kept.Length], weights = new double[kept.Length];
        for (int i = 0; i < kept.Length; i++) (poles[i], weights[i]) = (_d[kept[i]], _z[kept[i]]);
        var equation = new SecularEquation(poles, weights, squared: IsSvd);
        if (!equation.Solve()) return false;

        var (grouping, topOnly, withTop) = GroupBySupport(kept);
        int[] columns = Array.ConvertAll(grouping, i => kept[i]);
        var moves = PlanMoves(kept);
        var vectors = new SecularVectors(equation, grouping);
        Update(_right, vectors, isLeft: false, columns, topOnly, withTop, moves);
        if (IsSvd) Update(_left, vectors, isLeft: true, columns, topOnly, withTop, moves);
        foreach (var (from, to) in moves) _d[to] = _d[from];
        for (int i = 0; i < kept.Length; i++) _d[i] = equation.Value(i);
        return true;
    }

    /// <summary>
    /// The positions in <paramref name="kept"/> in the order top only, both, bottom only; and where the first two
    /// groups end.
    /// </summary>
    private (int[] Grouping, int TopOnly, int WithTop) GroupBySupport(int[] kept)
    {
        var grouping = new int[kept.Length];
        int topOnly = Append(_support, Support.Top, 0), withTop = Append(_support, Support.Both, topOnly);
        Append(_support, Support.Bottom, withTop);
        return (grouping, topOnly, withTop);

        int Append(Support[] support, Support wanted, int count)
        {
            for (int i = 0; i < kept.Length; i++)
            {
                if (support[kept[i]] == wanted) grouping[count++] = i;
            }

            return count;
        }
    }

    /// <summary>
    /// The roots take the first columns, so deflated columns there move to the later ones that were kept.
    /// </summary>
    private static List<(int From, int To)> PlanMoves(int[] kept)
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
            if (column < kept.Length) continue;
            from = Array.IndexOf(taken, false, from + 1);
            moves.Add((from, column));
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
        int fixedCount = IsSvd ? 1 : 0, count = fixedCount;
        if (IsSvd)
        {
            (keys[split - 1], _support[split - 1]) = (-1, Support.Both);
            if (Math.Abs(_z[split - 1]) < tolerance / 4) _z[split - 1] = tolerance / 4;
        }

        Array.Sort(keys, order);
        foreach (int j in order.AsSpan(fixedCount))
        {
            if (Math.Abs(_z[j]) <= negligible) continue;
            if (count > fixedCount && TryDeflateByRotation(order[count - 1], j, tolerance)) count--;
            order[count++] = j;
        }

        if (IsSvd && count > 1) _d[order[1]] = Math.Max(_d[order[1]], tolerance / 4);
        return order[..count];
    }

    /// <summary>Rotates z[previous] into z[j], if the entry that this leaves off the diagonal is negligible.</summary>
    [MethodImpl(Jit.Optimize)]
    private bool TryDeflateByRotation(int previous, int j, double tolerance)
    {
        var rotation = PlaneRotation.Zeroing(_z[j], _z[previous], out double length);
        double gap = _d[j] - _d[previous], change = gap * rotation.S * rotation.S;
        if (Math.Abs(gap * rotation.C * rotation.S) > tolerance) return false;
        _z[j] = length;
        _d[j] = Math.Max(_d[j] - change, _d[previous]);
        _d[previous] += change;
        rotation.ApplyToColumns(_right, j, previous);
        rotation.ApplyToColumns(_left, j, previous);
        if (_support[j] != _support[previous]) _support[j] = Support.Both;
        return true;
    }

    /// <summary>
    /// Multiplies the kept columns of a basis by the vectors of the roots, a half of the rows at a time.
    /// </summary>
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
