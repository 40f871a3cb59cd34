namespace NumLinAlg.Tests;

/// <summary>What can be shown of the macOS packs without a Mac. `./build.sh libraries` makes them.</summary>
public sealed class MacPackTests
{
    [Theory]
    [InlineData("osx-arm64")]
    [InlineData("osx-x64")]
    public void Each_dependency_is_in_the_pack_or_is_the_system_library(string rid)
    {
        string[] files = Pack(rid);
        Assert.Contains("libnumlinalg_openblas.dylib", files.Select(Path.GetFileName));
        Assert.All(files, file =>
        {
            var library = new MachOFile(File.ReadAllBytes(file));
            Assert.Equal(rid == "osx-arm64", library.IsArm64);
            Assert.Contains("/usr/lib/libSystem.B.dylib", library.Needs);
            Assert.All(library.RunPaths, path => Assert.Equal("@loader_path", path.TrimEnd('/')));
            foreach (string need in library.Needs.Except(["/usr/lib/libSystem.B.dylib"]))
            {
                Assert.NotEmpty(library.RunPaths);
                Assert.Contains(need, files.Select(neighbour => $"@rpath/{Path.GetFileName(neighbour)}"));
            }
        });
    }

    [Fact]
    public void The_signatures_for_arm64_are_intact() => Assert.All(Pack("osx-arm64"), file =>
    {
        byte[] image = File.ReadAllBytes(file);
        Assert.True(new MachOFile(image).HasIntactSignature());
        image[image.Length / 4] ^= 1;
        Assert.False(new MachOFile(image).HasIntactSignature());
    });

    private static string[] Pack(string rid)
    {
        string folder = Path.Combine(SharedFiles.RepositoryRoot(), "artifacts", "native", rid);
        Assert.SkipUnless(Directory.Exists(folder), $"{folder} is missing.");
        return Directory.GetFiles(folder);
    }
}
