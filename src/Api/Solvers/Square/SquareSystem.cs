namespace NumLinAlg;

/// <summary>
/// A square matrix, equilibrated and factored without harmful pivot growth: what the one-call solves, determinants and
/// condition numbers start from.
/// </summary>
internal sealed class SquareSystem<T> where T : INumberBase<T>
{
    private const int CostlyMatchingOrder = 200;

    // The largest entry of Â or of its factors, to which their rounding errors are proportional.
    private readonly double _size;
    private double? _inverseNorm;

    private SquareSystem(Equilibration<T> scale)
    {
        Scale = scale;
        (Factors, double largest) = Factor(scale);
        _size = Math.Max(largest, scale.Largest);
    }

    public Equilibration<T> Scale { get; }

    /// <summary>The factors of the equilibrated matrix Â.</summary>
    public Factorization<T> Factors { get; }

    public bool HasZeroPivot => Factors.ZeroPivot >= 0;

    public int Order => Scale.Scaled.Rows;

    /// <summary>An estimate of ‖Â⁻¹‖₁, made on first use.</summary>
    public double InverseNorm => _inverseNorm ??= HasZeroPivot
        ? double.PositiveInfinity
        : NormEstimator.OneNorm<T>(Order, Order, SolveScaled);

    /// <summary>An estimate of 1/κ₁(Â).</summary>
    public double ReciprocalCondition =>
        Order == 0 ? 1 : HasZeroPivot ? 0 : Math.Min(1 / (Scale.NormOne * InverseNorm), 1);

    // At most √eps, so that a large matrix of floats keeps its chance.
    private double AllowedRounding => Math.Min(4.0 * Order * Scalar.Eps<T>(), Math.Sqrt(Scalar.Eps<T>()));

    private bool IsIllConditioned => ReciprocalCondition < Math.Sqrt(Scalar.Eps<T>());

    /// <summary>Checks and factors a matrix, which may be singular.</summary>
    public static SquareSystem<T> Of(Matrix<T> a)
    {
        Require.Floating(a);
        Require.Square(a);
        var system = new SquareSystem<T>(Equilibration<T>.Of(a));
        if (system.Scale.Alternatives is not { } alternatives || !system.IsIllConditioned) return system;
        foreach (var scale in system.IsHopeless() ? [] : alternatives)
        {
            var other = new SquareSystem<T>(scale);
            if (other.ReciprocalCondition > 2 * system.ReciprocalCondition) system = other;
            if (!system.IsIllConditioned || other.IsNotWorthAnotherScaling()) break;
        }

        return system;
    }

    /// <summary>
    /// The system under the scaling that puts the largest term of the determinant on a diagonal of ones; null if every
    /// term is zero. It keeps in range the pivots of a matrix that is nearly triangular in some order.
    /// </summary>
    public static SquareSystem<T>? Matched(Matrix<T> a) => Equilibration<T>.Matched(a) is { } scale ? new(scale) : null;

    /// <summary>Whether the matrix is shown to be singular to working precision under every scaling.</summary>
    public bool IsHopeless() =>
        ReciprocalCondition < Scalar.Eps<T>() && EntrywiseSingularity.IsShown(Scale.Scaled, Factors);

    /// <summary>Whether the matrix is in doubt by the rule of <see cref="SingularityRule"/>.</summary>
    public bool IsInDoubt() => HasZeroPivot || SingularityRule.IsInDoubt<T>(Order, _size, SolveScaled);

    /// <summary>Whether the matrix is exactly singular, or has lost a pivot to rounding altogether.</summary>
    public bool IsSingular() => HasZeroPivot || (IsInDoubt() && ExactDependence.HasDependentColumns(Scale.Scaled));

    /// <summary>Whether a solve is refused: 1/κ is below eps, or is only what rounding has left of a zero.</summary>
    public bool IsSingularToWorkingPrecision() => ReciprocalCondition < Scalar.Eps<T>()
        || (ReciprocalCondition < SingularityRule.ClearReciprocalCondition<T>(Order) && IsSingular());

    public SingularMatrixException Refusal() => new(
        "The matrix is singular to working precision: after scaling its rows and columns, 1/κ is about " +
        FormattableString.Invariant($"{ReciprocalCondition:G3}. Use LeastSquares for a minimum-norm solution."),
        ReciprocalCondition,
        HasZeroPivot ? Factors.ZeroPivot : null);

    /// <summary>x ← Â⁻¹·b, or Â⁻*·b.</summary>
    public void SolveScaled(ReadOnlySpan<T> b, Span<T> x, bool adjoint = false) =>
        Factors.SolveInto(ReadOnlyMatrixSpan<T>.OfColumn(b), MatrixSpan<T>.OfColumn(x), adjoint);

