namespace NumLinAlg;

/// <summary>A way to compute an exact determinant. All give the same answer, so one can check another.</summary>
public enum DeterminantMethod
{
    /// <summary>Elimination in integers (Bareiss 1968): n³/3 steps on numbers as long as the answer.</summary>
    FractionFree,

    /// <summary>
    /// Elimination modulo as many small primes as Hadamard's bound requires; much the fastest for large orders. It
    /// gives way to <see cref="FractionFree"/> when the answer may have millions of bits.
    /// </summary>
    Modular,

    /// <summary>Laplace's expansion along the rows, sharing minors: n·2ⁿ⁻¹ products, for orders up to 20.</summary>
    Laplace,

    /// <summary>The definition, a signed sum over all n! permutations, for orders up to 10.</summary>
    Permutations,
}
