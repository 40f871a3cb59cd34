using System.Runtime.InteropServices;

namespace NumLinAlg.Tests;

public sealed unsafe class LoaderTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("numlinalg-");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void OpenBlas_is_identified()
    {
        var backend = Backend.Load(Libraries.OpenBlas);
        using var scope = backend.Use();

        Assert.Equal("openblas", backend.Name);
        Assert.Equal("openblas", Backend.Auto.LibraryName);
        Assert.Matches(@"Version: +OpenBLAS \d[^\n]*\nCPU kernel: +\w+", Backend.Report());
        Assert.Empty(backend.Choice.Lapack.Missing);
    }

    [Fact]
    public void One_library_has_one_gate_however_it_is_reached() =>
        Assert.Same(
            Backend.Load(Path.GetDirectoryName(Libraries.OpenBlas)).Choice.Lapack.Library,
            Backend.OpenBlas.Choice.Lapack.Library);

    [Fact]
    public void Reference_lapack_loads_by_its_path_but_is_never_found()
    {
        Assert.Equal("lapack", Backend.Load(Libraries.Reference).Name);

        File.CreateSymbolicLink(Scratch("libopenblas.so.0"), Libraries.Reference);
        AssertRefused(_folder.FullName, "only an explicit path");
    }

    [Fact]
    public void A_missing_file_is_named() => AssertRefused(Scratch("absent.so"), "absent.so: not found");

    [Fact]
    public void Wide_integers_are_refused() =>
        AssertRefused(Libraries.Present(TestBackends.Library("openblas64", "libopenblas64.so")), "64-bit integers");

    [Fact]
    public void Wide_integers_under_other_names_are_refused()
    {
        var refusal = Assert.Throws<BadImageFormatException>(
            () => new LapackLibrary("x", name => name == "dgetrf_64_" ? 1 : 0));
        Assert.Contains("64-bit integers", refusal.Message);
    }

    [Fact]
    public void A_library_without_lapack_is_refused() =>
        AssertRefused(Libraries.Present(TestBackends.Library("reference", "libreference_blas.so")), "no LAPACK");

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    [InlineData(200)]
    [InlineData(100_000)]
    [InlineData(5_000_000)]
    public void A_truncated_file_is_refused(int length)
    {
        File.WriteAllBytes(Scratch("cut.so"), File.ReadAllBytes(Libraries.Reference)[..length]);
        AssertRefused(Scratch("cut.so"), "truncated");
    }

    [Fact]
    public void A_file_that_ends_in_zeros_is_refused()
    {
        byte[] image = File.ReadAllBytes(Libraries.Reference);
        image.AsSpan(image.Length / 2).Clear();
        File.WriteAllBytes(Scratch("hollow.so"), image);
        AssertRefused(Scratch("hollow.so"), "damaged");
    }

    [Fact]
    public void A_truncated_dependency_is_refused()
    {
        File.Copy(Libraries.Reference, Scratch("liblapack.so.3"));
        byte[] blas = File.ReadAllBytes(TestBackends.Library("reference", "libreference_blas.so"));
        File.WriteAllBytes(Scratch("libreference_blas.so"), blas[..(blas.Length / 2)]);
        AssertRefused(Scratch("liblapack.so.3"), "libreference_blas.so, which it needs, is truncated");
    }

    [Fact]
    public void Another_architecture_is_refused()
    {
        byte[] image = File.ReadAllBytes(Libraries.Reference);
        image[18] = 243;
        File.WriteAllBytes(Scratch("riscv.so"), image);
        AssertRefused(Scratch("riscv.so"), "another architecture (riscv64)");
    }

    [Fact]
    public void A_file_that_is_no_library_is_refused()
    {
        File.WriteAllText(Scratch("notes.so"), new string('x', 500));
        AssertRefused(Scratch("notes.so"), "notes.so: refused");
    }

    [Fact]
    public void A_glibc_library_is_refused_on_musl()
    {
        string path = Libraries.OpenBlas;
        var refusal = Assert.Throws<BadImageFormatException>(
            () => ElfFile.Inspect(path, RuntimeInformation.ProcessArchitecture, onMusl: true));
        Assert.Contains("built for glibc, and this system uses musl", refusal.Message);
    }

    [Fact]
    public void The_entry_library_of_mkl_is_refused_without_its_core()
    {
        File.Copy(Libraries.Reference, Scratch("libmkl_rt.so"));
        AssertRefused(_folder.FullName, "mkl_core");
    }

    [Theory]
    [InlineData("dgemm")]
    [InlineData("sgemm")]
    [InlineData("zgemm")]
    [InlineData("sgetrf")]
    [InlineData("zgetrf")]
    public void A_wrong_answer_is_refused(string routine)
    {
        Libraries.Present(TestBackends.ReferencePath);
        var refusal = Assert.Throws<BadImageFormatException>(() =>
            Libraries.Altered(($"{routine}_", (nint)(delegate* unmanaged<void>)&DoNothing)));
        Assert.Contains($"known-answer check: {routine}", refusal.Message);
    }

    [UnmanagedCallersOnly]
    private static void DoNothing()
    {
    }

    private static void AssertRefused(string path, string reason)
    {
        Assert.Contains(reason, Assert.Throws<BackendUnavailableException>(() => Backend.Load(path)).Message);
        Assert.Contains(reason, Backend.Report());
    }

    private string Scratch(string name) => Path.Combine(_folder.FullName, name);
}
