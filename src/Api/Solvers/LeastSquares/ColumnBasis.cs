namespace NumLinAlg;

/// <summary>
/// Columns that span a weighted matrix to within the rank rule, chosen with every column scaled to length 1, so that
/// units play no part. Of columns that would serve equally, the larger is taken.
/// </summary>
internal sealed class ColumnBasis<T> where T : INumberBase<T>
{
    // The weighted matrix is Q·_unit·diag(_lengths·2^_exponents) for some orthonormal Q.
    private readonly Matrix<T> _unit;
    private readonly double[] _lengths;
    private readonly int[] _exponents;
    private readonly int _top;

    public ColumnBasis(Matrix<T> a, WeightedRows<T> weights, double threshold)
    {
        var scaled = weights.Apply(a, SafeRange.Unit, out _exponents);
        weights.MultiplyByRoots(scaled);
        int[] all = [.. Enumerable.Range(0, a.Columns)];
        _lengths = Array.ConvertAll(all, j => SingularVectors.Normalize(scaled.AsSpan().Column(j)));
        _unit = scaled.Rows > scaled.Columns ? scaled.Qr().R : scaled;
        int[] bySize = [.. all.Where(j => _lengths[j] > 0).OrderBy(j => _exponents[j] + Math.Log2(_lengths[j]))];
        _top = bySize.Length == 0 ? 0 : _exponents[bySize[^1]];

        // A factor between 1 and 2 breaks the ties of pivoting, and changes nothing that matters to the rank.
        var favoured = _unit.Clone();
        foreach (var (place, j) in bySize.Index())
            Vectors.Scale(Scalar.FromReal<T>(1 + (double)place / bySize.Length), favoured.AsSpan().Column(j));
        Weights = weights;
        Chosen = [.. favoured.PivotedQr().ColumnPermutation.Take(_unit.Rank(threshold)).Order()];
        Others = [.. bySize.Except(Chosen)];
    }

    /// <summary>The weights under which the columns were chosen.</summary>
    public WeightedRows<T> Weights { get; }

    public int[] Chosen { get; }

    /// <summary>The remaining columns, but for those that are zero.</summary>
    public int[] Others { get; }

    /// <summary>The length of column i over that of column j.</summary>
    public double Ratio(int i, int j) => Math.ScaleB(_lengths[i] / _lengths[j], _exponents[i] - _exponents[j]);

    /// <summary>‖A·x‖₂ and Σ|xⱼ|·‖aⱼ‖₂, in a unit of this basis's own.</summary>
    public (double Image, double Terms) Measure(ReadOnlySpan<T> x)
    {
        var terms = new T[x.Length];
        for (int j = 0; j < terms.Length; j++)
            terms[j] = Scalar.Multiply(Scalar.ScaleB(x[j], _exponents[j] - _top), _lengths[j]);
        return (Vectors.Norm2<T>(_unit * terms), Vectors.SumAbs<T>(terms));
    }

    /// <summary>
    /// ‖A‖₂·‖A⁺‖₂, in O(n³) operations. Unlike the smallest singular value, both are accurate however the columns are
    /// scaled.
    /// </summary>
    /// <param name="basis">The independent columns.</param>
    /// <param name="shorten">Turns solutions in terms of those columns into the shortest ones.</param>
    public double Condition(int[] basis, Func<Matrix<T>, Matrix<T>> shorten)
    {
        var weighted = Matrix.Create(_unit.Rows, _unit.Columns, (i, j) => Scalar.Multiply(_unit[i, j], _lengths[j]));
        var qr = Matrix.FromColumns([.. basis.Select(weighted.Column)]).Qr();
        if (qr.ZeroPivot >= 0) return double.PositiveInfinity;
        var inverse = qr.Solve(qr.Q);
        if (!double.IsFinite(Norms.MaxPart<T>(inverse))) return double.PositiveInfinity;

        inverse = ScaledNorm.Normalize(inverse, [.. basis.Select(j => -_exponents[j])], null, out int exponent);
        return ScaledNorm.Of(weighted, null, _exponents, MatrixNorm.Two).Times(new(shorten(inverse).Norm(), exponent));
    }
}
