namespace NumLinAlg;

/// <summary>What each diagonal entry or block of a diagonally dominant matrix outweighs.</summary>
public enum Dominance
{
    /// <summary>The rest of its row.</summary>
    Rows,

    /// <summary>The rest of its column.</summary>
    Columns,
}
