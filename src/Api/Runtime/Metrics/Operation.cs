namespace NumLinAlg;

/// <summary>
/// The routines of the seam. One that a native library can do has its name in Backends/Native/Lapack.cs.
/// </summary>
internal enum Operation
{
    Multiply,
    MultiplyVector,
    Gram,
    SolveTriangular,
    Lu,
    LuSolve,
    LuCondition,
    LuInverse,
    BandLu,
    BandSolve,
    Cholesky,
    CholeskySolve,
    CholeskyInverse,
    Ldl,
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
    Hessenberg,
    Schur,
    GeneralizedSchur,
}
