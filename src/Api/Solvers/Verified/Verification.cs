namespace NumLinAlg;

/// <summary>
/// Proves that A is nonsingular and bounds the error of a computed solution y, for double and Complex (Krawczyk 1969;
/// Rump 2010). For any matrix P, the error e = A⁻¹·b − y satisfies e = P·r + (I − P·A)·e, with r = b − A·y.
/// Let z ≥ |P·r| and G ≥ |I − P·A|. If some v > 0 has z + G·v &lt; v, then G·v &lt; v, so the spectral radius of G is
/// below 1 and P·A is nonsingular; and |e| ≤ (I − G)⁻¹·z ≤ v, whence |e| ≤ z + G·v.
/// </summary>
/// <remarks>
/// The proof is for the equilibrated system. Scaling by powers of two is exact but for underflow, so every bound allows
/// each entry of A and b to be off by τ. See <see cref="RoundingBounds"/> for γ, δ and τ.
/// </remarks>
internal sealed class Verification<T> where T : INumberBase<T>
{
    private const int MostInflations = 8;
    private const double Inflation = 1.25;

    /// <summary>Up to this order the stronger inverse is cheap enough to try on any matrix.</summary>
    private const int CheapOrder = 200;

    private readonly SquareSystem<T> _system;
    private readonly Matrix<T> _a;
    private readonly RoundingBounds _bounds;
    private readonly ApproximateInverse<T>? _plain;
    private readonly Lazy<ApproximateInverse<T>?> _strong;

    private Verification(Matrix<T> a)
    {
        _system = SquareSystem<T>.Of(a);
        _a = _system.Scale.Rows is null ? a : Divided(a, _system.Scale.Rows, _system.Scale.Columns);
        _bounds = new RoundingBounds(a.Rows * Parts.PerEntry<T>());
        _plain = ApproximateInverse<T>.Of(_a, _system.Factors, _bounds);
        _strong = new(() => a.Rows <= CheapOrder || !_system.IsSingular() ? _plain?.Strengthened(_a) : null);
    }

    /// <summary>The solutions and their radii. A column that is not verified has infinite radii.</summary>
    public static (Matrix<T> X, Matrix<double> Radius) Solve(Matrix<T> a, Matrix<T> b)
    {
        var verification = new Verification<T>(a);
        var x = Matrix.Uninitialized<T>(b.Rows, b.Columns);
        var radius = Matrix.Uninitialized<double>(b.Rows, b.Columns);
        for (int j = 0; j < b.Columns; j++)
            verification.SolveColumn(b[.., j..(j + 1)], x.AsSpan().Column(j), radius.AsSpan().Column(j));
        return (x, radius);
    }

    /// <summary>
    /// A copy with entry (i, j) divided by 2^(rows[i] + columns[j]) in one step, so rounded at most once.
    /// </summary>
    private static Matrix<T> Divided(Matrix<T> a, int[]? rows, int[]? columns)
    {
        var result = a.Clone();
        Scaling.Apply<T>(result, Scaling.Negated(rows), Scaling.Negated(columns));
        return result;
    }

    private void SolveColumn(Matrix<T> given, Span<T> x, Span<double> radius)
    {
        x.Fill(Scalar.FromReal<T>(double.NaN));
        radius.Fill(double.PositiveInfinity);
        if (_plain is null) return;

        _system.ScaleRightHandSide(given, out int[] shift);
        T[] b = Divided(given, _system.Scale.Rows, shift).Column(0);
        var (y, error) = Attempt(_plain, b);
        if (error is null && _strong.Value is { } strong) (y, error) = Attempt(strong, b);

        bool isZero = Norms.MaxPart<T>(given) == 0;
        for (int i = 0; i < y.Length; i++)
        {
            int exponent = shift[0] - (_system.Scale.Columns?[i] ?? 0);
            x[i] = Scalar.ScaleB(y[i], exponent);
            if (error is null || !T.IsFinite(x[i])) continue;
            radius[i] = isZero ? 0 : DirectedRounding.ScaleUp(error[i], exponent);

            // Among the subnormals each part of x is rounded, by at most half their spacing.
            if (Scalar.ScaleB(x[i], -exponent) != y[i]) radius[i] = Math.BitIncrement(radius[i] + double.Epsilon);
        }
    }

    /// <summary>A solution, and bounds on its errors or null.</summary>
    private (T[] Y, double[]? Error) Attempt(ApproximateInverse<T> inverse, T[] b)
    {
        using var classical = Backend.Managed.Use();
        var (y, residual) = Refine(inverse, b);

        // The exact residual is within eps·|r| + δ·(|b| + |A|·|y|) + τ of the computed r, and τ·(Σ|y| + 1) more.
        double[] size = RoundingBounds.Abs(y);
        double[] terms = _bounds.Sum(1, RoundingBounds.Abs(b), _bounds.Product(inverse.AbsMatrix, size));
        double[] rounded = _bounds.Sum(Scalar.Eps<double>(), RoundingBounds.Abs(residual), new double[b.Length]);
        double[] residualError = _bounds.Sum(_bounds.Doubled, terms, rounded, _bounds.UnderflowTimes(size));

        var (middle, spread) = inverse.Enclose(residual, residualError);
        return (y, FindInclusion(inverse, _bounds.Sum(1, RoundingBounds.Abs(middle), spread)));
    }

    /// <summary>
    /// A solution refined while its corrections shrink, and its residual. No bound depends on how well.
    /// </summary>
    private (T[] Y, T[] Residual) Refine(ApproximateInverse<T> inverse, T[] b)
    {
        var given = Matrix.FromColumns(b);
        T[] y = inverse.Apply(b);
        double previous = double.PositiveInfinity;
        for (int step = 0; ; step++)
        {
            T[] residual = Residuals.Doubled(_a, Matrix.FromColumns(y), given).Column(0);
            T[] correction = inverse.Apply(residual), next = [.. y.Zip(correction, static (x, d) => x + d)];
            double size = Vectors.MaxPart<T>(correction);
            bool shrinks = size < Correction.SlowestContraction * previous && step < Correction.MostSteps;
            if (!shrinks || next.SequenceEqual(y)) return (y, residual);
            (y, previous) = (next, size);
        }
    }

    /// <summary>Widens a guess v until z + G·v &lt; v, and returns that z + G·v; null if it never holds.</summary>
    private double[]? FindInclusion(ApproximateInverse<T> inverse, double[] z)
    {
        double[] bound = z;
        for (int step = 0; step < MostInflations; step++)
        {
            Cancellation.ThrowIfRequested();

            // Every bound is at least τ, so v > 0.
            double[] v = Array.ConvertAll(bound, static entry => Inflation * entry);
            bound = _bounds.Sum(1, z, inverse.DefectTimes(v));
            if (bound.Zip(v).All(static pair => pair.First < pair.Second)) return bound;
        }

        return null;
    }
}
