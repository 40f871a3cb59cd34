namespace NumLinAlg;

/// <summary>
/// Weighted least squares with an error that does not depend on the weights, however far apart (Hough and Vavasis
/// 1997), for double and Complex. Pivoted QR of the weighted rows gives A = L·Q* with L lower trapezoidal. What
/// rounding leaves of a row that depends on heavier ones is set to zero, or it would outweigh the light rows. The
/// weighted L is then well conditioned but for the scale of its columns.
/// </summary>
internal sealed class StiffSystem<T> where T : INumberBase<T>
{
    private readonly WeightedRows<T> _unweighted;
    private readonly Matrix<T> _a, _rows;
    private readonly int[] _columnExponents, _order;
    private readonly double[] _roots;
    private readonly T[] _rowTau, _lowerTau;
    private Matrix<T> _lower;

    private StiffSystem(Matrix<T> a, WeightedRows<T> weights)
    {
        (_unweighted, _roots) = (weights.Unweighted(), weights.WholeRoots());
        _a = _unweighted.Apply(a, SafeRange.Unit, out _columnExponents);
        (_rows, _order) = (_a.ConjugateTranspose(), [.. Enumerable.Range(0, _a.Rows)]);
        (_rowTau, _lowerTau, _lower) = (new T[a.Columns], new T[a.Columns], _a);
    }

    /// <summary>Factors a matrix in O(mn²) operations; null if its columns are dependent.</summary>
    public static StiffSystem<T>? Of(Matrix<T> a, WeightedRows<T> weights)
    {
        var system = new StiffSystem<T>(a, weights);
        return system.TryFactor() ? system : null;
    }

    /// <summary>The solutions, after one step of refinement, and the weighted lengths of their residuals.</summary>
    public (Matrix<T> X, double[] Norms) Solve(Matrix<T> b)
    {
        var given = _unweighted.Apply(b, SafeRange.Unit, out int[] shifts);
        var x = SolveScaled(given, out _);
        x += SolveScaled(Residuals.Doubled(_a, x, given), out double[] norms);
        Scaling.Apply<T>(x, Scaling.Negated(_columnExponents), shifts);
        return (x, [.. norms.Zip(shifts, Math.ScaleB)]);
    }

    private bool TryFactor()
    {
        int n = _rows.Rows;
        var rows = _rows.AsSpan();
        double noise = 16 * SingularityRule.Noise<T>(n);
        double[] floors = Array.ConvertAll(_order, i => noise * Vectors.Norm2(_rows.AsReadOnlySpan().Column(i)));
        for (int k = 0; k < n; k++)
        {
            Cancellation.ThrowIfRequested();
            int pivot = HeaviestRemainder(k, floors);
            if (pivot < 0) return false;
            if (pivot != k) Vectors.Swap(rows.Column(k), rows.Column(pivot));
            (_order[k], _order[pivot]) = (_order[pivot], _order[k]);
            var tail = rows.Column(k)[(k + 1)..];
            _rowTau[k] = Kernels.MakeReflector(ref rows[k, k], tail);
            Kernels.ReflectLeft<T>(Scalar.Conjugate(_rowTau[k]), tail, rows[k.., (k + 1)..]);
        }

        _lower = Matrix.Create(_rows.Columns, n, (i, j) =>
            i < j ? T.Zero : Scalar.Multiply(Scalar.Conjugate(_rows[j, i]), _roots[_order[i]]));
        Kernels.Qr<T>(_lower, _lowerTau);
        return Substitution.FirstZeroPivot<T>(_lower) < 0;
    }

    /// <summary>
    /// Clears the rows of which only noise remains at step k, and finds the heaviest of the rest, or −1.
    /// </summary>
    private int HeaviestRemainder(int k, double[] floors)
    {
        var (pivot, heaviest) = (-1, 0.0);
        for (int i = k; i < _order.Length; i++)
        {
            var remainder = _rows.AsSpan().Column(i)[k..];
            double length = Vectors.Norm2<T>(remainder), weighted = length * _roots[_order[i]];
            if (length <= floors[_order[i]]) remainder.Clear();
            else if (weighted > heaviest) (pivot, heaviest) = (i, weighted);
        }

        return pivot;
    }

    private Matrix<T> SolveScaled(Matrix<T> b, out double[] norms)
    {
        int n = _lower.Columns;
        var image = Matrix.Create(b.Rows, b.Columns, (i, j) => Scalar.Multiply(b[_order[i], j], _roots[_order[i]]));
        Kernels.ApplyQ<T>(_lower, _lowerTau, adjoint: true, image);
        norms = [.. Enumerable.Range(0, b.Columns).Select(j => Vectors.Norm2(image.AsReadOnlySpan().Column(j)[n..]))];
        var x = image[..n, ..].Clone();
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Upper, Transposition.None, false, _lower[..n, ..], x);
        Kernels.ApplyQ<T>(_rows[.., ..n], _rowTau, adjoint: false, x);
        return x;
    }
}
