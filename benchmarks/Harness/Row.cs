namespace NumLinAlg.Benchmarks;

/// <summary>Collects the contenders of a <see cref="Comparison"/>. Each call must be repeatable.</summary>
internal sealed class Row(int threads) : IDisposable
{
    private readonly List<PythonProcess> interpreters = [];

    public List<Contender> Contenders { get; } = [];

    /// <summary>The processor time used so far by all processes that hold a contender.</summary>
    public TimeSpan ProcessorTime =>
        interpreters.Aggregate(Environment.CpuUsage.TotalTime, (sum, python) => sum + python.ProcessorTime);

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
            // The other library is then the baseline.
        }
    }

    /// <summary>
    /// A baseline in NumPy, SciPy or CHOLMOD, timed in a process of its own. Only times are compared.
    /// </summary>
    /// <remarks>
    /// <code>
    /// row.Python("SciPy", "from scipy.linalg import expm", "expm(a) @ x", ("a", a), ("x", x));
    /// </code>
    /// The interpreter is the one that <c>./build.sh bench</c> puts in artifacts/peers, or the one that the variable
    /// NUMLINALG_BENCH_PYTHON names. Without one, the table says that the baseline is missing.
    /// </remarks>
    /// <param name="name">The baseline's name in the table.</param>
    /// <param name="setup">Python that runs once, untimed. It sees the inputs, <c>np</c> and <c>scipy</c>.</param>
    /// <param name="statement">The Python that is timed. It sees what the setup defined.</param>
    /// <param name="inputs">
    /// Variables for both: numbers, strings, arrays (of int, long, float, double or Complex) and matrices, which arrive
    /// as column-major NumPy arrays. Pass a sparse matrix as its triplets, and assemble it in the setup.
    /// </param>
    public void Python(string name, string setup, string statement, params (string Name, object Value)[] inputs)
    {
        if (!PythonProcess.IsAvailable)
        {
            Contenders.Add(new(name, Role.Missing, () => { }, () => null));
            return;
        }

        var python = new PythonProcess(setup, statement, inputs, threads);
        interpreters.Add(python);
        Contenders.Add(new(name, Role.Baseline, () => python.Time(1), () => null) { OwnClock = python.Time });
    }

    public void Dispose() => interpreters.ForEach(python => python.Dispose());

    private void Add(string name, Role role, Action call, Backend? backend) =>
        Contenders.Add(new(name, role, call, () => (backend ?? Backend.Auto).Use()));
}

internal enum Role
{
    Ours,
    Baseline,
    Peer,

    /// <summary>A baseline that is not installed, and is only named.</summary>
    Missing,
}

/// <summary>A call to measure. <paramref name="Enter"/> readies the calling thread, outside the timing.</summary>
internal sealed record Contender(string Name, Role Role, Action Call, Func<IDisposable?> Enter)
{
    /// <summary>For a contender in another process: makes so many calls there, and gives their seconds.</summary>
    public Func<int, double>? OwnClock { get; init; }
}

/// <summary>A contender's best seconds a call, or its peak bytes; and the bytes that it allocates a call.</summary>
internal sealed record Reading(string Name, Role Role, double Value, long Allocated);
