namespace NumLinAlg;

/// <summary>A sparse square matrix, equilibrated and factored in the cheapest way that its structure allows.</summary>
internal sealed class SparseSystem<T> where T : INumberBase<T>
{
    /// <summary>Partial pivoting in a band with p diagonals below can grow entries by 2^(2p − 1).</summary>
    private const int MostLowerDiagonals = 8;

    /// <summary>A band pays while it has at most so many places for each entry.</summary>
    private const int BandPlacesPerEntry = 3;

    /// <summary>More growth than this in the factors could be what makes a matrix look singular.</summary>
    private const double HarmlessGrowth = 100;

    private readonly SparseEquilibration<T> _scale;
    private readonly SparseRefinement<T> _refinement;

    private SparseSystem(SparseEquilibration<T> scale, FactorSolver<T> solve)
    {
        var scaled = scale.Scaled;
        (_scale, _refinement) = (scale, new SparseRefinement<T>(scaled, solve, adjoint: false));
        double inverseNorm = NormEstimator.OneNorm<T>(scaled.Rows, scaled.Rows, (b, x, adjoint) =>
            solve(ReadOnlyMatrixSpan<T>.OfColumn(b), MatrixSpan<T>.OfColumn(x), adjoint));
        ReciprocalCondition = Math.Min(1 / (scaled.NormOne() * inverseNorm), 1);
        if (!IsSingular && ReciprocalCondition < Math.Sqrt(Eps) && !(_refinement.RelativeCorrection() < 0.5))
            ReciprocalCondition = Eps / 2;
    }

    private static double Eps => Scalar.Eps<T>();

    /// <summary>An estimate of 1/κ₁ of the scaled matrix.</summary>
    private double ReciprocalCondition { get; }

    private bool IsSingular => !(ReciprocalCondition >= Eps);

    /// <summary>Checks and factors a matrix, refusing one that is singular to working precision.</summary>
    public static SparseSystem<T> OfNonsingular(SparseMatrix<T> given)
    {
        SparseInput.RequireSquareAndFinite(given);
        var a = given.DropZeros();
        if (SparseInput.EmptyLine(a) is { } empty) throw empty;
        var (lower, upper) = a.Bandwidths();
        bool triangular = lower == 0 || upper == 0;
        bool banded = lower <= MostLowerDiagonals && (lower + upper + 1.0) * a.Rows <= (double)BandPlacesPerEntry * a.NonZeros;
        if (triangular && Array.FindIndex(a.Diagonal(), T.IsZero) is >= 0 and var zero)
            throw SingularMatrixException.ZeroPivot(zero);
        if (!triangular && !banded && TryCholesky(a) is { } definite)
            return definite.IsSingular ? throw Refusal(definite.ReciprocalCondition) : definite;

        SingularMatrixException? refusal = null;
        foreach (var scale in SparseEquilibration<T>.Candidates(a))
        {
            SingularMatrixException? failure = null;
            var system = triangular ? BySubstitution(scale, upper == 0 ? Triangle.Lower : Triangle.Upper)
                : banded ? TryBand(scale, lower, upper, out failure)
                : TryLu(scale, new PivotRule(PivotRule.DefaultThreshold), out failure);
            if (system is { IsSingular: false }) return system;
            failure ??= Refusal(system!.ReciprocalCondition);
            if (refusal is null || failure.ReciprocalCondition > refusal.ReciprocalCondition) refusal = failure;
        }

        throw refusal!;
    }

    /// <summary>X ← A⁻¹·B.</summary>
    public void Solve(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x) =>
        ScaledSolve.Run(b, x, _scale.Rows, _scale.Columns, shift: 0, _refinement.Solve);

    private static SparseSystem<T> BySubstitution(SparseEquilibration<T> scale, Triangle triangle) =>
        new(scale, (b, x, adjoint) =>
        {
            b.CopyTo(x);
            for (int j = 0; j < x.Columns; j++)
            {
                Cancellation.ThrowIfRequested();
                SparseSubstitution.Solve(scale.Scaled, triangle, adjoint, x.Column(j));
            }
        });

    private static SparseSystem<T>? TryBand(
        SparseEquilibration<T> scale, int lower, int upper, out SingularMatrixException? failure)
    {
        var band = BandMatrix.Zeros<T>(scale.Scaled.Rows, lower, upper);
        foreach (var (i, j, value) in scale.Scaled.EnumerateEntries()) band[i, j] = value;
        var factors = band.Lu();
        failure = factors.IsSingular ? factors.Singularity() : null;
        return factors.IsSingular ? null : new(scale, (b, x, adjoint) => factors.SolveInto(b, x, adjoint));
    }

    private static SparseSystem<T>? TryCholesky(SparseMatrix<T> a)
    {
        if (a.FindAsymmetry() is not null) return null;
        var scale = SparseEquilibration<T>.Symmetric(a);
        return scale.Scaled.IsHermitian() && scale.Scaled.TryCholesky(out var factor)
            ? new(scale, (b, x, adjoint) => factor.SolveInto(b, x, adjoint))
            : null;
    }

    private static SparseSystem<T>? TryLu(SparseEquilibration<T> scale, PivotRule rule, out SingularMatrixException? failure)
    {
        var factors = SparseLuFactorization<T>.Of(scale.Scaled, SparseOrdering.Auto, rule);
        failure = factors.IsSingular ? factors.Singularity() : null;
        if (factors.IsSingular) return null;
        var system = new SparseSystem<T>(scale, (b, x, adjoint) => factors.SolveUnrefined(b, x, adjoint));
        bool doubtful = system.IsSingular && factors.Growth > HarmlessGrowth && rule != PivotRule.Partial;
        return doubtful ? TryLu(scale, PivotRule.Partial, out failure) : system;
    }

    private static SingularMatrixException Refusal(double reciprocalCondition) => new(
        "The matrix is singular to working precision: after scaling its rows and columns, 1/κ is about " +
        FormattableString.Invariant($"{reciprocalCondition:G3}. Use LeastSquares for a minimum-norm solution."),
        reciprocalCondition);
}
