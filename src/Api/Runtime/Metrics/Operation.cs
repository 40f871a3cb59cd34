namespace NumLinAlg;

/// <summary>
/// The routines of the seam. Each has a native name in <see cref="Lapack"/> and a row in <see cref="Crossovers"/>.
/// </summary>
internal enum Operation
{
    Multiply,
    MultiplyVector,
    SolveTriangular,
    Lu,
    LuSolve,
    LuCondition,
    Cholesky,
    CholeskySolve,
    Qr,
    FormQ,
    ApplyQ,
    PivotedQr,
    Svd,
    SingularValues,
    SvdByQrIteration,
    HermitianEigen,
    HermitianEigenvalues,
    Eigen,
}
