namespace NumLinAlg;

/// <summary>How Gaussian elimination chooses each pivot.</summary>
public enum Pivoting
{
    /// <summary>The next diagonal entry. Stable only for special matrices, such as diagonally dominant ones.</summary>
    None,

    /// <summary>The largest entry of its column: the fastest choice that is stable in practice.</summary>
    Partial,

    /// <summary>An entry that is the largest of both its row and its column (Neal and Poole 1992).</summary>
    Rook,

    /// <summary>The largest entry that remains.</summary>
    Complete,
}
