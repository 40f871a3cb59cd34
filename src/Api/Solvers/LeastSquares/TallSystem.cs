namespace NumLinAlg;

/// <summary>
/// A weighted matrix with at least as many rows as columns, brought into range and factored: √v·Â = Q·R, where Â is A
/// after <see cref="WeightedRows{T}"/>, with column j divided by 2^ColumnExponents[j].
/// </summary>
internal sealed class TallSystem<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _reflectors;
    private readonly T[] _tau;

    /// <param name="a">The matrix, which is checked to be finite.</param>
    /// <param name="weights">The weights, which keep at least as many rows as there are columns.</param>
    /// <param name="low">The rounding errors of the entries of A, if they are known.</param>
    public TallSystem(Matrix<T> a, WeightedRows<T> weights, Matrix<T>? low = null)
    {
        (Weights, Scaled, ColumnExponents) = (weights, a, new int[a.Columns]);
        if (!HasModerateColumns(a) || !weights.AreEqual)
        {
            Scaled = weights.Apply(a, SafeRange.Unit, out int[] exponents);
            ColumnExponents = exponents;
        }

        Low = low is null ? null : weights.Apply(low, ColumnExponents);
        (_reflectors, _tau) = (Scaled.Clone(), new T[a.Columns]);
        weights.MultiplyByRoots(_reflectors);
        Kernels.Qr<T>(_reflectors, _tau);

        R = Blocks.Triangular<T>(_reflectors[..a.Columns, ..], Triangle.Upper);
        Lengths = [.. Enumerable.Range(0, a.Columns).Select(j => Vectors.Norm2<T>(R.AsSpan().Column(j)))];
        Condition = Substitution.FirstZeroPivot<T>(R) >= 0
            ? double.PositiveInfinity
            : TriangularCondition.Estimate(WithUnitColumns(), Triangle.Upper);
    }

    public WeightedRows<T> Weights { get; }

    /// <summary>Â, which must not be written to.</summary>
    public Matrix<T> Scaled { get; }

    /// <summary>The rounding errors of Â, or null if it is exact.</summary>
    public Matrix<T>? Low { get; }

    public int[] ColumnExponents { get; }

    public Matrix<T> R { get; }

    /// <summary>The lengths of the columns of R.</summary>
    public double[] Lengths { get; }

    /// <summary>An estimate of κ₁(R) once its columns have unit length.</summary>
    public double Condition { get; }

    /// <summary>Whether the columns, scaled to equal length, have full rank by the rank rule.</summary>
    public bool HasIndependentColumns(double tolerance)
    {
        // κ₂ ≤ n·κ₁, so singular values are needed only near the threshold.
        if (double.IsPositiveInfinity(Condition)) return false;
        return SolutionErrors<T>.EstimatorMargin * R.Columns * Condition * tolerance < 1
            || WithUnitColumns().Rank(tolerance) == R.Columns;
    }

    /// <summary>Whether the columns as given have full rank by the rank rule.</summary>
    public bool HasFullRank(double tolerance) =>
        ScaledNorm.Level(R.Clone(), ColumnExponents, out _).Rank(tolerance) == R.Columns;

    /// <summary>An estimate of σ_min once the columns have unit length, in O(n²) operations.</summary>
    public double EstimateSmallestSingularValue() =>
        SingularVectors.Smallest<T>(WithUnitColumns(), new T[R.Columns], accuracy: 0.25);

    /// <summary>Finds κ₂ of the weighted matrix when called, and keeps only R alive until then.</summary>
    public Func<double> DeferCondition()
    {
        var (r, exponents) = (R, ColumnExponents);
        return () => TriangularCondition.Spectral(r, exponents);
    }

    /// <summary>C ← Q·C, or Q*·C.</summary>
    public void ApplyQ(MatrixSpan<T> c, bool adjoint) => Kernels.ApplyQ<T>(_reflectors, _tau, adjoint, c);

    private static bool HasModerateColumns(ReadOnlyMatrixSpan<T> a)
    {
        bool moderate = true;
        for (int j = 0; j < a.Columns; j++)
        {
            double largest = Vectors.MaxPart(a.Column(j));
            if (!double.IsFinite(largest)) Scaling.ThrowNotFinite(a, nameof(a));
            moderate &= SafeRange.Moderate<T>().Contains(largest);
        }

        return moderate;
    }

    private Matrix<T> WithUnitColumns()
    {
        var result = R.Clone();
        for (int j = 0; j < R.Columns; j++) Vectors.Divide(result.AsSpan().Column(j), Scalar.FromReal<T>(Lengths[j]));
        return result;
    }
}
