namespace NumLinAlg;

/// <summary>The kind of number that a file holds.</summary>
public enum MatrixField
{
    /// <summary>Real numbers.</summary>
    Real,

    /// <summary>Complex numbers.</summary>
    Complex,

    /// <summary>Whole numbers, in a format that declares them so. Patterns and Booleans count as 0 and 1.</summary>
    Integral,
}
