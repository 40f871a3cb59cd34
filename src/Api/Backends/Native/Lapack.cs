namespace NumLinAlg;

/// <summary>A library's routine for each operation of the seam and each element type.</summary>
internal sealed class Lapack
{
    // In the order of Operation. Where the complex routine has another name, it follows the slash.
    private static readonly string[] s_names =
    [
        "gemm", "gemv", "trsm", "getrf", "getrs", "gecon", "potrf", "potrs", "geqrf", "orgqr/ungqr", "ormqr/unmqr",
        "geqp3", "gesdd", "gesdd", "gesvd", "syevd/heevd", "syevd/heevd", "geev",
    ];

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

    /// <summary>The address of the routine, or 0.</summary>
    public nint Find<T>(Operation operation) =>
        (typeof(T) == typeof(double) ? _double : typeof(T) == typeof(float) ? _single : _complex)[(int)operation];

    public static string NameOf<T>(Operation operation) => LapackLibrary.FullName<T>(Stem<T>(s_names[(int)operation]));

    private static string Stem<T>(string names) => names.Split('/')[Scalar.IsComplex<T>() ? ^1 : 0];

    private nint[] FindAll<T>() => Array.ConvertAll(s_names, names =>
    {
        nint address = Library.Find<T>(Stem<T>(names));
        if (address == 0) _missing.Add(LapackLibrary.FullName<T>(Stem<T>(names)));
        return address;
    });
}
