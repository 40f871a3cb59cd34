namespace NumLinAlg;

/// <summary>
/// Wilson's matrix and its relatives: symmetric 4×4 matrices of small integers with determinant ±1 and a large
/// condition number (Higham and Lettington, 2021).
/// </summary>
public enum WilsonVariant
{
    /// <summary>Wilson's own matrix (Morris, 1946): positive definite, with κ₂ = 2984.09.</summary>
    Original,

    /// <summary>Rutishauser's (1968): positive definite, with entries from −1 to 10 and κ₂ = 35792.40.</summary>
    Rutishauser,

    /// <summary>Moler's (2018), found by sampling: indefinite, with κ₂ = 48086.72.</summary>
    Moler,

    /// <summary>The most ill-conditioned nonsingular one with entries from 1 to 10: κ₂ = 76118.98.</summary>
    WorstSymmetric,

    /// <summary>The most ill-conditioned positive definite one with entries from 1 to 10: κ₂ = 35528.59.</summary>
    WorstPositiveDefinite,
}
