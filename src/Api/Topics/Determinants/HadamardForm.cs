namespace NumLinAlg;

/// <summary>Which of Hadamard's bounds on |det A| to take.</summary>
public enum HadamardForm
{
    /// <summary>The product of the lengths of the columns: attained when they are orthogonal.</summary>
    Columns,

    /// <summary>The product of the lengths of the rows: attained when they are orthogonal.</summary>
    Rows,

    /// <summary>
    /// The product of the diagonal of a Hermitian positive definite matrix: attained when it is diagonal.
    /// </summary>
    PositiveDefinite,
}
