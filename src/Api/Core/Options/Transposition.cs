namespace NumLinAlg;

/// <summary>How an operand enters a product or a solve; written op(A) in formulas.</summary>
public enum Transposition
{
    /// <summary>A as it is.</summary>
    None,

    /// <summary>Aᵀ.</summary>
    Transpose,

    /// <summary>A*, which is Aᵀ for a real matrix.</summary>
    ConjugateTranspose,
}
