using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>The text of <see cref="Backend.Report"/>.</summary>
internal static class BackendReport
{
    private const int LabelWidth = 17;

    private static string NextLine => Environment.NewLine + new string(' ', LabelWidth);

    public static string Of(Backend backend)
    {
        var lines = new List<string>();
        void Add(string label, string text) => lines.Add($"{label + ":",-LabelWidth}{text}");

        Add("Backend", backend.IsAvailable ? backend.Name : $"{backend.Request}, which is not available");
        if (Environment.GetEnvironmentVariable(Backend.Variable) is { Length: > 0 } setting)
            Add("Environment", $"{Backend.Variable}={setting}");

        if (backend.Choice?.Lapack is { } lapack)
        {
            var identity = lapack.Library.Identity;
            Add("Native library", $"{lapack.Name}, from {lapack.Library.Path}");
            Add("Version", identity.Version);
            if (identity.Kernel is not null) Add("CPU kernel", identity.Kernel);
            Add("Native threads", identity.Vendor == Vendor.Other
                ? "as the library chooses"
                : $"{Math.Min(identity.Threading.MostThreads, Backend.MaxThreads)}");
            if (backend == Backend.Auto)
                Add("Choice", string.Join(NextLine, AutoReport.Of(lapack, AutoPlan.For(identity.Vendor))));
            if (lapack.Missing.Count > 0) Add("Lacks", $"{string.Join(", ", lapack.Missing)}; managed code stands in");
        }
        else
        {
            Add("Native library", backend.Choice is null ? "none, as the managed backend was chosen"
                : backend.IsAvailable ? "none could be loaded, so managed code does all the work"
                : "none could be loaded");
        }

        Add("Managed kernels", Simd.Bits >= 128 ? $"{Simd.Bits}-bit vectors" : "scalar");
        Add("Threads", $"at most {Backend.MaxThreads} for one operation; processor count {Environment.ProcessorCount}");
        Add("Platform", $"{Platform.RuntimeIdentifier}, {RuntimeInformation.FrameworkDescription}");

        string[] failures = [.. (backend.Choice?.Failures ?? []).Union(NativeChoice.RecentFailures())];
        if (failures.Length > 0)
            lines.AddRange(["Tried without success:", .. failures.Select(failure => $"  {failure}")]);
        return string.Join(Environment.NewLine, lines);
    }
}
