namespace NumLinAlg;

/// <summary>
/// The implementation that does the heavy work: a native BLAS and LAPACK, or the managed kernels. Every backend is safe
/// to call from any number of threads, and a native one uses managed code for any routine that it lacks.
/// </summary>
public sealed class Backend
{
    internal const string Variable = "NUMLINALG_BACKEND";

    private static readonly AsyncLocal<Scope?> s_scope = new();

    private readonly string? _name;
    private readonly Lazy<NativeChoice>? _choice;

    private Backend(string? name, Func<LibrarySearch>? search, string? request = null)
    {
        (_name, Request) = (name, request ?? name!);
        if (search is not null) _choice = new(() => new NativeChoice(search()));
    }

    /// <summary>A backend on a library that is already loaded.</summary>
    internal Backend(LapackLibrary library)
    {
        Request = library.Path;
        _choice = new(new NativeChoice(library));
    }

    /// <summary>
    /// The fastest code present for each operation, element type and size: a native library where one loads and has
    /// been measured to be faster, and managed code elsewhere. On a kind of processor that has not been measured, the
    /// library gets most work from order 64. <see cref="Report"/> lists the choices.
    /// </summary>
    public static Backend Auto { get; } = new("auto", () => LibrarySearch.For(Vendor.OpenBlas, Vendor.Mkl));

    /// <summary>The C# kernels, which are always available. No native library is loaded for them.</summary>
    public static Backend Managed { get; } = new("managed", null);

    /// <summary>OpenBLAS, from a NumLinAlg.OpenBLAS package or else from the system.</summary>
    public static Backend OpenBlas { get; } = new("openblas", () => LibrarySearch.For(Vendor.OpenBlas));

    /// <summary>Intel's MKL, from MKL.NET's runtime packages or else from the system.</summary>
    public static Backend Mkl { get; } = new("mkl", () => LibrarySearch.For(Vendor.Mkl));

    /// <summary>
    /// The backend in force, process-wide, outside every <see cref="Use"/> scope. It starts as the one that the
    /// environment variable <c>NUMLINALG_BACKEND</c> names (see <see cref="FromName"/>), or as <see cref="Auto"/>. If
    /// the named one is missing, operations throw <see cref="BackendUnavailableException"/>.
    /// </summary>
    /// <exception cref="BackendUnavailableException">The new value is not available.</exception>
    public static Backend Default
    {
        get;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            field = value.Prepared();
        }
    } = Environment.GetEnvironmentVariable(Variable)?.Trim() is { Length: > 0 } name ? Named(name) : Auto;

    /// <summary>The backend in force in this async flow.</summary>
    public static Backend Current => s_scope.Value?.Backend ?? Default;

    /// <summary>
    /// The most threads that one operation may use, process-wide and on every backend. It starts at
    /// <see cref="Environment.ProcessorCount"/>, and a larger value is lowered to that.
    /// </summary>
    /// <exception cref="ArgumentException">The new value is less than 1.</exception>
    public static int MaxThreads
    {
        get => Team.Size;
        set
        {
            Require.InRange(value, 1, int.MaxValue);
            Team.Size = Math.Min(value, Environment.ProcessorCount);
        }
    }

    /// <summary>"auto", "managed", "openblas" or "mkl"; or "lapack" for any other library loaded from a path.</summary>
    public string Name => _name ?? Choice!.Lapack?.Name ?? Request;

    /// <summary>
    /// The name of the native library that this backend uses, or "managed" if it has none. Unlike <see cref="Name"/>,
    /// it tells what <see cref="Auto"/> has found.
    /// </summary>
    public string LibraryName => Choice?.Lapack?.Name ?? Managed.Name;

    /// <summary>
    /// Whether this backend can be used. Asking loads its library; <see cref="Report"/> tells why one failed.
    /// </summary>
    public bool IsAvailable => !InsistsOnNative || Choice!.Lapack is not null;

    /// <summary>The name or path by which it was asked for.</summary>
    internal string Request { get; }

    /// <summary>The outcome of the search for its library, which the first use starts; null for managed code.</summary>
    internal NativeChoice? Choice => _choice?.Value;

    internal bool InsistsOnNative => _choice is not null && this != Auto;

    /// <summary>
    /// Loads a library with 32-bit integers that exports LAPACK, or finds OpenBLAS or MKL in a folder. Loading runs the
    /// library's code, so the path must be one that you trust. It stays loaded until the process ends.
    /// </summary>
    /// <exception cref="ArgumentException">The path is null or empty.</exception>
    /// <exception cref="BackendUnavailableException">It is missing or was refused; the message says why.</exception>
    public static Backend Load(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return AtPath(path).Available();
    }

    /// <summary>
    /// The backend for a setting: "auto", "managed", "openblas" or "mkl" in any case, or else a path.
    /// </summary>
    /// <inheritdoc cref="Load" path="/exception"/>
    public static Backend FromName(string nameOrPath)
    {
        ArgumentException.ThrowIfNullOrEmpty(nameOrPath);
        return Named(nameOrPath).Available();
    }

    /// <summary>
    /// Describes <see cref="Current"/> for a person: the library that loaded, its version and CPU kernel, the threads,
    /// which work <see cref="Auto"/> gives it, and each candidate that was missing or refused, with the reason. It
    /// works even when the backend does not.
    /// </summary>
    public static string Report() => BackendReport.Of(Current);

    /// <summary>
    /// Puts this backend in force until the result is disposed, in this async flow and those it starts.
    /// </summary>
    /// <exception cref="BackendUnavailableException">This backend is not available.</exception>
    public IDisposable Use() => s_scope.Value = new Scope(Prepared(), s_scope.Value);

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    internal Backend Available() =>
        IsAvailable ? this : throw new BackendUnavailableException(Request, Choice!.Failures);

    private static Backend Named(string name) =>
        Array.Find(
            [Auto, Managed, OpenBlas, Mkl], known => name.Equals(known._name, StringComparison.OrdinalIgnoreCase))
        ?? AtPath(name);

    private static Backend AtPath(string path) => new(null, () => LibrarySearch.At(path), path);

    private Backend Prepared()
    {
        Available();
        if (InsistsOnNative) Route.ExpectNative();
        return this;
    }

    private sealed class Scope(Backend backend, Scope? outer) : IDisposable
    {
        public Backend Backend => backend;

        private Scope? Outer => outer;

        // Only a flow that is inside this scope leaves it, so a second or a stray call changes nothing.
        public void Dispose()
        {
            var scope = s_scope.Value;
            while (scope is not null && scope != this) scope = scope.Outer;
            if (scope == this) s_scope.Value = outer;
        }
    }
}
