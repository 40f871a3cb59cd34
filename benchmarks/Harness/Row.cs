namespace NumLinAlg.Benchmarks;

/// <summary>Collects the contenders of a <see cref="Comparison"/>. Each call must be repeatable.</summary>
internal sealed class Row(int threads)
{
    public List<Contender> Contenders { get; } = [];

    /// <summary>The call being judged.</summary>
    public void Ours(Action call, Backend? backend = null) => Add("ours", Role.Ours, call, backend);

    /// <summary>Managed code to compare with. Nothing is entered if <paramref name="backend"/> is missing.</summary>
    public void Baseline(string name, Action call, Backend? backend = null)
    {
        if (backend?.IsAvailable != false) Add(name, Role.Baseline, call, backend);
    }

    /// <summary>Shown beside the others, with no part in the ratio.</summary>
    public void Peer(string name, Action call, Backend? backend = null)
    {
        if (backend?.IsAvailable != false) Add(name, Role.Peer, call, backend);
    }

    /// <summary>A baseline on each of OpenBLAS and MKL that is present and has the routines.</summary>
    public void Bare(Func<BareLapack, Action> bind)
    {
        Bare(BareLapack.OpenBlas, bind);
        Bare(BareLapack.Mkl, bind);
    }

    /// <summary>A baseline on one library, if it is present and has the routines.</summary>
    public void Bare(BareLapack? library, Func<BareLapack, Action> bind)
    {
        if (library is null) return;
        try
        {
            // A workspace query may depend on the thread count.
            library.UseThreads(threads);
            Contenders.Add(new(library.Name, Role.Baseline, bind(library), () =>
            {
                library.UseThreads(threads);
                return null;
            }));
        }
        catch (EntryPointNotFoundException)
        {
            // This build of MKL lacks some routines; the other library is then the baseline.
        }
    }

    private void Add(string name, Role role, Action call, Backend? backend) =>
        Contenders.Add(new(name, role, call, () => (backend ?? Backend.Auto).Use()));
}

internal enum Role
{
    Ours,
    Baseline,
    Peer,
}

/// <summary>A call to measure. <paramref name="Enter"/> readies the calling thread, outside the timing.</summary>
internal sealed record Contender(string Name, Role Role, Action Call, Func<IDisposable?> Enter);

/// <summary>A contender's best seconds a call, or its peak bytes; and the bytes that it allocates a call.</summary>
internal sealed record Reading(string Name, Role Role, double Value, long Allocated);
