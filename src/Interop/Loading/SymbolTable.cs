namespace NumLinAlg;

/// <summary>A library's exports, and the way in which it decorates their names.</summary>
/// <param name="Export">Gives the address of an exact name, or 0.</param>
/// <param name="Prefix">What comes before each of its own names.</param>
/// <param name="Suffix">What follows the name of a Fortran routine.</param>
internal sealed record SymbolTable(Func<string, nint> Export, string Prefix, string Suffix)
{
    /// <summary>Marks the current LAPACK of Apple's Accelerate, whose plain names are those of LAPACK 3.2.1.</summary>
    public const string AccelerateSuffix = "$NEWLAPACK";

    // The OpenBLAS of NumPy and SciPy has the prefix.
    private static readonly (string Prefix, string Suffix)[] s_decorations =
        [("", AccelerateSuffix), ("", "_"), ("", ""), ("scipy_", "_")];

    private static readonly string[] s_wideNames =
        ["dgetrf_64_", "dgetrf64_", "dgetrf_64", "scipy_dgetrf_64_", "scipy_dgetrf64_"];

    /// <summary>The table of a library with 32-bit names for LAPACK's routines, or null if it has none.</summary>
    public static SymbolTable? Of(Func<string, nint> export) =>
        s_decorations.Select(decoration => new SymbolTable(export, decoration.Prefix, decoration.Suffix))
            .FirstOrDefault(table => table.Routine("dgetrf") != 0);

    /// <summary>Whether a library has LAPACK under the names that mark 64-bit integers.</summary>
    public static bool HasWideNames(Func<string, nint> export) => s_wideNames.Any(name => export(name) != 0);

    /// <summary>The address of a Fortran routine such as "dgetrf", or 0.</summary>
    public nint Routine(string name) => Export(Prefix + name + Suffix);

    /// <summary>The address of one of the library's own C functions, or 0.</summary>
    public nint Function(string name) => Export(Prefix + name);
}
