using System.Globalization;

namespace NumLinAlg;

/// <summary>What a library says about itself.</summary>
/// <param name="Vendor">Who made it.</param>
/// <param name="Version">Its version, with any build options.</param>
/// <param name="Kernel">The CPU for which it has chosen its kernels, if it tells.</param>
/// <param name="Threading">How it may be called.</param>
internal sealed unsafe record LibraryIdentity(Vendor Vendor, string Version, string? Kernel, ThreadControl Threading)
{
    // A library may set no limit, but each call inside it can hold a LargeStackThread.
    private static int UsualMostCalls => 8 * Environment.ProcessorCount;

    public static LibraryIdentity Of(Func<string, nint> find) => OfOpenBlas(find) ?? OfMkl(find) ?? OfOther(find);

    private static LibraryIdentity? OfOpenBlas(Func<string, nint> find)
    {
        if (Text(find("openblas_get_config")) is not { } configuration) return null;
        var model = (delegate* unmanaged[Cdecl]<int>)find("openblas_get_parallel");
        nint setThreads = find("openblas_set_num_threads");
        void Set(int count) => ((delegate* unmanaged[Cdecl]<int, void>)setThreads)(count);

        // Its table of buffers has room for this many callers beside its own threads; beyond that it crashes.
        int capacity = Setting(configuration, "MAX_THREADS=") ?? 16;

        // On macOS .NET starts a process with fork, whose handler in OpenBLAS stops the threads under a running call.
        int threads = OperatingSystem.IsMacOS() ? 1 : Math.Min(capacity, Environment.ProcessorCount);
        var threading = (model is null || setThreads == 0 ? 0 : model()) switch
        {
            // Its own threads. On Windows a new count starts or stops some; elsewhere it is read by each BLAS call.
            1 => new ThreadControl(capacity, threads)
            {
                SetShared = Set,
                AdjustsDuringCalls = !OperatingSystem.IsWindows(),
            },

            // OpenMP: the count follows the calling thread, and a new one frees buffers that other calls may be using.
            2 => new ThreadControl(MostCalls: 1, threads) { SwapLocal = count => { Set(count); return count; } },

            // A build without threads may have no locks either.
            _ => new ThreadControl(MostCalls: 1, MostThreads: 1),
        };

        // Any threads that it lacks are started now, so that none need be while a call runs.
        threading.SetShared?.Invoke(threads);
        return new(Vendor.OpenBlas, configuration, Text(find("openblas_get_corename")), threading);
    }

    private static LibraryIdentity? OfMkl(Func<string, nint> find)
    {
        var describe = (delegate* unmanaged[Cdecl]<sbyte*, int, void>)find("MKL_Get_Version_String");
        nint swap = find("MKL_Set_Num_Threads_Local");
        if (describe is null || swap == 0) return null;

        const int Length = 255;
        sbyte* text = stackalloc sbyte[Length + 1];
        new Span<sbyte>(text, Length + 1).Clear();
        describe(text, Length);
        return new(Vendor.Mkl, new string(text).Trim(), null, new(UsualMostCalls, Environment.ProcessorCount)
        {
            SwapLocal = count => ((delegate* unmanaged[Cdecl]<int, int>)swap)(count),
        });
    }

    private static LibraryIdentity OfOther(Func<string, nint> find)
    {
        // The slots are wide enough for either size of integer, which is not yet known.
        long major = 0, minor = 0, patch = 0;
        var getVersion = (delegate* unmanaged[Cdecl]<long*, long*, long*, void>)find("ilaver_");
        if (getVersion is not null) getVersion(&major, &minor, &patch);
        string version = major == 0 ? "LAPACK of unknown version" : $"LAPACK {major}.{minor}.{patch}";
        return new(Vendor.Other, version, null, new(UsualMostCalls, MostThreads: 1));
    }

    private static string? Text(nint function) =>
        function == 0 ? null : new string(((delegate* unmanaged[Cdecl]<sbyte*>)function)()).Trim();

    private static int? Setting(string configuration, string prefix) =>
        configuration.Split(' ').FirstOrDefault(word => word.StartsWith(prefix, StringComparison.Ordinal)) is { } word
        && int.TryParse(word.AsSpan(prefix.Length), CultureInfo.InvariantCulture, out int value) && value > 0
            ? value
            : null;
}
