namespace NumLinAlg.Tests;

/// <summary>Which of the library's folders may use which. Paths start below src, with forward slashes.</summary>
internal static class LayerRules
{
    /// <summary>A folder may use itself and those before it.</summary>
    public static readonly string[] Order =
    [
        "Interop/", "Api/Runtime/", "Api/Core/", "Api/Numerics/", "Api/Backends/", "Api/Arithmetic/",
        "Api/Factorizations/", "Api/Solvers/",
        "Api/Topics/Exact/", "Api/Topics/Gallery/", "Api/Topics/Partitioned/", "Api/Topics/Structure/",
        "Api/Topics/Determinants/", "Api/Topics/Conditioning/", "Api/Topics/RankRevealing/", "Api/Topics/Vandermonde/",
        "Api/Topics/Hyperbolic/", "Api/Topics/Functions/", "Api/Topics/Equations/", "Api/Topics/Fitting/",
        "Api/Topics/Sparse/", "Api/Topics/Batches/", "Api/Topics/Json/",
    ];

    private const string Seam = "Api/Backends/";

    private static readonly string[] BehindTheSeam =
        ["Interop/", "Api/Backends/Managed/", "Api/Backends/Native/", "Api/Backends/Routing/"];

    /// <summary>The position of a file's folder in <see cref="Order"/>, or −1.</summary>
    public static int LayerOf(string file) => Array.FindIndex(Order, folder => IsIn(file, folder));

    /// <summary>Why one file may not use what another declares, or null if it may.</summary>
    public static string Objection(string user, string declarer)
    {
        if (LayerOf(declarer) > LayerOf(user)) return "which lies in a higher layer";
        bool aboveTheSeam = LayerOf(user) > LayerOf(Seam);
        if (aboveTheSeam && BehindTheSeam.Any(folder => IsIn(declarer, folder))) return "which lies behind Kernels";
        return null;
    }

    private static bool IsIn(string file, string folder) => file.StartsWith(folder, StringComparison.Ordinal);
}
