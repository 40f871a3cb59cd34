using System.Globalization;

namespace NumLinAlg.Benchmarks;

/// <summary>
/// Reading a 3000×3000 matrix of 17-digit numbers in each format, from memory so that no disk is timed.
/// </summary>
internal sealed class Files : ITopic
{
    private const int Order = 3000;

    // An entry and its separator take 19.6 bytes on average, so this is 100 MB/s.
    private static readonly Target TextSpeed = Target.Seconds(19.6 * Order * Order / 100e6);

    private static readonly MatrixWriteOptions Csv = new() { Format = MatrixFileFormat.Delimited };

    public IEnumerable<Comparison> Comparisons() =>
    [
        Reading(
            "Read CSV, 176 MB", TextSpeed, Csv, (row, file) => row.Peer("Split and Parse", () => SplitAndParse(file))),
        Reading("Read CSV with decimal commas, 176 MB", TextSpeed, Csv with { DecimalSeparator = ',' }),
        Reading("Read Matrix Market, 176 MB", TextSpeed, new()),
        Reading("Read .npy, 72 MB", Target.AtMost(2), new() { Format = MatrixFileFormat.Npy },
            (row, file) => row.Baseline("copy", () => file.Clone())),
        Reading("Read CSV, peak memory", Target.Megabytes(2.1 * sizeof(double) * Order * Order / 1e6), Csv),
        ReadingSparse(),
    ];

    /// <summary>A tridiagonal matrix of order 10⁶, whose 3·10⁶ lines take 49 MB.</summary>
    private static Comparison ReadingSparse() =>
        new("Files", "Read sparse Matrix Market, 49 MB", Target.Seconds(1), row =>
        {
            const int SparseOrder = 1_000_000;
            var stream = new MemoryStream();
            var a = SparseMatrix.FromDiagonals<double>(SparseOrder, SparseOrder, [-1, 0, 1], [-1.0], [4.0], [-1.0]);
            MatrixFile.WriteSparse(stream, a);
            byte[] file = stream.ToArray();
            row.Ours(() => MatrixFile.ReadSparse<double>(new MemoryStream(file)));
        })
        {
            Threads = 1,
        };

    private static Comparison Reading(
        string name, Target target, MatrixWriteOptions form, Action<Row, byte[]>? addOthers = null) =>
        new("Files", name, target, row =>
        {
            var stream = new MemoryStream();
            MatrixFile.Write(stream, Inputs.General<double>(Order, Order), form);
            byte[] file = stream.ToArray();

            // Compiles the reader, so that the compiler's memory is not counted as the file's.
            MatrixFile.Parse<double>("0.12345678901234567,2\n3,4");
            row.Ours(() => MatrixFile.Read<double>(new MemoryStream(file)));
            addOthers?.Invoke(row, file);
        })
        {
            Threads = 1,
        };

    private static void SplitAndParse(byte[] file)
    {
        using var reader = new StreamReader(new MemoryStream(file));
        List<double[]> rows = [];
        while (reader.ReadLine() is { } line)
            rows.Add([.. line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))]);
        Matrix.FromRows<double>([.. rows]);
    }
}
