namespace NumLinAlg;

/// <summary>Polynomial interpolation and least-squares fits. Points may come in any order.</summary>
public static class Polynomial
{
    /// <summary>The polynomial of degree below n through n points, in O(n²) time and O(n) memory.</summary>
    /// <param name="x">The nodes.</param>
    /// <param name="y">The data at each node.</param>
    /// <param name="basis">The basis of the coefficients; by default the monomials.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// There are no points, the lengths differ or an entry is not finite.
    /// </exception>
    /// <exception cref="SingularMatrixException">Two nodes are equal.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Polynomial<T> Interpolate<T>(
        ReadOnlySpan<T> x, ReadOnlySpan<T> y, PolynomialBasis? basis = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        var nodes = new NodeSet<T>(x);
        Vandermonde.RequireOneEach(x.Length, y);
        nodes.RequireDistinct();
        return InterpolateHermite(x, y, basis, cancellationToken);
    }

    /// <summary>
    /// Hermite interpolation, in O(n²) operations: where a node is repeated for the rth time, y holds the rth
    /// derivative.
    /// </summary>
    /// <inheritdoc cref="Interpolate{T}" path="/param"/>
    /// <exception cref="ArgumentException">
    /// There are no points, the lengths differ or an entry is not finite.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Polynomial<T> InterpolateHermite<T>(
        ReadOnlySpan<T> x, ReadOnlySpan<T> y, PolynomialBasis? basis = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        var nodes = new NodeSet<T>(x);
        Vandermonde.RequireOneEach(x.Length, y);
        if (x.IsEmpty) throw new ArgumentException("Interpolation needs at least one point.", nameof(x));
        using var scope = Cancellation.Enter(cancellationToken);
        var v = new VandermondeMatrix<T>(nodes, basis, confluent: true);
        var newton = NewtonBasis<T>.InLejaOrder(nodes);
        T[] values = [.. y];
        T[] differences = BjorckPereyra<T>.DividedDifferences(newton, WithHeadroom(y, out int exponent));
        if (!differences.All(T.IsFinite))
            throw new OverflowException(
                $"The interpolant swings out of range between these {x.Length} nodes. Use Fit.");

        var form = new NewtonForm<T>(newton.Nodes, newton.Scales, [.. differences], exponent);
        return new(form, v.Basis, () => v.SolveTransposed(values));
    }

    /// <summary>
    /// The polynomial of the given degree that minimises Σ |yᵢ − p(xᵢ)|², in O(m·degree²) operations. No power of x is
    /// ever rounded: the fit is refined in doubled precision in a well-conditioned basis, and changed to the one asked
    /// for before it is rounded. The coefficients are as accurate as the data allow.
    /// </summary>
    /// <param name="x">The m abscissas, which may repeat.</param>
    /// <param name="y">The observation at each.</param>
    /// <param name="degree">The degree, below the number of distinct abscissas.</param>
    /// <param name="basis">The basis of the coefficients; by default the monomials.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The lengths differ, an entry is not finite, a weight or the degree is negative, the data are too few, or
    /// heavy points that disagree outweigh the ones that decide the fit by about 1e50.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Polynomial<T> Fit<T>(
        ReadOnlySpan<T> x, ReadOnlySpan<T> y, int degree, PolynomialBasis? basis = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        FitChecked(x, y, degree, null, basis, cancellationToken);

    /// <summary>
    /// The fit that minimises Σ wᵢ·|yᵢ − p(xᵢ)|². A weight of 0 leaves the point out. It takes O(m·degree²) operations.
    /// </summary>
    /// <inheritdoc cref="Fit{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, int, PolynomialBasis, CancellationToken)"
    ///     path="/exception"/>
    public static Polynomial<T> Fit<T>(
        ReadOnlySpan<T> x, ReadOnlySpan<T> y, int degree, ReadOnlySpan<double> weights, PolynomialBasis? basis = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T> =>
        FitChecked(x, y, degree, weights.ToArray(), basis, cancellationToken);

    private static Polynomial<T> FitChecked<T>(
        ReadOnlySpan<T> x, ReadOnlySpan<T> y, int degree, double[]? weights, PolynomialBasis? basis,
        CancellationToken cancellationToken) where T : INumberBase<T>
    {
        Require.Floating<T>();
        Scaling.RequireFinite(x, nameof(x));
        Vandermonde.RequireOneEach(x.Length, y);
        Require.InRange(degree, 0, int.MaxValue);
        if (weights is not null) WeightedRows<T>.RequireValid(weights, x.Length);
        using var scope = Cancellation.Enter(cancellationToken);

        T[] abscissas = Kept(x, weights), values = WithHeadroom<T>(Kept(y, weights), out int exponent);
        weights = weights is null ? null : Kept<double>(weights, weights);
        var (form, errors) = Scalar.IsComplex<T>()
            ? PolynomialFitter<T, Complex>.Fit(abscissas, values, exponent, degree, weights)
            : PolynomialFitter<T, double>.Fit(abscissas, values, exponent, degree, weights);
        basis ??= PolynomialBasis.Monomial;
        var recurrence = new Recurrence<T>(basis, degree + 1);
        return new(form, basis, () => form.Expand(basis, recurrence), errors);
    }

    private static T[] Kept<T>(ReadOnlySpan<T> data, double[]? weights) =>
        weights is null ? [.. data] : [.. data.ToArray().Where((_, i) => weights[i] > 0)];

    /// <summary>2^−exponent·y, which is y itself unless it is near an end of the range.</summary>
    private static T[] WithHeadroom<T>(ReadOnlySpan<T> y, out int exponent) where T : INumberBase<T>
    {
        var scaled = new T[y.Length];
        var range = SafeRange.Between(-Scalar.MaxExponent<T>() / 2, Scalar.MaxExponent<T>() * 3 / 4);
        exponent = new RowScaling<T>(null).Apply(y, scaled, range);
        return scaled;
    }
}
