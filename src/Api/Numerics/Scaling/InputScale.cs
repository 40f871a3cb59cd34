namespace NumLinAlg;

/// <summary>
/// How the matrix Â that was factored relates to the caller's: A = diag(2^Rows)·Â·diag(2^Columns), where null stands
/// for zeros. ‖A‖₁ = Norm·2^NormExponent, kept in two parts because it may overflow.
/// </summary>
internal readonly record struct InputScale(int[]? Rows, int[]? Columns, double Norm, int NormExponent = 0)
{
    // Bits left for the growth of entries, which complete, rook and bounded symmetric pivoting keep far below these.
    private const int PivotedHeadroom = 24, HermitianHeadroom = 16;

    public bool IsIdentity => Rows is null && Columns is null;

    /// <summary>The largest modulus in A, where it was measured: by <see cref="CopyByColumns"/>, for one.</summary>
    public double Largest { get; init; }

    /// <summary>
    /// The record of a finite matrix <paramref name="a"/> that is about to be scaled by these exponents.
    /// </summary>
    public static InputScale Of<T>(ReadOnlyMatrixSpan<T> a, int[]? rows = null, int[]? columns = null)
        where T : INumberBase<T>
    {
        double norm = Norms.One(a);
        if (norm == 0 || (double.IsFinite(norm) && SafeRange.Moderate<T>().Contains(norm)))
            return new(rows, columns, norm);
        return new(rows, columns, Norms.One<T>(Scaling.ModerateCopy(a, nameof(a), out int exponent)), exponent);
    }

    /// <summary>
    /// A checked copy in which any extreme column is scaled, for factorizations that column scaling does not disturb.
    /// </summary>
    public static InputScale CopyByColumns<T>(Matrix<T> a, out Matrix<T> copy) where T : INumberBase<T>
    {
        var result = copy = Matrix.Uninitialized<T>(a.Rows, a.Columns);
        if (a.IsEmpty) return default;
        var measures = new (double Largest, double Sum)[a.Columns];

        // All cores take part, since first touching new memory costs more than moving the entries.
        int tasks = Team.TasksFor((double)a.Rows * a.Columns / 20000);
        Team.For(tasks, task => CopyAndMeasure<T>(a, result, measures, Team.Share(a.Columns, task, tasks)));

        int[]? exponents = null;
        double norm = 0, largest = 0;
        for (int j = 0; j < a.Columns; j++)
        {
            if (!double.IsFinite(measures[j].Largest)) Scaling.ThrowNotFinite<T>(a, nameof(a));
            (norm, largest) = (Math.Max(norm, measures[j].Sum), Math.Max(largest, measures[j].Largest));
            int exponent = SafeRange.Elimination<T>().ExponentFor(measures[j].Largest);
            if (exponent != 0) (exponents ??= new int[a.Columns])[j] = exponent;
        }

        if (exponents is null) return new(null, null, norm) { Largest = largest };
        Scaling.Apply<T>(result, null, Scaling.Negated(exponents));
        return Of<T>(a, null, exponents) with { Largest = largest };
    }

    /// <summary>
    /// A checked copy 2^−exponent·A, for factorizations whose pivoting compares one column with another.
    /// </summary>
    public static InputScale CopyUniformly<T>(Matrix<T> a, out Matrix<T> copy, out int exponent)
        where T : INumberBase<T>
    {
        var scale = CopyByColumns(a, out copy);
        exponent = 0;
        if (scale.Columns is not { } columns) return scale;
        a.AsReadOnlySpan().CopyTo(copy);
        exponent = Scaling.IntoRange<T>(copy, SafeRange.WithHeadroom<T>(PivotedHeadroom));
        Array.Fill(columns, exponent);
        return scale;
    }

    /// <summary>
    /// Scales a finite Hermitian matrix in place: as a whole, so that no pivot choice changes, and by an even power of
    /// two, so that its root is exact.
    /// </summary>
    public static InputScale ScaleHermitian<T>(MatrixSpan<T> a) where T : INumberBase<T>
    {
        var scale = Of<T>(a);
        int exponent = SafeRange.WithHeadroom<T>(HermitianHeadroom).Excess(scale.NormExponent) & ~1;
        Scaling.Apply(a, -exponent);
        return scale with { Columns = Repeated(exponent, a.Columns) };
    }

    /// <summary>The record for a factorization of Â = 2^−exponent·A, given ‖Â‖₁.</summary>
    public static InputScale Uniform(int columns, int exponent, double norm) =>
        new(null, Repeated(exponent, columns), norm, exponent);

    private static int[]? Repeated(int exponent, int count) =>
        exponent == 0 ? null : [.. Enumerable.Repeat(exponent, count)];

    private static void CopyAndMeasure<T>(
        ReadOnlyMatrixSpan<T> a, MatrixSpan<T> copy, (double Largest, double Sum)[] measures, Range columns)
        where T : INumberBase<T>
    {
        for (int j = columns.Start.Value; j < columns.End.Value; j++)
        {
            Cancellation.Poll(j);
            a.Column(j).CopyTo(copy.Column(j));
            measures[j] = Vectors.MeasureParts(a.Column(j));
            if (Scalar.IsComplex<T>() && double.IsFinite(measures[j].Largest))
                measures[j] = Moduli.Measure(a.Column(j), largestPart: measures[j].Largest);
        }
    }
}
