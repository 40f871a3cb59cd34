namespace NumLinAlg;

/// <summary>The measurements by which <see cref="Backend.Auto"/> chooses.</summary>
internal static partial class Timings
{
    /// <summary>Every table; where two are for the same kind and library, the first counts.</summary>
    public static TimingTable[] All => [.. Measured, .. Partial];

    // Entered by hand from whole calls that were timed against OpenBLAS 0.3.21, for processors on which `bench auto`
    // has not been run. The managed kernels were level or faster in nearly all else. On Zen 5 the baseline was the
    // faster of OpenBLAS and part of MKL, and order 100 stands under 128.
    private static TimingTable[] Partial =>
    [
        new("AMD, 256-bit vectors", Vendor.OpenBlas, "a few benchmarks on Zen 3 with OpenBLAS 0.3.21", """
            Multiply             Double      -     -     -     -     -     -     -     -     -  1.09  1.40
            """),
        new("AMD, 512-bit vectors", Vendor.OpenBlas, "a few benchmarks on Zen 5 with OpenBLAS 0.3.21", """
            Multiply             Double      -     -     -     -     -     -     -  0.69     -  0.80  1.13
            Multiply             Single      -     -     -     -     -     -     -     -     -  0.97     -
            Multiply             Complex     -     -     -     -     -     -     -     -     -  0.84     -
            Lu                   Double      -     -     -     -     -     -  0.47  0.66     -  0.57  0.72
            Lu                   Single      -     -     -     -     -     -     -     -     -  0.61     -
            Lu                   Complex     -     -     -     -     -     -     -     -     -  1.08     -
            Cholesky             Double      -     -     -     -     -     -  0.40  0.39     -  0.58  0.71
            Cholesky             Single      -     -     -     -     -     -     -     -     -  0.60     -
            Cholesky             Complex     -     -     -     -     -     -     -     -     -  1.07     -
            Qr                   Double      -     -     -     -     -     -  0.48  0.43     -  0.43  0.51
            Qr                   Single      -     -     -     -     -     -     -     -     -  0.39     -
            Qr                   Complex     -     -     -     -     -     -     -     -     -  0.44     -
            PivotedQr            Double      -     -     -     -     -     -  0.47  0.48     -  0.57  0.50
            Svd                  Double      -     -     -     -     -     -     -     -     -  0.50     -
            HermitianEigen       Double      -     -     -     -     -     -     -     -     -  0.58     -
            Eigen                Double      -     -     -     -     -     -     -     -  0.50     -     -
            """),
    ];
}
