namespace NumLinAlg;

/// <summary>The factorization from which A = X·diag(D)·Y* is made.</summary>
public enum RankMethod
{
    /// <summary>The SVD: X and Y are orthonormal and D holds the singular values. The slowest.</summary>
    Svd,

    /// <summary>QR without pivoting, which may hide the rank or have no such form at all.</summary>
    Qr,

    /// <summary>QR with greedy column pivoting, which reveals the rank of all but contrived matrices.</summary>
    PivotedQr,

    /// <summary>QR with pivots chosen from a random sketch.</summary>
    RandomizedQr,

    /// <summary>Strong rank-revealing QR, which comes with a guarantee.</summary>
    StrongQr,

    /// <summary>The UTV decomposition, whose D is usually close to the singular values.</summary>
    Utv,

    /// <summary>
    /// LU with row swaps only. With no pivoting among columns, it has the faults of <see cref="Qr"/>.
    /// </summary>
    Lu,

    /// <summary>LU with rook pivoting.</summary>
    RookLu,

    /// <summary>LU with complete pivoting.</summary>
    CompleteLu,

    /// <summary>Strong rank-revealing LU, which comes with a guarantee.</summary>
    StrongLu,
}
