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

    // A system has either a way to solve, or the reason that it has none.
    private readonly SparseRefinement<T>? _refinement;
    private readonly SingularMatrixException? _zeroPivot;

    private SparseSystem(SparseEquilibration<T> scale, SingularMatrixException zeroPivot) =>
        (_scale, _zeroPivot) = (scale, zeroPivot);

    private SparseSystem(SparseEquilibration<T> scale, FactorSolver<T> solve, double growth = 1)
    {
        var scaled = scale.Scaled;
        (_scale, _refinement) = (scale, new SparseRefinement<T>(scaled, solve, adjoint: false));
        double inverseNorm = NormEstimator.OneNorm<T>(scaled.Rows, scaled.Rows, (b, x, adjoint) =>
            solve(ReadOnlyMatrixSpan<T>.OfColumn(b), MatrixSpan<T>.OfColumn(x), adjoint));
        ReciprocalCondition = Math.Min(1 / (scaled.NormOne() * inverseNorm), 1);

        // An estimate this small may be only what rounding in the factors has left of a zero.
        bool inDoubt = !IsSingular
            && ReciprocalCondition < Math.Max(growth, 1) * SingularityRule.ClearReciprocalCondition<T>(scaled.Rows);
        if (inDoubt && !(_refinement.RelativeCorrection() < 0.5)) ReciprocalCondition = Eps / 2;
    }

    private static double Eps => Scalar.Eps<T>();

    /// <summary>An estimate of 1/κ₁ of the scaled matrix.</summary>
    private double ReciprocalCondition { get; }

    private bool IsSingular => !(ReciprocalCondition >= Eps);

    /// <summary>X ← A⁻¹·B for a finite B. A is checked, and refused if it is singular to working precision.</summary>
    public static void Solve(SparseMatrix<T> given, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x)
    {
        SparseInput.RequireSquareAndFinite(given);
        var a = given.DropZeros();
        if (SparseInput.EmptyLine(a) is { } empty) throw empty;
        var (lower, upper) = a.Bandwidths();
        Triangle? triangle = upper == 0 ? Triangle.Lower : lower == 0 ? Triangle.Upper : null;
        if (triangle is not null && Array.FindIndex(a.Diagonal(), T.IsZero) is >= 0 and var zero)
            throw SingularMatrixException.ZeroPivot(zero);

        double bandPlaces = (lower + upper + 1.0) * a.Rows;
        bool banded = lower <= MostLowerDiagonals && bandPlaces / BandPlacesPerEntry <= a.NonZeros;
        var system = triangle is { } half ? BestScaled(a, scale => BySubstitution(scale, half))
            : banded ? BestScaled(a, scale => ByBandLu(scale, lower, upper))
            : TryCholesky(a) ?? BestScaled(a, scale => ByLu(scale, new PivotRule(PivotRule.DefaultThreshold)));
        if (!system.IsSingular)
            ScaledSolve.Run(b, x, system._scale.Rows, system._scale.Columns, shift: 0, system._refinement!.Solve);
        else if (triangle is null || !SparseSubstitution.TrySolveAccurately(a, triangle.Value, b, x))
            throw system.Refusal();
    }

    /// <summary>The system under the first scaling that shows it to be nonsingular, or else under the best.</summary>
    private static SparseSystem<T> BestScaled(SparseMatrix<T> a, Func<SparseEquilibration<T>, SparseSystem<T>> factor)
    {
        SparseSystem<T>? best = null;
        foreach (var system in SparseEquilibration<T>.Candidates(a).Select(factor))
        {
            if (best is null || system.ReciprocalCondition > best.ReciprocalCondition) best = system;
            if (!best.IsSingular) break;
        }

        return best!;
    }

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

    private static SparseSystem<T> ByBandLu(SparseEquilibration<T> scale, int lower, int upper)
    {
        var factors = ToBand(scale.Scaled, lower, upper).Lu();
        return factors.IsSingular
            ? new(scale, factors.Singularity())
            : new(scale, (b, x, adjoint) => factors.SolveInto(b, x, adjoint));
    }

    [MethodImpl(Jit.Optimize)]
    private static BandMatrix<T> ToBand(SparseMatrix<T> a, int lower, int upper)
    {
        var band = BandMatrix.Zeros<T>(a.Rows, lower, upper);
        for (int j = 0; j < a.Columns; j++)
        {
            var column = band.Column(j, out int top);
            for (int p = a.Pattern.Starts[j]; p < a.Pattern.Starts[j + 1]; p++)
                column[a.Pattern.Indices[p] - top] = a.Entries[p];
        }

        return band;
    }

    private static SparseSystem<T>? TryCholesky(SparseMatrix<T> a)
    {
        if (a.FindAsymmetry() is not null) return null;
        var scale = SparseEquilibration<T>.Symmetric(a);
        return scale.Scaled.IsHermitian() && scale.Scaled.TryCholesky(out var factor)
            ? new(scale, (b, x, adjoint) => factor.SolveInto(b, x, adjoint))
            : null;
    }

    private static SparseSystem<T> ByLu(SparseEquilibration<T> scale, PivotRule rule)
    {
        var factors = SparseLuFactorization<T>.Of(scale.Scaled, SparseOrdering.Auto, rule);
        if (factors.IsSingular) return new(scale, factors.Singularity());
        var system = new SparseSystem<T>(
            scale, (b, x, adjoint) => factors.SolveUnrefined(b, x, adjoint), factors.Growth);
        bool growthMayBeToBlame = system.IsSingular && factors.Growth > HarmlessGrowth && rule != PivotRule.Partial;
        return growthMayBeToBlame ? ByLu(scale, PivotRule.Partial) : system;
    }

    private SingularMatrixException Refusal() => _zeroPivot ?? new(
        "The matrix is singular to working precision: after scaling its rows and columns, 1/κ is about " +
        FormattableString.Invariant($"{ReciprocalCondition:G3}. Use LeastSquares for a minimum-norm solution."),
        ReciprocalCondition);
}
