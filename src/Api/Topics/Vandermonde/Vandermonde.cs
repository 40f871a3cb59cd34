namespace NumLinAlg;

/// <summary>Makes Vandermonde matrices, and the quadrature and finite-difference weights that come from them.</summary>
public static class Vandermonde
{
    /// <summary>
    /// The matrix whose column j is (p₀(xⱼ), …, pₙ₋₁(xⱼ)), by default (1, xⱼ, xⱼ², …), in O(n) operations.
    /// </summary>
    /// <exception cref="ArgumentException">A node is not finite, or a step of the basis is not valid.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static VandermondeMatrix<T> Of<T>(ReadOnlySpan<T> nodes, PolynomialBasis? basis = null)
        where T : INumberBase<T> =>
        new(new NodeSet<T>(nodes), basis, confluent: false);

    /// <summary>
    /// The confluent matrix: where a node is repeated for the rth time, its column is the rth derivative, not divided
    /// by r!. Equal nodes need not be adjacent. The dual system is Hermite interpolation. It takes O(n) operations.
    /// </summary>
    /// <inheritdoc cref="Of{T}" path="/exception"/>
    public static VandermondeMatrix<T> Confluent<T>(ReadOnlySpan<T> nodes, PolynomialBasis? basis = null)
        where T : INumberBase<T> =>
        new(new NodeSet<T>(nodes), basis, confluent: true);

    /// <summary>
    /// The weights w with Σ wⱼ·pₖ(xⱼ) = moments[k], the integral of pₖ, for k below n, in O(n²) operations. The basis
    /// is by default the monomials; the moments of an orthogonal one fix the weights far better.
    /// </summary>
    /// <exception cref="ArgumentException">The lengths differ or an entry is not finite.</exception>
    /// <exception cref="SingularMatrixException">Two nodes are equal.</exception>
    /// <exception cref="OverflowException">A weight is out of range.</exception>
    public static T[] QuadratureWeights<T>(
        ReadOnlySpan<T> nodes, ReadOnlySpan<T> moments, PolynomialBasis? basis = null)
        where T : INumberBase<T>
    {
        var v = Of(nodes, basis);
        RequireOneEach(nodes.Length, moments);
        return v.Solve(moments);
    }

    /// <summary>
    /// The weights w for which Σ wⱼ·f(xⱼ) is the integral of f from <paramref name="lower"/> to
    /// <paramref name="upper"/> for every polynomial f of degree below n, in O(n²) operations.
    /// </summary>
    /// <exception cref="ArgumentException">A node is not finite, or the ends are not finite and increasing.</exception>
    /// <exception cref="SingularMatrixException">Two nodes are equal.</exception>
    /// <exception cref="OverflowException">A weight is out of range.</exception>
    public static T[] QuadratureWeights<T>(ReadOnlySpan<T> nodes, double lower, double upper) where T : INumberBase<T>
    {
        var basis = PolynomialBasis.Legendre.OnInterval(lower, upper);
        new NodeSet<T>(nodes).RequireDistinct();

        // Far from 0 the rounded midpoint would shift the interval, whereas distances from its end are exact.
        bool far = upper / 2 - lower / 2 < Math.Abs(lower / 2 + upper / 2) / 2;
        var v = far
            ? Of<T>(Shifted(nodes, lower), PolynomialBasis.Legendre.OnInterval(0, upper - lower))
            : Of(nodes, basis);

        // Every Legendre polynomial but the first has integral 0.
        var moments = new T[nodes.Length];
        if (moments.Length > 0) moments[0] = Scalar.FromReal<T>(2);
        return Array.ConvertAll(v.Solve(moments), weight => Scalar.Multiply(weight, upper / 2 - lower / 2));
    }

    /// <summary>
    /// The weights w for which Σ wⱼ·f(xⱼ) is the derivative of the given order at a point, for every polynomial f of
    /// degree below n, in O(n²) operations. Order 0 gives the weights of interpolation.
    /// </summary>
    /// <exception cref="ArgumentException">The order is not from 0 to n − 1, or a number is not finite.</exception>
    /// <exception cref="SingularMatrixException">Two nodes are equal.</exception>
    /// <exception cref="OverflowException">A weight is out of range.</exception>
    public static T[] FiniteDifferenceWeights<T>(ReadOnlySpan<T> nodes, int derivative, T at) where T : INumberBase<T>
    {
        new NodeSet<T>(nodes).RequireDistinct();
        Require.InRange(derivative, 0, nodes.Length - 1);
        if (!T.IsFinite(at)) throw new ArgumentException($"The point must be finite, not {at}.", nameof(at));

        // The derivative of (x − at)ᵏ/k! is 1 for k equal to its order, and 0 for every other k.
        // Shifting the nodes instead would round the gaps between them; a basis cannot take an imaginary shift.
        var taylor = PolynomialBasis.FromRecurrence(
            k => (k < derivative ? 1.0 / (k + 1) : 1, Scalar.Real(at), 0), "Taylor");
        var moments = new T[nodes.Length];
        moments[derivative] = T.One;
        return Of<T>(Shifted(nodes, new(0, Scalar.Imaginary(at))), taylor).Solve(moments);
    }

    /// <summary>
    /// √(2/n)·(1 + √2)ⁿ⁻², a lower bound on κ₂ in the monomial basis for any n real nodes (Beckermann 2000).
    /// </summary>
    /// <exception cref="ArgumentException">The order is below 1.</exception>
    public static Magnitude RealNodesConditionBound(int order)
    {
        Require.InRange(order, 1, int.MaxValue);
        return Magnitude.FromLog(Math.Log(2.0 / order) / 2 + (order - 2) * Math.Log(1 + Math.Sqrt(2)));
    }

    /// <summary>nⁿ⁺¹, a lower bound on κ∞ in the monomial basis for the nodes 1, 1/2, …, 1/n.</summary>
    /// <exception cref="ArgumentException">The order is below 1.</exception>
    public static Magnitude ReciprocalNodesConditionBound(int order)
    {
        Require.InRange(order, 1, int.MaxValue);
        return Magnitude.FromLog((order + 1.0) * Math.Log(order));
    }

    /// <summary>Finite data with one entry for each node.</summary>
    internal static void RequireOneEach<T>(
        int nodes, ReadOnlySpan<T> data, [CallerArgumentExpression(nameof(data))] string name = "")
        where T : INumberBase<T>
    {
        if (data.Length != nodes)
            throw new ArgumentException($"There are {nodes} nodes, but {name} has length {data.Length}.", name);
        Scaling.RequireFinite(data, name);
    }

    internal static OverflowException OutOfRange(PolynomialBasis basis, int count) => new(
        $"With {count} terms of the basis {basis}, the result is out of range. Use a basis that suits the nodes, " +
        "such as PolynomialBasis.Chebyshev.OnInterval(lower, upper).");

    private static T[] Shifted<T>(ReadOnlySpan<T> nodes, Complex origin) where T : INumberBase<T> =>
        Array.ConvertAll(nodes.ToArray(), x =>
            Scalar.FromParts<T>(Scalar.Real(x) - origin.Real, Scalar.Imaginary(x) - origin.Imaginary));
}
