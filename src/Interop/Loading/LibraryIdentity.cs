using System.Globalization;

namespace NumLinAlg;

/// <summary>What a library says about itself.</summary>
/// <param name="Vendor">Who made it.</param>
/// <param name="Version">Its version, with any build options.</param>
/// <param name="Kernel">The CPU for which it has chosen its kernels, if it tells.</param>
/// <param name="Threading">How it may be called.</param>
internal sealed unsafe record LibraryIdentity(Vendor Vendor, string Version, string? Kernel, ThreadControl Threading)
{
    // The answers of openblas_get_parallel.
    private const int OwnThreads = 1, OpenMp = 2;

    // Near the system's limit, the runtime and the application need the last few threads more than a library does.
    private const int ThreadsLeftOver = 4;

    // A library may set no limit, but each call inside it can hold a LargeStackThread.
    private static int UsualMostCalls => 8 * Environment.ProcessorCount;

    public static LibraryIdentity Of(SymbolTable symbols) => OfOpenBlas(symbols) ?? OfMkl(symbols) ?? OfOther(symbols);

    private static LibraryIdentity? OfOpenBlas(SymbolTable symbols)
    {
        if (Text(symbols.Function("openblas_get_config")) is not { } configuration) return null;

        // Its table of buffers has room for this many callers beside its own threads; beyond that it crashes.
        int capacity = Setting(configuration, "MAX_THREADS=") ?? 16;
        string? kernel = Text(symbols.Function("openblas_get_corename"));
        return new(Vendor.OpenBlas, configuration, kernel, OpenBlasThreading(symbols, capacity));
    }

    private static ThreadControl OpenBlasThreading(SymbolTable symbols, int capacity)
    {
        var getModel = (delegate* unmanaged[Cdecl]<int>)symbols.Function("openblas_get_parallel");
        nint setThreads = symbols.Function("openblas_set_num_threads");
        int model = getModel is null || setThreads == 0 ? 0 : getModel();

        // A build without threads may have no locks either.
        if (model is not (OwnThreads or OpenMp)) return new(MostCalls: 1, MostThreads: 1);

        // On macOS .NET starts a process with fork, whose handler in OpenBLAS stops the threads under a running call.
        int threads = OperatingSystem.IsMacOS() ? 1 : ThreadsToBeHad(Math.Min(capacity, Environment.ProcessorCount));
        void Set(int count) => ((delegate* unmanaged[Cdecl]<int, void>)setThreads)(count);

        // Under OpenMP a new count frees buffers that other calls may be using.
        if (model == OpenMp)
            return new(MostCalls: 1, threads) { SetShared = Set, SwapLocal = OpenMpSwap(symbols, Set) };

        // Its threads are started now, so that none need be while a call runs. On Windows a new count starts or stops
        // some; elsewhere it is only read by each BLAS call.
        Set(threads);
        return new(capacity, threads) { SetShared = Set, AdjustsDuringCalls = !OperatingSystem.IsWindows() };
    }

    // OpenBLAS asks OpenMP for the calling thread's count, and in recent versions its own setter leaves that alone.
    private static Func<int, int> OpenMpSwap(SymbolTable symbols, Action<int> setInOpenBlas)
    {
        nint get = symbols.Export("omp_get_max_threads"), set = symbols.Export("omp_set_num_threads");
        return count =>
        {
            if (get == 0 || set == 0)
            {
                setInOpenBlas(count);
                return count;
            }

            int before = ((delegate* unmanaged[Cdecl]<int>)get)();
            ((delegate* unmanaged[Cdecl]<int, void>)set)(count);
            return before;
        };
    }

    private static LibraryIdentity? OfMkl(SymbolTable symbols)
    {
        var describe = (delegate* unmanaged[Cdecl]<sbyte*, int, void>)symbols.Function("MKL_Get_Version_String");
        var getThreads = (delegate* unmanaged[Cdecl]<int>)symbols.Function("MKL_Get_Max_Threads");
        nint swap = symbols.Function("MKL_Set_Num_Threads_Local");
        if (describe is null || swap == 0) return null;
        int Swap(int count) => ((delegate* unmanaged[Cdecl]<int, int>)swap)(count);

        // A sequential MKL accepts any count, and then answers 1.
        int threads = ThreadsToBeHad(Environment.ProcessorCount), before = Swap(threads);
        if (getThreads is not null) threads = Math.Clamp(getThreads(), 1, threads);
        Swap(before);

        const int Length = 255;
        sbyte* text = stackalloc sbyte[Length + 1];
        new Span<sbyte>(text, Length + 1).Clear();
        describe(text, Length);
        return new(Vendor.Mkl, new string(text).Trim(), null, new(UsualMostCalls, threads) { SwapLocal = Swap });
    }

    private static LibraryIdentity OfOther(SymbolTable symbols)
    {
        // The slots are wide enough for either size of integer, which is not yet known.
        long major = 0, minor = 0, patch = 0;
        var getVersion = (delegate* unmanaged[Cdecl]<long*, long*, long*, void>)symbols.Routine("ilaver");
        if (getVersion is not null) getVersion(&major, &minor, &patch);
        string version = major == 0 ? "LAPACK of unknown version" : $"LAPACK {major}.{minor}.{patch}";
        return new(Vendor.Other, version, null, new(UsualMostCalls, MostThreads: 1));
    }

    // The count includes the thread that makes the call, which needs a large stack.
    private static int ThreadsToBeHad(int wanted)
    {
        if (wanted == 1) return 1;
        int threads = ThreadSupply.Available(wanted + ThreadsLeftOver) - ThreadsLeftOver;
        return threads > 1 && LargeStackThread.TryReserve() ? threads : 1;
    }

    private static string? Text(nint function) =>
        function == 0 ? null : new string(((delegate* unmanaged[Cdecl]<sbyte*>)function)()).Trim();

    private static int? Setting(string configuration, string prefix) =>
        configuration.Split(' ').FirstOrDefault(word => word.StartsWith(prefix, StringComparison.Ordinal)) is { } word
        && int.TryParse(word.AsSpan(prefix.Length), CultureInfo.InvariantCulture, out int value) && value > 0
            ? value
            : null;
}
