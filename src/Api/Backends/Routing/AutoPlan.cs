namespace NumLinAlg;

/// <summary>
/// Where <see cref="Backend.Auto"/> uses one library on one kind of processor. It is worked out from the tables alone,
/// never by timing, so that a machine always makes the same choices.
/// </summary>
internal sealed class AutoPlan
{
    /// <summary>Up to this volume, order 4, entering a library costs about as much as the work.</summary>
    public const long AlwaysManagedVolume = 4 * 4 * 4;

    /// <summary>From this order a library is trusted on a kind of processor that has not been measured.</summary>
    public const int TrustedOrder = 64;

    // Managed code wins a near tie: it can be cancelled, and a library's idle threads go on spinning for a while.
    private const double Margin = 1.05;

    // A lead this wide on another processor is taken to come from the algorithm, and so to hold here too.
    private const double BorrowedMargin = 1.25;

    // Bit 0 of a choice, which stands for no routed work, says that it has been worked out.
    private const ulong Known = 1;

    private static readonly AutoPlan?[] s_local = new AutoPlan?[4];

    private readonly TimingTable? _own, _borrowed;
    private readonly ulong[] _choices = new ulong[3 * Enum.GetValues<Operation>().Length];

    /// <summary>Plans from the first table for this kind, and for what that lacks from the library's first.</summary>
    public AutoPlan(string kind, Vendor library, TimingTable[] tables)
    {
        Kind = kind;
        IsMeasured = Array.Exists(tables, table => table.Kind == kind);
        _own = Array.Find(tables, table => table.Kind == kind && table.Library == library);
        _borrowed = Array.Find(tables, table => table.Library == library);
    }

    public string Kind { get; }

    /// <summary>Whether this kind of processor has been measured, with any library.</summary>
    public bool IsMeasured { get; }

    /// <summary>Where the figures for this kind and library come from, if there are any.</summary>
    public string? Source => _own?.Source;

    /// <summary>The plan for this machine, with the threads that are now allowed.</summary>
    public static AutoPlan For(Vendor library)
    {
        int threads = Team.Size;
        int index = (library == Vendor.Mkl ? 1 : 0) + (threads > ProcessorKind.FewThreads ? 2 : 0);
        return s_local[index] ??= new(ProcessorKind.For(threads), library, Timings.Measured);
    }

    /// <summary>Whether the library gets work of this volume. Volumes count by their powers of two.</summary>
    public bool PrefersNative<T>(Operation operation, long volume)
    {
        if (volume <= AlwaysManagedVolume) return false;
        int type = typeof(T) == typeof(double) ? 0 : typeof(T) == typeof(float) ? 1 : 2;
        ref ulong choice = ref _choices[3 * (int)operation + type];
        if (choice == 0) choice = Choose(operation, typeof(T)) | Known;
        return ((choice >> BitOperations.Log2((ulong)volume)) & 1) != 0;
    }

    // Bit k is set if the library gets volumes from 2ᵏ up to 2ᵏ⁺¹.
    private ulong Choose(Operation operation, Type element)
    {
        if (!Lapack.Binds(operation)) return 0;
        if (!IsMeasured) return Trusted(operation);
        if (_own?.Row(operation, element) is [_, ..] row) return Faster(operation, row, Margin);
        if (_borrowed?.Row(operation, element) is [_, ..] other) return Faster(operation, other, BorrowedMargin);

        // On each kind that was measured, the managed kernels are level or ahead in most of the rows.
        return 0;
    }

    // The first two are limited by memory, and the others would copy their input.
    private static ulong Trusted(Operation operation) =>
        operation is Operation.MultiplyVector or Operation.LuCondition or Operation.ApplyQ or Operation.BandSolve
            ? 0
            : ulong.MaxValue << Doublings(operation, TrustedOrder);

    // Between two cells the ratio is taken to change evenly with each doubling, and beyond the last not to change.
    private static ulong Faster(Operation operation, List<(int Order, double Ratio)> row, double margin)
    {
        ulong choice = 0;
        for (int i = 0; i < row.Count; i++)
        {
            bool last = i == row.Count - 1;
            int from = Doublings(operation, row[i].Order), to = last ? 64 : Doublings(operation, row[i + 1].Order);
            double step = last ? 0 : (row[i + 1].Ratio - row[i].Ratio) / (to - from);
            for (int k = from; k < to; k++)
            {
                if (row[i].Ratio + (k - from) * step > margin) choice |= 1UL << k;
            }
        }

        return choice;
    }

    private static int Doublings(Operation operation, int order) =>
        BitOperations.Log2((ulong)TimingTable.Volume(operation, order));
}
