namespace NumLinAlg;

/// <summary>
/// A square matrix, equilibrated and factored without harmful pivot growth: what the one-call solves, determinants and
/// condition numbers start from.
/// </summary>
internal sealed class SquareSystem<T> where T : INumberBase<T>
{
    private double? _inverseNorm;

    private SquareSystem(Equilibration<T> scale)
    {
        Scale = scale;

        // Partial pivoting grows entries by about √n in practice, but by 2ⁿ⁻¹ at worst; rook pivoting keeps it modest.
        Factors = TryPartialPivoting(scale.Scaled, (Order + 8) * scale.Largest) ?? scale.Scaled.Lu(Pivoting.Rook);
    }

    public Equilibration<T> Scale { get; }

    /// <summary>The factors of the equilibrated matrix Â.</summary>
    public LuFactorization<T> Factors { get; }

    public int Order => Scale.Scaled.Rows;

    /// <summary>An estimate of ‖Â⁻¹‖₁, made on first use.</summary>
    public double InverseNorm => _inverseNorm ??= Factors.IsSingular
        ? double.PositiveInfinity
        : NormEstimator.OneNorm<T>(Order, Order, SolveScaled);

    /// <summary>An estimate of 1/κ₁(Â).</summary>
    public double ReciprocalCondition =>
        Order == 0 ? 1 : Factors.IsSingular ? 0 : Math.Min(1 / (Scale.NormOne * InverseNorm), 1);

    private bool IsIllConditioned => ReciprocalCondition < Math.Sqrt(Scalar.Eps<T>());

    /// <summary>Checks and factors a matrix, which may be singular.</summary>
    public static SquareSystem<T> Of(Matrix<T> a)
    {
        Require.Floating(a);
        Require.Square(a);
        var system = new SquareSystem<T>(Equilibration<T>.Of(a));
        if (system.Scale.Alternatives is not { } alternatives || !system.IsIllConditioned) return system;
        foreach (var scale in alternatives)
        {
            var other = new SquareSystem<T>(scale);
            if (other.ReciprocalCondition > 2 * system.ReciprocalCondition) system = other;
            if (!system.IsIllConditioned) break;
        }

        return system;
    }

    /// <summary>Checks and factors a matrix, refusing one that is singular to working precision.</summary>
    public static SquareSystem<T> OfNonsingular(Matrix<T> a)
    {
        var system = Of(a);
        return system.ReciprocalCondition >= Scalar.Eps<T>() ? system : throw system.Refusal();
    }

    public SingularMatrixException Refusal() => new(
        "The matrix is singular to working precision: after scaling its rows and columns, 1/κ is about " +
        FormattableString.Invariant($"{ReciprocalCondition:G3}. Use LeastSquares for a minimum-norm solution."),
        ReciprocalCondition,
        Factors.IsSingular ? Factors.ZeroPivot : null);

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
        var residual = ScaleRightHandSide(b, out int[] shifts);
        var x = Factors.Solve(residual);

        // Unscaling may magnify the small entries. One step of refinement makes each of them count (Skeel 1980).
        Kernels.Multiply<T>(-T.One, Scale.Scaled, Transposition.None, x, Transposition.None, T.One, residual);
        x += Factors.Solve(residual);
        Unscale(x, shifts);
        return x;
    }

    /// <summary>A⁻¹.</summary>
    public Matrix<T> Inverse()
    {
        var inverse = Factors.Inverse();
        Unscale(inverse, Scaling.Negated(Scale.Rows));
        return inverse;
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

    /// <summary>The factors, or null if an entry of U exceeds the limit.</summary>
    private static LuFactorization<T>? TryPartialPivoting(Matrix<T> a, double limit)
    {
        try
        {
            var factors = a.Lu();
            var packed = factors.Packed.AsReadOnlySpan();
            for (int j = 0; j < a.Columns; j++)
            {
                if (Vectors.MaxPart(packed.Column(j)[..(j + 1)]) > limit) return null;
            }

            return factors;
        }
        catch (OverflowException)
        {
            return null;
        }
    }
}
