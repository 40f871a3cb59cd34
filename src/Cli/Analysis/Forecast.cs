namespace NumLinAlg;

/// <summary>The rough cost of some dense work, so that the user hears of minutes or gigabytes beforehand.</summary>
/// <param name="Flops">Operations for each m·n·min(m, n), weighted to the speed of a matrix product.</param>
/// <param name="Copies">The memory at its peak, in matrices of the input's size.</param>
/// <param name="HasSparseRoute">Whether the command takes --sparse.</param>
internal sealed record Forecast(double Flops, double Copies, bool HasSparseRoute = false)
{
    /// <summary>The pace of a modest laptop; the note must not come too seldom.</summary>
    private const double FlopsPerSecond = 2e10;
    private const double LongSeconds = 45, MuchMemory = 1e9;

    /// <summary>
    /// Dense work of this many seconds on a matrix with at most this share of nonzeros is worth avoiding.
    /// </summary>
    private const double AvoidableSeconds = 2, SparseShare = 0.02;

    public static Forecast Analysis { get; } = new(16, 6.5, HasSparseRoute: true);

    public static Forecast Solve { get; } = new(1, 3, HasSparseRoute: true);

    public static Forecast Inverse { get; } = new(3, 4);

    /// <summary>The eigenvalues of a Hermitian matrix, or the singular values of any.</summary>
    public static Forecast Values { get; } = new(8, 3);

    public static Forecast Vectors { get; } = new(20, 8);

    /// <summary>The eigenvalues or eigenvectors of a general matrix.</summary>
    public static Forecast Schur { get; } = new(35, 7);

    public void Announce<T>(Job job, Matrix<T> a) where T : INumberBase<T>
    {
        var (seconds, bytes) = Of(a.Rows, a.Columns, isComplex: a is Matrix<Complex>);
        if (Warning(seconds, bytes) is { } warning) job.Note($"A {a.Rows} × {a.Columns} matrix {warning}.");
        if (!HasSparseRoute || (seconds < AvoidableSeconds && bytes < MuchMemory)) return;
        if (Entries.Count(a, x => !T.IsZero(x)) <= SparseShare * a.Rows * a.Columns)
            job.Note("Nearly all of the entries are zero, so --sparse should be much faster.");
    }

    public (double Seconds, double Bytes) Of(int rows, int columns, bool isComplex)
    {
        double entries = (double)rows * columns;
        return (
            Flops * entries * Math.Min(rows, columns) * (isComplex ? 4 : 1) / FlopsPerSecond,
            Copies * entries * (isComplex ? 16 : 8));
    }

    public static string? Warning(double seconds, double bytes) => (seconds >= LongSeconds, bytes >= MuchMemory) switch
    {
        (true, _) => $"may take {(seconds < 3600 ? "minutes" : "hours")} and about {Display.Bytes(bytes)} of memory",
        (false, true) => $"takes about {Display.Bytes(bytes)} of memory",
        _ => null,
    };
}
