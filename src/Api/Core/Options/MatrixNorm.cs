namespace NumLinAlg;

/// <summary>A way to measure the size of a matrix.</summary>
public enum MatrixNorm
{
    /// <summary>The largest sum of moduli in a column.</summary>
    One,

    /// <summary>The largest singular value.</summary>
    Two,

    /// <summary>The largest sum of moduli in a row.</summary>
    Infinity,

    /// <summary>The square root of the sum of the squared moduli.</summary>
    Frobenius,

    /// <summary>The largest modulus of an entry.</summary>
    Max,
}
