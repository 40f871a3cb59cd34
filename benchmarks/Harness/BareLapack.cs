using System.Runtime.InteropServices;

namespace NumLinAlg.Benchmarks;

/// <summary>
/// OpenBLAS or MKL called directly, sharing no code with NumLinAlg. It loads the file in artifacts, not the copy beside
/// the program, so it shares no thread pool or thread count with <c>Backend.OpenBlas</c> either.
/// </summary>
internal sealed unsafe class BareLapack
{
    private static readonly Lazy<BareLapack?> LazyOpenBlas = new(() => Load(
        "OpenBLAS", Artifacts.Locate("native", HostRid, OpenBlasFile), "openblas_set_num_threads", DescribeOpenBlas));

    private static readonly Lazy<BareLapack?> LazyMkl = new(() => Load(
        "MKL", Artifacts.Locate("conda", "mkl", "lib", "libmkl_rt.so.3"), "MKL_Set_Num_Threads_Local", DescribeMkl));

    private readonly nint handle;
    private readonly delegate* unmanaged<int, void> setThreads;

    private BareLapack(string name, nint handle, string setThreads, string description)
    {
        (Name, Description, this.handle) = (name, description, handle);
        this.setThreads = (delegate* unmanaged<int, void>)NativeLibrary.GetExport(handle, setThreads);
    }

    /// <summary>Null where the build could not provide it.</summary>
    public static BareLapack? OpenBlas => LazyOpenBlas.Value;

    /// <inheritdoc cref="OpenBlas"/>
    public static BareLapack? Mkl => LazyMkl.Value;

    public static IEnumerable<BareLapack> Loaded =>
        new[] { LazyOpenBlas, LazyMkl }.Where(lazy => lazy.IsValueCreated)
            .Select(lazy => lazy.Value).OfType<BareLapack>();

    public string Name { get; }

    /// <summary>The version, and the CPU kernel where the library tells it.</summary>
    public string Description { get; }

    private static string HostRid =>
        (OperatingSystem.IsWindows() ? "win-" : OperatingSystem.IsMacOS() ? "osx-" : "linux-")
        + RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();

    private static string OpenBlasFile =>
        OperatingSystem.IsWindows() ? "numlinalg_openblas.dll"
        : OperatingSystem.IsMacOS() ? "libnumlinalg_openblas.dylib"
        : "libnumlinalg_openblas.so";

    /// <summary>The routine's name for an element type: "getrf" becomes "dgetrf", "sgetrf" or "zgetrf".</summary>
    public static string For<T>(string routine) =>
        (typeof(T) == typeof(double) ? "d" : typeof(T) == typeof(float) ? "s" : "z") + routine;

    /// <summary>
    /// A repeatable call of a routine, with the arguments in the order of its manual page; see <see cref="Argument"/>.
    /// Join several with +, passing the same array where one's output is the next one's input.
    /// </summary>
    /// <exception cref="EntryPointNotFoundException">The library lacks the routine.</exception>
    public Action Bind(string routine, params Argument[] arguments) =>
        new BareCall(routine, NativeLibrary.GetExport(handle, routine + "_"), arguments).Invoke;

    /// <summary>Sets the thread count: for the process in OpenBLAS, for the calling thread in MKL.</summary>
    public void UseThreads(int count) => setThreads(count);

    private static BareLapack? Load(string name, string path, string setThreads, Func<nint, string> describe) =>
        NativeLibrary.TryLoad(path, out nint handle) ? new(name, handle, setThreads, describe(handle)) : null;

    private static string DescribeOpenBlas(nint handle)
    {
        string Text(string symbol) => new(((delegate* unmanaged<sbyte*>)NativeLibrary.GetExport(handle, symbol))());
        return $"{Text("openblas_get_config")}; kernel {Text("openblas_get_corename")}";
    }

    private static string DescribeMkl(nint handle)
    {
        const int Length = 200;
        sbyte* text = stackalloc sbyte[Length + 1];
        var getVersion = (delegate* unmanaged<sbyte*, int, void>)NativeLibrary.GetExport(
            handle, "MKL_Get_Version_String");
        getVersion(text, Length);
        return new string(text).Trim();
    }
}
