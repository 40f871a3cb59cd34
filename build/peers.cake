// NumPy, SciPy and CHOLMOD on OpenBLAS, which some rows of the benchmarks are measured against.

#nullable enable

Task("peers")
    .Description("Makes artifacts/peers, the benchmarks' Python baselines, if micromamba is installed.")
    .WithCriteria(!HasEnvironmentVariable("NUMLINALG_BENCH_PYTHON"))
    .Does(() =>
    {
        try
        {
            MakePeers();
        }
        catch (CakeException problem)
        {
            Say($"Going on without the Python baselines: {problem.Message.Split('\n')[0]}");
        }
    });

// An environment records its own path and cannot be moved, so a file marks it as whole in place of MakeOnce.
static void MakePeers()
{
    var folder = Artifact("peers");
    var finished = Path.Combine(folder, ".finished");
    if (Files.Exists(finished)) return;
    if (!IsInstalled("micromamba")) throw new CakeException("they come from conda-forge, and need micromamba.");

    Say("Fetching NumPy, SciPy and CHOLMOD.");
    Folders.Delete(EmptyFolder(folder));
    Run("micromamba", "create", "--yes", "--quiet", "--prefix", folder, "--override-channels", "--channel",
        "conda-forge", "numpy", "scipy", "scikit-sparse>=0.5", "libblas=*=*openblas");
    Files.WriteAllText(finished, "");
}
