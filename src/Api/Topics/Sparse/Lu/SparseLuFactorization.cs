namespace NumLinAlg;

/// <summary>
/// The LU factors of a sparse square matrix, scaled and permuted to keep them sparse. Pivots are chosen for sparsity as
/// well as size, so each solve checks its residual and refines the solution; that makes it about four operations for
/// each entry of the factors.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class SparseLuFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    private readonly SparseMatrix<T> _scaled;
    private readonly Settings _settings;

    // Null if the pattern alone makes the matrix singular.
    private readonly MultifrontalLu<T>? _factors;

    private SparseLuFactorization(
        SparseMatrix<T> scaled, InputScale scale, Settings settings, MultifrontalLu<T>? factors, int zeroPivot)
        : base(scaled.Rows, scaled.Columns, scale) =>
        (_scaled, _settings, _factors, ZeroPivot) = (scaled, settings, factors, zeroPivot);

    /// <summary>
    /// The number of nonzero entries in L and U together, without the unit diagonal of L. They are counted on request.
    /// Elimination stops at a zero pivot, so those of a singular matrix are incomplete.
    /// </summary>
    public long FactorNonZeros => _factors?.CountNonZeros() ?? 0;

    /// <summary>
    /// Whether a pivot is exactly zero, or the pattern allows no other, in which case solves are refused.
    /// </summary>
    public bool IsSingular => ZeroPivot >= 0;

    internal override int ZeroPivot { get; }

    /// <inheritdoc cref="MultifrontalLu{T}.Growth"/>
    internal double Growth => _factors?.Growth ?? 0;

    /// <summary>
    /// The factorization of another matrix with the same pattern, without the cost of ordering and analysing it again.
    /// The pivots are chosen afresh, so it is as stable as a new one. This one is not changed.
    /// </summary>
    /// <exception cref="ArgumentException">The pattern differs, or an entry is not finite.</exception>
    public SparseLuFactorization<T> Refactor(SparseMatrix<T> a, CancellationToken cancellationToken = default)
    {
        SparseInput.RequirePattern(a, _settings.Pattern);
        using var scope = Cancellation.Enter(cancellationToken);
        return Of(a, _settings, _factors?.Structure);
    }

    internal static SparseLuFactorization<T> Of(SparseMatrix<T> a, SparseOrdering ordering, PivotRule rule) =>
        Of(a, new Settings(a.Pattern, ordering, rule), earlier: null);

    /// <summary>X ← 2^shift·A⁻¹·B, or the same with A*, from the factors alone.</summary>
    internal void SolveUnrefined(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint, int shift = 0)
    {
        var (inner, outer) = adjoint ? (Scale.Columns, Scale.Rows) : (Scale.Rows, Scale.Columns);
        ScaledSolve.Run(b, x, inner, outer, shift, (c, y) => _factors!.Solve(c, y, adjoint));
    }

    internal override SingularMatrixException Singularity() =>
        _factors is null ? SparseInput.SingularPattern(_scaled, ZeroPivot) : base.Singularity();

    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint) =>
        new SparseRefinement<T>(_scaled, _factors!.Solve, adjoint).Solve(b, x);

    private protected override ScaledProduct<T> ScaledDeterminant() =>
        IsSingular ? ScaledProduct<T>.One * T.Zero : _factors!.Determinant();

    private protected override double? OwnConditionEstimate() => Math.Max(1, Scale.Norm * NormEstimator.OneNorm<T>(
        Rows, Rows, (b, x, adjoint) =>
            SolveUnrefined(ReadOnlyMatrixSpan<T>.OfColumn(b), MatrixSpan<T>.OfColumn(x), adjoint, Scale.NormExponent)));

    private static SparseLuFactorization<T> Of(SparseMatrix<T> given, Settings settings, LuStructure? earlier)
    {
        SparseInput.RequireSquareAndFinite(given);
        var a = given.DropZeros();
        if (StrongDiagonal<T>.TryFind(a, out int failure) is not var (scaling, rowOfColumn))
            return new(a, default, settings, null, failure);

        // Stored zeros are left out of the analysis, until a later matrix shows that they come and go.
        var pattern = earlier is null || earlier.Pattern.IsSameAs(a.Pattern) ? a.Pattern : given.Pattern;
        var structure = earlier is not null && earlier.Pattern.IsSameAs(pattern)
            ? earlier
            : new LuStructure(pattern, rowOfColumn, settings.Ordering);
        var factors = MultifrontalLu<T>.Of(scaling.Scaled, structure, settings.Rule);
        var scale = SparseScaling.Record(a, scaling.Rows, scaling.Columns);
        return new(scaling.Scaled, scale, settings, factors, factors.ZeroPivot);
    }

    /// <summary>What <see cref="Refactor"/> keeps from the first call.</summary>
    private sealed record Settings(SparsePattern Pattern, SparseOrdering Ordering, PivotRule Rule);
}
