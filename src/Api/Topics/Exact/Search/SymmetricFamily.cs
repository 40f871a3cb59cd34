namespace NumLinAlg;

/// <summary>
/// The nonsingular, or the positive definite, symmetric matrices of one order with entries in a range.
/// </summary>
internal sealed class SymmetricFamily
{
    public SymmetricFamily(int order, int min, int max, bool positiveDefinite)
    {
        Require.InRange(order, 1, int.MaxValue);
        (Order, Entries, PositiveDefinite) = (order, new IntegerRange(min, max), positiveDefinite);

        // Anything else has members: with two different entries one goes on the diagonal and the other off it.
        if (min == max && (order > 1 || min == 0) || positiveDefinite && max <= 0) throw NoMembers();
        Diagonal = positiveDefinite ? new IntegerRange(Math.Max(min, 1), max) : Entries;
    }

    public int Order { get; }

    public IntegerRange Entries { get; }

    /// <summary>The values that a diagonal entry can have.</summary>
    public IntegerRange Diagonal { get; }

    public bool PositiveDefinite { get; }

    /// <summary>
    /// The bits, sign included, that <see cref="SmallSymmetric{TInt}"/> and the search need. Their sums are below
    /// 2·(2nM)ⁿ for entries of size up to M, since no eigenvalue exceeds nM.
    /// </summary>
    public double Bits => Order * Math.Log2(2.0 * Order * Entries.Largest) + 3;

    public ArgumentException NoMembers() => new($"There are no {this}.");

    /// <summary>The a priori bound on κ₂ from |det| ≥ 1 (Merikoski et al. 1997, Higham and Lettington 2021).</summary>
    public Magnitude ConditionBound()
    {
        if (Order == 1) return Magnitude.FromValue(1);

        // No two rows are equal, so at most one is made of the largest entry alone, unless it comes with both signs.
        double n = Order, largest = Entries.Largest;
        double squares = n * n * largest * largest - (Entries.Min == -Entries.Max ? 0 : (n - 1) * (2 * largest - 1));
        double logT = -n * Math.Log(PositiveDefinite ? Entries.Max : squares / n);
        double log = Math.Log(1 + Math.Sqrt(1 - Math.Exp(logT))) - logT / 2;
        return Magnitude.FromLog(PositiveDefinite ? 2 * log : log);
    }

    public override string ToString() => (PositiveDefinite ? "positive definite" : "nonsingular symmetric") +
        FormattableString.Invariant($" {Order}×{Order} matrices with entries from {Entries.Min} to {Entries.Max}");
}
