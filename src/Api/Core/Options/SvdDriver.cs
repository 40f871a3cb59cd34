namespace NumLinAlg;

/// <summary>The method that finds a singular value decomposition.</summary>
public enum SvdDriver
{
    /// <summary>Divide and conquer (Gu and Eisenstat 1995), as in LAPACK's gesdd: much the faster.</summary>
    DivideAndConquer,

    /// <summary>QR iteration (Demmel and Kahan 1990), as in LAPACK's gesvd: needs less workspace.</summary>
    QrIteration,

    /// <summary>
    /// One-sided Jacobi after pivoted QR (Drmač and Veselić 2008): a few times slower, but if A is a well-conditioned
    /// matrix with its rows or columns scaled, even the smallest singular value has nearly all its digits.
    /// </summary>
    Jacobi,
}
