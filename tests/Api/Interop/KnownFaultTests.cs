namespace NumLinAlg.Tests;

public sealed class KnownFaultTests
{
    [Fact]
    public void Mkl_factors_but_does_not_invert()
    {
        Assert.SkipUnless(TestBackends.Names.Contains("mkl"), "This run is not on MKL.");
        var lapack = TestBackends.Find("mkl").Choice.Lapack;

        Assert.NotEqual(0, lapack.Find<double>(Operation.Lu));
        Assert.Equal(0, lapack.Find<double>(Operation.LuInverse));
        Assert.Equal(0, lapack.Find<Complex>(Operation.CholeskyInverse));
    }

    [Theory]
    [InlineData("OpenBLAS 0.3.34 DYNAMIC_ARCH", "Haswell", 1024, true)]
    [InlineData("OpenBLAS 0.3.34.dev", "ZEN", 1024, true)]
    [InlineData("OpenBLAS 0.3.34 DYNAMIC_ARCH", "Cooperlake", 1024, false)]
    [InlineData("OpenBLAS 0.3.34 DYNAMIC_ARCH", "Haswell", 512, false)]
    [InlineData("OpenBLAS 0.3.34 DYNAMIC_ARCH", "Haswell", null, false)]
    [InlineData("OpenBLAS 0.3.31 DYNAMIC_ARCH", "Haswell", 1024, false)]
    public void Only_the_faulty_combination_is_recognised(string version, string kernel, int? cache, bool faulty) =>
        Assert.Equal(faulty, KnownFaults.OverrunsItsStack(version, kernel, cache));

    [Fact]
    public void The_AVX2_kernels_are_refused_where_they_would_crash_and_work_elsewhere()
    {
        Assert.SkipUnless(Processor.IsAmd || Processor.IsIntel, "Only x64 has those kernels.");
        string path = Libraries.OpenBlas;
        OwnProcess.Run(new() { ["OPENBLAS_CORETYPE"] = "Haswell", ["OPENBLAS_L2_SIZE"] = null }, () =>
        {
            try
            {
                using var scope = Backend.Load(path).Use();
                var ones = Matrix.Create(500, 500, (_, _) => 1.0);
                Assert.Equal(500, (ones * ones.Clone())[499, 499]);
            }
            catch (BackendUnavailableException refusal)
            {
                Assert.Contains("OPENBLAS_L2_SIZE", refusal.Message);
                Assert.True(Processor.IsAmd && Processor.HasAvx512);
            }
        });
    }
}
