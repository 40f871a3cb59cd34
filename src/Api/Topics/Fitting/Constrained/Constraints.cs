namespace NumLinAlg;

/// <summary>
/// The equations C·x = d, sorted into independent ones and those that follow from them or contradict them.
/// </summary>
internal sealed class Constraints<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _c;
    private readonly T[] _d;
    private readonly int[] _rowExponents;
    private readonly double _tolerance;
    private readonly ColumnDependence<T> _dependence;

    public Constraints(Matrix<T> c, T[] d)
    {
        // Whether equations are dependent must not turn on the units of an equation or of an unknown.
        var adjoint = c.ConjugateTranspose();
        int[] columnExponents = FitInput.ColumnExponents(c);
        _rowExponents = [.. Enumerable.Range(0, c.Rows)
            .Select(i => Scaling.TopExponent<T>(adjoint.Column(i), columnExponents) ?? 0)];
        Scaling.Apply<T>(adjoint, Scaling.Negated(columnExponents), Scaling.Negated(_rowExponents));
        (_c, _d, _tolerance) = (c, d, Require.Tolerance<T>(null, c.Rows + 4, c.Columns + 4));
        _dependence = new(adjoint, _tolerance);

        var kept = _dependence.Kept;
        IndependentRows = Matrix.Create(kept.Count, c.Columns, (i, j) => c[kept[i], j]);
        IndependentValues = [.. kept.Select(i => d[i])];
    }

    public Matrix<T> IndependentRows { get; }

    public T[] IndependentValues { get; }

    /// <summary>
    /// Checks that the values obey each relation among the rows, to within the rounding of C·x for the solution x.
    /// </summary>
    public void RequireConsistent(T[] x)
    {
        if (_dependence.Relations.Count == 0) return;
        T[] values = [.. _d.Select((value, i) => Scalar.ScaleB(value, -_rowExponents[i]))];
        double[] sizes = [.. values.Select((value, i) => Scalar.Abs(value) + SizeOfTerms(i, x))];
        foreach (var (row, sources, nullVector) in _dependence.Relations)
        {
            double mismatch = Scalar.Abs(Vectors.Dot<T>(nullVector, values));
            double noise = 4 * _tolerance * Vectors.Norm2<T>(nullVector) * Vectors.Norm2<double>(sizes);
            if (mismatch > (sources.Length == 0 && Vectors.MaxPart<T>(_c.Row(row)) == 0 ? 0 : noise))
                throw Contradiction(row, sources, "d");
        }
    }

    private double SizeOfTerms(int row, T[] x) =>
        _c.Row(row).Zip(x, (entry, unknown) => Math.ScaleB(Scalar.Abs(entry * unknown), -_rowExponents[row])).Sum();

    private static ArgumentException Contradiction(int row, int[] sources, string name) => new(
        sources.Length == 0
            ? $"The constraints are inconsistent: row {row} of C is zero, but its value in d is not."
            : $"The constraints are inconsistent: row {row} of C follows from " +
              $"{(sources.Length == 1 ? "row" : "rows")} {string.Join(", ", sources)}, but its value in d does not.",
        name);
}
