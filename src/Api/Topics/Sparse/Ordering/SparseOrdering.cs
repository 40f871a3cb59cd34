namespace NumLinAlg;

/// <summary>
/// How a sparse factorization orders its unknowns. The order decides the fill: the entries that are zero in the matrix
/// but not in its factors.
/// </summary>
public enum SparseOrdering
{
    /// <summary>
    /// As <see cref="LeastFill"/>, but without trying nested dissection where that would take longer than it can save.
    /// </summary>
    Auto,

    /// <summary>Whichever of minimum degree and nested dissection fills less. It suits many factorizations.</summary>
    LeastFill,

    /// <summary>Approximate minimum degree (Amestoy, Davis and Duff 1996): quick, and good on most matrices.</summary>
    MinimumDegree,

    /// <summary>Nested dissection (George 1973): slower to find, and better on large meshes, above all in 3D.</summary>
    NestedDissection,

    /// <summary>The fill of the order given, for a matrix that is well ordered already.</summary>
    Natural,
}
