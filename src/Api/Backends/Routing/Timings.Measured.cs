// Written by `./build.sh bench auto`. TimingTable describes the columns.

namespace NumLinAlg;

internal static partial class Timings
{
    /// <summary>The tables that the benchmark has made.</summary>
    public static TimingTable[] Measured =>
    [
        new("AMD Zen 1, 256-bit vectors", Vendor.OpenBlas, "no rows", ""),
    ];
}
