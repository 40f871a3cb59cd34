namespace NumLinAlg;

/// <summary>The method that finds the singular vectors once a matrix has been reduced to bidiagonal form.</summary>
public enum SvdDriver
{
    /// <summary>Divide and conquer (Gu and Eisenstat 1995), as in LAPACK's gesdd: much the faster.</summary>
    DivideAndConquer,

    /// <summary>QR iteration (Demmel and Kahan 1990), as in LAPACK's gesvd: needs less workspace.</summary>
    QrIteration,
}
