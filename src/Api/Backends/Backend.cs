namespace NumLinAlg;

/// <summary>The implementation that does the heavy work: a native BLAS and LAPACK, or the managed kernels.</summary>
public sealed class Backend
{
    private static readonly AsyncLocal<Backend?> s_scoped = new();

    private Backend(string name) => Name = name;

    /// <summary>The native library where one loads, and managed code without one and wherever that is faster.</summary>
    public static Backend Auto { get; } = new("auto");

    /// <summary>The C# kernels, which are always available.</summary>
    public static Backend Managed { get; } = new("managed");

    /// <summary>The backend in force outside every <see cref="Use"/> scope.</summary>
    public static Backend Default { get; set; } = Auto;

    /// <summary>The backend in force in this async flow.</summary>
    public static Backend Current => s_scoped.Value ?? Default;

    /// <summary>The most threads that one operation may use.</summary>
    public static int MaxThreads
    {
        get => Team.Size;
        set
        {
            Require.InRange(value, 1, int.MaxValue);
            Team.Size = Math.Min(value, Environment.ProcessorCount);
        }
    }

    /// <summary>The name of this backend.</summary>
    public string Name { get; }

    /// <summary>Whether this backend can be used.</summary>
    public bool IsAvailable { get; } = true;

    /// <summary>Puts this backend in force in this async flow until the result is disposed.</summary>
    public IDisposable Use()
    {
        var scope = new Scope(s_scoped.Value);
        s_scoped.Value = this;
        return scope;
    }

    private sealed class Scope(Backend? outer) : IDisposable
    {
        public void Dispose() => s_scoped.Value = outer;
    }
}
