using System.Text.RegularExpressions;

namespace NumLinAlg.Benchmarks;

/// <summary><c>./build.sh bench auto</c>: measures the table by which <c>Backend.Auto</c> chooses.</summary>
internal static partial class AutoCommand
{
    private const string Usage = """
        Usage: ./build.sh bench auto [--mkl] [--thorough] [--check] [OPERATION...] [TYPE...]
          OPERATION   such as Lu or Svd, and TYPE is Double, Single or Complex; without any, all are measured
          --mkl       measures MKL in place of OpenBLAS
          --thorough  goes on to order 2000 however long a call takes; otherwise it stops at about half a second
          --check     changes nothing, and prints Auto's time ÷ the faster backend's
        """;

    private const double Goal = 1.10;

    private static readonly string[] Options = ["--mkl", "--thorough", "--check"];
    private static readonly Type[] Elements = [typeof(double), typeof(float), typeof(Complex)];

    public static IEnumerable<(Operation Operation, Type Element)> Rows =>
        from operation in Enum.GetValues<Operation>().Where(Lapack.Binds)
        from element in Elements
        select (operation, element);

    public static int Run(string[] args)
    {
        var words = args.Except(Options).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var operations = Enum.GetValues<Operation>().Where(operation => words.Remove($"{operation}")).ToList();
        var elements = Elements.Where(element => words.Remove(element.Name)).ToList();
        if (words.Contains("--help")) return Fail(Usage);
        if (words.Count > 0) return Fail($"'{words.First()}' is not understood.\n{Usage}");

        bool check = args.Contains("--check");
        var native = check ? Backend.Auto : args.Contains("--mkl") ? FindMkl() : Backend.OpenBlas;
        if (native.Choice?.Lapack?.Library is not { } library) return Fail("There is no native library to measure.");

        Backend[] backends = check ? [Backend.Managed, new(library), Backend.Auto] : [Backend.Managed, native];
        double longestCall = args.Contains("--thorough") ? double.PositiveInfinity : 0.5;
        string kind = ProcessorKind.For(Backend.MaxThreads);
        var table = new TimingTable(kind, library.Identity.Vendor, Source(library), "");
        Console.WriteLine($"{table.Kind}: {table.Source}");
        Console.WriteLine(check ? "Auto's time ÷ the faster backend's" : "Managed time ÷ native time");
        Console.WriteLine(TimingsFile.Heading);

        List<double> all = [];
        foreach (var (operation, element) in Rows)
        {
            if (!IsChosen(operations, operation) || !IsChosen(elements, element)) continue;
            if (Measure(operation, element, backends, longestCall) is not { } ratios) continue;
            string line = TimingsFile.Line(TimingTable.Label(operation, element), ratios);
            Console.WriteLine(line);
            all.AddRange(ratios);
            if (!check) TimingsFile.Merge(table with { Text = line });
        }

        Console.WriteLine(check
            ? $"{all.Count(ratio => ratio <= Goal)} of {all.Count} are within {Goal:F2}."
            : $"Wrote {TimingsFile.Path}. Auto follows it from the next build.");
        return 0;
    }

    // With two backends, managed time ÷ native time; with Auto as a third, its time ÷ the better of those.
    private static List<double>? Measure(Operation operation, Type element, Backend[] backends, double longestCall)
    {
        Action? Pose(int order)
        {
            using var scope = Backend.Managed.Use();
            return element == typeof(double) ? new Workloads<double>(order).For(operation)
                : element == typeof(float) ? new Workloads<float>(order).For(operation)
                : new Workloads<Complex>(order).For(operation);
        }

        if (Pose(2) is null)
        {
            Console.WriteLine($"{TimingTable.Label(operation, element)}  has no entry in Workloads");
            return null;
        }

        var times = new Sweep(order => Pose(order)!, backends, longestCall).Run();
        return times is [var managed, var native, var auto]
            ? [.. auto.Select((time, i) => time / Math.Min(managed[i], native[i]))]
            : [.. times[0].Zip(times[1], (managedTime, nativeTime) => managedTime / nativeTime)];
    }

    private static bool IsChosen<T>(List<T> chosen, T item) => chosen.Count == 0 || chosen.Contains(item);

    private static Backend FindMkl() =>
        Artifacts.Locate("conda", "mkl", "lib") is var folder && Directory.Exists(folder)
            ? Backend.Load(folder)
            : Backend.Mkl;

    private static string Source(LapackLibrary library)
    {
        string name = library.Identity.Vendor == Vendor.Mkl ? "MKL" : "OpenBLAS";
        return $"{Backend.MaxThreads} threads, {name} {Number().Match(library.Identity.Version)}";
    }

    private static int Fail(string message)
    {
        Console.Error.WriteLine(message);
        return 2;
    }

    [GeneratedRegex(@"\d+(\.\d+)+")]
    private static partial Regex Number();
}
