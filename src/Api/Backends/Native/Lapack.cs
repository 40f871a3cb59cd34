namespace NumLinAlg;

/// <summary>A library's routine for each operation of the seam and each element type.</summary>
internal sealed class Lapack
{
    private readonly nint[] _single, _double, _complex;
    private readonly List<string> _missing = [];

    public Lapack(LapackLibrary library)
    {
        Library = library;
        (_single, _double, _complex) = (FindAll<float>(), FindAll<double>(), FindAll<Complex>());
    }

    public LapackLibrary Library { get; }

    public string Name => Library.Identity.Vendor switch
    {
        Vendor.OpenBlas => "openblas",
        Vendor.Mkl => "mkl",
        _ => "lapack",
    };

    /// <summary>The routines that the library does not export.</summary>
    public IReadOnlyList<string> Missing => [.. _missing.Distinct()];

    /// <summary>Whether a native routine is bound for the operation. The others are managed on every backend.</summary>
    public static bool Binds(Operation operation) => Stems(operation) is not null;

    /// <summary>The address of the routine, or 0.</summary>
    public nint Find<T>(Operation operation) =>
        (typeof(T) == typeof(double) ? _double : typeof(T) == typeof(float) ? _single : _complex)[(int)operation];

    public static string NameOf<T>(Operation operation) => LapackLibrary.FullName<T>(Stem<T>(operation));

    // Where the complex routine has another name, it follows the slash.
    private static string? Stems(Operation operation) => operation switch
    {
        Operation.Multiply => "gemm",
        Operation.MultiplyVector => "gemv",
        Operation.Gram => "syrk/herk",
        Operation.SolveTriangular => "trsm",
        Operation.Lu => "getrf",
        Operation.LuSolve => "getrs",
        Operation.LuInverse => "getri",
        Operation.LuCondition => "gecon",
        Operation.BandLu => "gbtrf",
        Operation.BandSolve => "gbtrs",
        Operation.Cholesky => "potrf",
        Operation.CholeskySolve => "potrs",
        Operation.CholeskyInverse => "potri",
        Operation.Ldl => "sytrf_rk/hetrf_rk",
        Operation.Qr => "geqrf",
        Operation.FormQ => "orgqr/ungqr",
        Operation.ApplyQ => "ormqr/unmqr",
        Operation.PivotedQr => "geqp3",
        Operation.Svd or Operation.SingularValues => "gesdd",
        Operation.SvdByQrIteration => "gesvd",
        Operation.HermitianEigen or Operation.HermitianEigenvalues => "syevd/heevd",
        Operation.Eigen => "geev",
        Operation.Hessenberg => "gehrd",
        Operation.Schur => "gees",
        Operation.GeneralizedSchur => "gges",
        _ => null,
    };

    private static string Stem<T>(Operation operation) => Stems(operation)!.Split('/')[Scalar.IsComplex<T>() ? ^1 : 0];

    // MKL inverts a triangle in OpenMP tasks that depend on each other. With MKL 2026.1 and the LLVM runtime that
    // conda-forge gives it, releasing those dependencies now and then corrupts the runtime's heap.
    private bool CanCrash(Operation operation) =>
        Library.Identity.Vendor == Vendor.Mkl && operation is Operation.LuInverse or Operation.CholeskyInverse;

    private nint[] FindAll<T>() => Array.ConvertAll(Enum.GetValues<Operation>(), operation =>
    {
        if (!Binds(operation) || CanCrash(operation)) return 0;
        nint address = Library.Find<T>(Stem<T>(operation));
        if (address == 0) _missing.Add(NameOf<T>(operation));
        return address;
    });
}
