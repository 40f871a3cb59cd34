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

    [Theory]
    [InlineData("dgetrf_64_")]
    [InlineData("scipy_dgetrf_64_")]
    public void Wide_integers_under_other_names_are_refused(string symbol)
    {
        var refusal = Assert.Throws<BadImageFormatException>(
            () => new LapackLibrary("x", name => name == symbol ? 1 : 0));
        Assert.Contains("64-bit integers", refusal.Message);
    }

    [Fact]
    public void The_prefixed_names_of_the_OpenBlas_in_SciPy_are_understood()
    {
        // A copy, because one library must not have two gates.
        const string Prefix = "scipy_";
        foreach (string file in Directory.GetFiles(Path.GetDirectoryName(Libraries.OpenBlas), "lib*.so"))
            File.Copy(file, Scratch(Path.GetFileName(file)));
        nint handle = NativeLibrary.Load(Scratch(Path.GetFileName(Libraries.OpenBlas)));
        var library = new LapackLibrary("scipy", name =>
            name.StartsWith(Prefix, StringComparison.Ordinal)
            && NativeLibrary.TryGetExport(handle, name[Prefix.Length..], out nint address) ? address : 0);

        Assert.Equal(Vendor.OpenBlas, library.Identity.Vendor);
        Assert.Empty(new Lapack(library).Missing);
    }

    [Fact]
    public void Accelerates_current_names_are_preferred_to_its_old_ones()
    {
        const string Suffix = "$NEWLAPACK";
        Libraries.Present(TestBackends.ReferencePath);
        var library = new LapackLibrary("accelerate", name =>
            name.EndsWith(Suffix, StringComparison.Ordinal) ? Libraries.Export(name[..^Suffix.Length] + "_")
            : name.EndsWith('_') ? (nint)(delegate* unmanaged<void>)&DoNothing
            : 0);

        Assert.Equal(Libraries.Export("dgesdd_"), library.Find<double>("gesdd"));
    }

    [Theory]
    [InlineData("libopenblas.so.3")]
    [InlineData("libopenblas.so")]
    public void OpenBlas_is_found_under_the_names_that_systems_give_it(string name)
    {
        // The system looks for a library's dependencies beside the link, unless they happen to be loaded already.
        foreach (string file in Directory.GetFiles(Path.GetDirectoryName(Libraries.OpenBlas), "libnla_*.so"))
            File.CreateSymbolicLink(Scratch(Path.GetFileName(file)), file);
        File.CreateSymbolicLink(Scratch(name), Libraries.OpenBlas);
        Assert.Equal("openblas", Backend.Load(_folder.FullName).Name);
    }

    [Fact]
    public void The_imports_that_Windows_would_miss_are_named()
    {
        // Every assembly that is not compiled ahead of time imports this one DLL.
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has it.");
        string library = Scratch("library.dll");
        File.Copy(typeof(LoaderTests).Assembly.Location, library);
        Assert.Equal(["mscoree.dll"], LibraryImage.MissingImports(library));

        File.WriteAllText(Scratch("mscoree.dll"), "");
        Assert.Empty(LibraryImage.MissingImports(library));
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

    [Theory]
    [InlineData("libmkl_rt.so.3", "", "libmkl_core.so.3")]
    [InlineData("libmkl_rt.so", "", "libmkl_core.so")]
    [InlineData("libmkl_rt.so.3", "libmkl_core.so.2", "libmkl_core.so.3")]
    [InlineData("libmkl_rt.so", "libmkl_core.so.2", "libmkl_intel_lp64.so.2")]
    [InlineData("libmkl_rt.so.2", "libmkl_core.so.2 libmkl_intel_lp64.so.2", "libmkl_intel_thread.so.2")]
    [InlineData(
        "libmkl_rt.so", "libmkl_core.so libmkl_intel_lp64.so libmkl_intel_thread.so libiomp5.so", "libmkl_def.so")]
    public void Mkl_is_refused_with_the_name_of_a_missing_part(string entry, string parts, string missing)
    {
        File.Copy(Libraries.Reference, Scratch(entry));
        Backend.Load(Libraries.Reference);
        foreach (string part in parts.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            File.CreateSymbolicLink(Scratch(part), TestBackends.Library("reference", "libreference_blas.so"));
        AssertRefused(_folder.FullName, $"{missing}, MKL's");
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
