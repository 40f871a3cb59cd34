namespace NumLinAlg;

/// <summary>An integer solution (w, x) of a <see cref="GramEquation"/>.</summary>
public sealed class GramEquationSolution
{
    private readonly int _order;
    private readonly BigInteger[] _x;

    internal GramEquationSolution(int order, BigInteger[] point) => (_order, W, _x) = (order, point[0], point[1..]);

    /// <summary>w: the sum of all entries of a factor with these row sums.</summary>
    public BigInteger W { get; }

    /// <summary>A copy of the n − 1 values xᵢ.</summary>
    public BigInteger[] X => [.. _x];

    /// <summary>
    /// The n row sums that a factor would have: sᵢ = (xᵢ + w)/n, and a last one that makes their total w.
    /// </summary>
    public Rational[] RowSums => Array.ConvertAll(
        [.. _x.Append(-_x.Aggregate(BigInteger.Zero, BigInteger.Add)).Take(_order)], x => new Rational(x + W, _order));

    /// <summary>The values, as in "w = 19, x = [17, 1, -7]".</summary>
    public override string ToString() => $"w = {(Rational)W}, x = [{string.Join(", ", _x.Select(x => (Rational)x))}]";
}
