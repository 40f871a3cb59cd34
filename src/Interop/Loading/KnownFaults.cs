using System.Globalization;

namespace NumLinAlg;

/// <summary>Faults of particular libraries that end the process, and that a small test therefore cannot find.</summary>
internal static class KnownFaults
{
    /// <exception cref="BadImageFormatException">The library has such a fault on this machine.</exception>
    public static void Check(LibraryIdentity library)
    {
        int? cache = Processor.IsAmd && Processor.HasAvx512 ? KilobytesThatOpenBlasAssumes() : null;
        if (library.Vendor == Vendor.OpenBlas && OverrunsItsStack(library.Version, library.Kernel, cache))
            throw new BadImageFormatException(
                $"the {library.Kernel} kernels of OpenBLAS 0.3.34 crash on this processor; " +
                "unset OPENBLAS_CORETYPE, or set OPENBLAS_L2_SIZE=512");
    }

    /// <summary>
    /// On an AMD processor with AVX-512 and a second-level cache of 1024 KB, OpenBLAS 0.3.34 deepens its blocks even if
    /// it is using its AVX2 kernels, whose buffer on the stack is then too small.
    /// </summary>
    /// <param name="version">The library's description of itself.</param>
    /// <param name="kernel">The kernels that it has chosen.</param>
    /// <param name="cache">The kilobytes of that cache on such a processor, and null on any other.</param>
    public static bool OverrunsItsStack(string version, string? kernel, int? cache) =>
        cache == 1024
        && version.StartsWith("OpenBLAS 0.3.34", StringComparison.Ordinal)
        && kernel?.ToUpperInvariant() is "HASWELL" or "ZEN";

    private static int? KilobytesThatOpenBlasAssumes() =>
        int.TryParse(Environment.GetEnvironmentVariable("OPENBLAS_L2_SIZE"), CultureInfo.InvariantCulture, out int size)
        && size > 0 ? size : Processor.SecondLevelKilobytes;
}
