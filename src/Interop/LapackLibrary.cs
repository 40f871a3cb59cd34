namespace NumLinAlg;

/// <summary>A BLAS and LAPACK with 32-bit integers that has given the right answers to a small test.</summary>
internal sealed unsafe class LapackLibrary
{
    private readonly SymbolTable _symbols;

    /// <summary>Identifies a loaded library and tests it.</summary>
    /// <param name="path">Where it came from.</param>
    /// <param name="findSymbol">Gives the address of an exported name, or 0.</param>
    /// <exception cref="BadImageFormatException">The library must not be used; the message says why.</exception>
    public LapackLibrary(string path, Func<string, nint> findSymbol)
    {
        Path = path;
        _symbols = SymbolTable.Of(findSymbol) ?? throw (SymbolTable.HasWideNames(findSymbol)
            ? WideIntegers(Vendor.Other)
            : new BadImageFormatException("it has no LAPACK: it does not export dgetrf"));
        Identity = LibraryIdentity.Of(_symbols);
        KnownFaults.Check(Identity);
        Gate = new CallGate(Identity.Threading, Environment.ProcessorCount);
        Gate.Enter(1, CancellationToken.None);
        if (HasWideIntegers()) throw WideIntegers(Identity.Vendor);
        KnownAnswers.Check<double>(this);
        KnownAnswers.Check<float>(this);
        KnownAnswers.Check<Complex>(this);
        Gate.Leave(1);
    }

    public string Path { get; }

    public LibraryIdentity Identity { get; }

    public CallGate Gate { get; }

    /// <summary>The address of a routine for an element type, such as dgetrf for "getrf"; 0 if it is missing.</summary>
    public nint Find<T>(string routine) => _symbols.Routine(FullName<T>(routine));

    public static string FullName<T>(string routine) =>
        (typeof(T) == typeof(double) ? "d" : typeof(T) == typeof(float) ? "s" : "z") + routine;

    /// <summary>Calls a routine with the threads that <see cref="Gate"/> has granted.</summary>
    public void Call(nint routine, int threads, params ReadOnlySpan<FortranArgument> arguments) =>
        Invocation.Make(routine, arguments, Identity.Threading.SwapLocal, threads);

    // Factors a 1×1 matrix with every integer in a 64-bit slot, which is a valid call at either width. Only a library
    // with 64-bit integers clears the top half of the status. The idea is libblastrampoline's.
    private bool HasWideIntegers()
    {
        long one = 1, pivot = -1, status = -1;
        double entry = 1;
        Call(Find<double>("getrf"), threads: 1, &one, &one, &entry, &one, &pivot, &status);
        return status >= 0;
    }

    private static BadImageFormatException WideIntegers(Vendor vendor) => new(
        "it uses 64-bit integers (ILP64), and NumLinAlg needs 32-bit integers (LP64)"
        + (vendor == Vendor.Mkl ? "; unset MKL_INTERFACE_LAYER, or set it to LP64" : ""));
}
