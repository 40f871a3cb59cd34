namespace NumLinAlg;

/// <summary>
/// Takes the columns of a matrix in order, and sets aside each that is a combination of those kept before it. With the
/// columns scaled to length 1, that means ‖A·z‖ ≤ tolerance·‖A‖·‖z‖ for the z that expresses the combination.
/// </summary>
internal sealed class ColumnDependence<T> where T : INumberBase<T>
{
    private readonly List<int> _kept = [];
    private readonly List<Relation> _relations = [];

    // The kept columns are Q·R. This is Q, then R⁻¹, then the squared lengths of the rows of R⁻¹.
    private readonly Matrix<T> _basis, _inverse;
    private readonly double[] _inverseSquares;
    private readonly double[] _lengths;
    private readonly double _threshold;

    /// <param name="a">A matrix whose columns are of moderate size.</param>
    /// <param name="tolerance">That of the rank rule.</param>
    public ColumnDependence(Matrix<T> a, double tolerance)
    {
        int most = Math.Min(a.Rows, a.Columns);
        (_basis, _inverse) = (Matrix.Zeros<T>(a.Rows, most), Matrix.Zeros<T>(most, most));
        (_inverseSquares, _lengths) = (new double[most], new double[a.Columns]);
        var unit = a.Clone();
        for (int j = 0; j < a.Columns; j++) _lengths[j] = SingularVectors.Normalize(unit.AsSpan().Column(j));
        double norm = a.IsEmpty ? 0 : SingularVectors.Largest<T>(unit, new T[a.Columns], accuracy: 0.01);
        _threshold = RankRule.Threshold(tolerance, norm);
        for (int j = 0; j < a.Columns; j++) Examine(j, unit.AsSpan().Column(j));
    }

    /// <summary>The independent columns, in ascending order.</summary>
    public IReadOnlyList<int> Kept => _kept;

    /// <summary>One relation for each other column.</summary>
    public IReadOnlyList<Relation> Relations => _relations;

    private void Examine(int index, Span<T> column)
    {
        Cancellation.ThrowIfRequested();
        int count = _kept.Count;
        T[] parts = new T[count], weights = new T[count];
        var basis = _basis.AsReadOnlySpan()[.., ..count];
        Kernels.Multiply<T>(T.One, basis, Transposition.ConjugateTranspose, column, T.Zero, parts);
        Kernels.Multiply<T>(T.One, _inverse[..count, ..count], Transposition.None, parts, T.Zero, weights);

        var (distance, isOrthogonal) = SingularVectors.Orthonormalize(basis, column);
        double noise = _threshold * Scalar.Hypot(1, Vectors.Norm2<T>(weights));
        if (count < _basis.Columns && isOrthogonal && distance > noise) Keep(index, column, weights, distance);
        else _relations.Add(RelationOf(index, weights, noise));
    }

    private void Keep(int index, ReadOnlySpan<T> direction, T[] weights, double distance)
    {
        int count = _kept.Count;
        direction.CopyTo(_basis.AsSpan().Column(count));
        for (int i = 0; i <= count; i++)
        {
            _inverse[i, count] = Scalar.Divide(i < count ? -weights[i] : T.One, distance);
            _inverseSquares[i] += Scalar.AbsSquared(_inverse[i, count]);
        }

        _kept.Add(index);
    }

    private Relation RelationOf(int index, T[] weights, double noise)
    {
        var nullVector = new T[_lengths.Length];
        nullVector[index] = T.One;
        List<int> sources = [];
        for (int i = 0; i < weights.Length; i++)
        {
            nullVector[_kept[i]] = Scalar.Multiply(-weights[i], _lengths[index] / _lengths[_kept[i]]);

            // Noise in the column reaches weight i through row i of R⁻¹.
            if (Scalar.Abs(weights[i]) > noise * Math.Sqrt(_inverseSquares[i])) sources.Add(_kept[i]);
        }

        return new(index, [.. sources], nullVector);
    }

    /// <summary>
    /// A dependent column, the earlier ones that it is made of, and the z with A·z ≈ 0 that says how.
    /// </summary>
    public sealed record Relation(int Column, int[] Sources, T[] NullVector);
}
