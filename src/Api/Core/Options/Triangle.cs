namespace NumLinAlg;

/// <summary>One half of a matrix, with the main diagonal.</summary>
public enum Triangle
{
    /// <summary>The entries on and below the diagonal.</summary>
    Lower,

    /// <summary>The entries on and above the diagonal.</summary>
    Upper,
}
