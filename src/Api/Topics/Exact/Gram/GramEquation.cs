namespace NumLinAlg;

/// <summary>
/// A condition that A = ZᵀZ with an integer Z must meet (Higham, Lettington and Schmidt 2021): the equation
/// n·w² + 2·Σ xᵢxⱼ = n²·eᵀAe, summed over i ≤ j &lt; n − 1, has a solution in integers. If s holds the row sums of Z,
/// then w = Σ sᵢ and xᵢ = n·sᵢ − w is one. The condition is not sufficient, and from order 4 it always holds.
/// </summary>
public sealed class GramEquation
{
    // Every nonnegative integer is a sum of this many squares (Lagrange).
    private const int AlwaysSolvableOrder = 4;

    internal GramEquation(int order, BigInteger sumOfEntries) => (Order, SumOfEntries) = (order, sumOfEntries);

    /// <summary>The order n of the matrix.</summary>
    public int Order { get; }

    /// <summary>eᵀAe, the sum of all entries of the matrix.</summary>
    public BigInteger SumOfEntries { get; }

    /// <summary>The right-hand side, n²·eᵀAe.</summary>
    public BigInteger RightHandSide => SumOfEntries * Order * Order;

    /// <summary>
    /// Whether there is an integer solution. If not, the matrix has no integer Gram factor. Below order 4 it searches
    /// as <see cref="Solutions"/> does; from then on there always is one.
    /// </summary>
    /// <exception cref="ArgumentException">The order is below 4 and the search is too large to finish.</exception>
    public bool HasSolution(CancellationToken cancellationToken = default) =>
        Order >= AlwaysSolvableOrder || Solutions(cancellationToken).Any();

    /// <summary>
    /// Every integer solution, with all signs, lazily and in descending dictionary order of (w, x). Their number is
    /// finite but grows like (eᵀAe)^(n/2 − 1).
    /// </summary>
    /// <exception cref="ArgumentException">The order is below 4 and the search is too large to finish.</exception>
    public IEnumerable<GramEquationSolution> Solutions(CancellationToken cancellationToken = default)
    {
        // The left side is n·yᵀR⁻¹y for y = (w, x) and R = diag(1, nI − J), where J is all ones.
        using var scope = Cancellation.Enter(cancellationToken);
        int size = Math.Max(Order, 1);
        var r = Matrix.Create<BigInteger>(
            size, size, (i, j) => i == j ? (i == 0 ? 1 : Order - 1) : (i * j == 0 ? 0 : -1));
        var ellipsoid = new Ellipsoid(r, SumOfEntries * Order);
        if (Order < AlwaysSolvableOrder) ellipsoid.RequireFeasible("solutions of the Gram equation");
        return ellipsoid.Points(null, cancellationToken).Select(y => new GramEquationSolution(Order, y));
    }
}