    /// <summary>
    /// An estimate of the 1-norm of diag(left)·Â⁻¹·diag(right), or of its adjoint. No weight exceeds 1.
    /// </summary>
    public double EstimateInverseNorm(double[] left, double[] right, bool adjoint)
    {
        var weighted = new T[Order];
        return NormEstimator.OneNorm<T>(Order, Order, (b, x, flipped) =>
        {
            var (inner, outer) = flipped != adjoint ? (left, right) : (right, left);
            for (int i = 0; i < Order; i++) weighted[i] = Scalar.Multiply(b[i], inner[i]);
            SolveScaled(weighted, x, flipped != adjoint);
            for (int i = 0; i < Order; i++) x[i] = Scalar.Multiply(x[i], outer[i]);
        });
    }

    /// <summary>A⁻¹·B.</summary>
    public Matrix<T> Solve(Matrix<T> b)
    {
        if (Scale.Rows is null) return Factors.Solve(b);
        var scaled = ScaleRightHandSide(b, out int[] shifts);
        var x = Factors.Solve(scaled);

        // Unscaling may magnify the small entries. One step of refinement mostly makes each of them count (Skeel 1980).
        x += Factors.Solve(scaled - Scale.Scaled * x);
        if (Scale.Columns is [_, ..] columns) new ComponentwiseRepair<T>(this, columns).Run(scaled, x);
        Unscale(x, shifts);
        return x;
    }

    /// <summary>det A, as the factors give it.</summary>
    public ScaledProduct<T> Determinant() => Factors.FullDeterminant().ScaleB(Scale.TotalExponent);

    /// <summary>A⁻¹.</summary>
    public Matrix<T> Inverse()
    {
        var inverse = Factors.Inverse();
        if (Scale is not { Rows: [_, ..] rows, Columns: { } columns }) return inverse;
        double largest = Norms.MaxPart<T>(inverse);
        Unscale(inverse, Scaling.Negated(rows));

        // Rounding leaves noise where the inverse has zeros, and unscaling may raise that above the true entries.
        double magnification = Math.Log2(largest) - rows.Min() - columns.Min() - Math.Log2(Norms.MaxPart<T>(inverse));
        bool overflowed = double.IsNegativeInfinity(magnification);
        return overflowed || magnification > Math.Log2(Scaling.SafeMagnificationOfInverse<T>())
            ? Solve(Matrix.Identity<T>(Order))
            : inverse;
    }

    /// <summary>
    /// The right-hand sides for Â, with column j divided by 2^shifts[j]. A column is lowered only as far as it must be
    /// for its solution to stay in range, so that its small entries survive.
    /// </summary>
    public Matrix<T> ScaleRightHandSide(Matrix<T> b, out int[] shifts)
    {
        double amplification = (Order + 1.0) * (1 + InverseNorm) * (1 + Scale.NormOne);
        int headroom = double.IsFinite(amplification) ? Math.ILogB(amplification) + 4 : int.MaxValue;
        var range = SafeRange.Between(0, Math.Max(Scalar.MaxExponent<T>() - headroom, 0));
        return new RowScaling<T>(Scale.Rows).Apply(b, range, out shifts);
    }

    /// <summary>Turns solutions for Â into solutions for A.</summary>
    public void Unscale(Matrix<T> x, int[]? shifts) => Scaling.Apply<T>(x, Scaling.Negated(Scale.Columns), shifts);

    /// <summary>
    /// The last scaling, a matching, can cost a hundred factorizations of a large matrix. It is not tried for one that
    /// is singular to within the rounding errors of elimination, about n·eps in each entry.
    /// </summary>
    private bool IsNotWorthAnotherScaling() => Order < CostlyMatchingOrder
        ? IsHopeless()
        : ReciprocalCondition < Scalar.Eps<T>()
            && EntrywiseSingularity.IsWithin(AllowedRounding, Scale.Scaled, Factors);

    /// <summary>The factors of Â, and the largest entry of their upper triangle.</summary>
    private static (Factorization<T> Factors, double Largest) Factor(Equilibration<T> scale)
    {
        var a = scale.Scaled;
        if (TriangularFactorization<T>.Of(a) is { } triangular) return (triangular, scale.Largest);

        // Partial pivoting grows entries by about √n in practice, but by 2ⁿ⁻¹ at worst; rook pivoting keeps it modest.
        using var admission = Kernels.Admit(a);
        if (LuDriver.Factor(a, Pivoting.Partial) is { } partial)
        {
            double largest = LargestOfU(partial);
            if (largest <= (a.Rows + 8) * scale.Largest) return (partial, largest);
        }

        var rook = a.Lu(Pivoting.Rook);
        return (rook, LargestOfU(rook));
    }

    private static double LargestOfU(LuFactorization<T> factors)
    {
        var packed = factors.Packed.AsReadOnlySpan();
        double largest = 0;
        for (int j = 0; j < packed.Columns; j++)
            largest = Math.Max(largest, Vectors.MaxPart(packed.Column(j)[..(j + 1)]));
        return largest;
    }
}
