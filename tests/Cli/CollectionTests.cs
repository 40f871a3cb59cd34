using System.Text.Json;

namespace NumLinAlg.Tests;

/// <summary>Matrices from the SuiteSparse collection, against SciPy's figures.</summary>
[Trait("Speed", "Slow")]
public class CollectionTests
{
    public static MatrixTheoryData<string, string> Cases => new(
        ["494_bus.mtx", "gent113.mtx", "illc1033.mtx.gz", "impcol_a.mtx", "lp_e226.mtx", "west0479.mtx", "young1c.mtx"],
        ["managed", "openblas"]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Analyze_matches_SciPy(string name, string backend)
    {
        var expected = Expected(name, backend);
        var run = Run("analyze", SharedFiles.Locate($"data/matrices/{name}"), "--json", "--backend", backend);

        Assert.Equal(backend, run.Json.GetProperty("backend").GetString());
        foreach (string key in new[] { "rows", "columns", "rank" }) Assert.Equal(Figure(key), run[key]);
        foreach (string key in new[] { "norm2", "normFrobenius" }) AssertClose(Figure(key), run[key], 1e-13);
        if (!expected.TryGetProperty("cond2", out _)) return;

        double uncertainty = 1e-13 + 2e-16 * Figure("cond2");
        AssertClose(Figure("cond2"), run["cond2"], uncertainty);
        Assert.Equal(
            expected.TryGetProperty("detSign", out var sign), run.Json.TryGetProperty("detSign", out var ours));
        if (sign.ValueKind == JsonValueKind.Undefined) return;

        for (int part = 0; part < 2; part++) Assert.Equal(sign[part].GetDouble(), ours[part].GetDouble(), 1e-11);
        foreach (string key in new[] { "logAbsDet", "logHadamardCondition" }) Assert.Equal(Figure(key), run[key], 1e-9);
        Assert.InRange(run["cond1Estimate"], Figure("cond1") / 3, Figure("cond1") * (1 + uncertainty));
        Assert.True(run["logMerikoskiBound"] >= Math.Log(Figure("cond2")));

        double Figure(string key) => expected.GetProperty(key).GetDouble();
    }

    [Theory]
    [InlineData("managed")]
    [InlineData("openblas")]
    public void Solve_matches_SciPy_on_a_surveying_problem(string backend)
    {
        var expected = Expected("illc1033.mtx.gz", backend);
        string stem = SharedFiles.Locate("data/matrices/illc1033");
        var run = Run("solve", $"{stem}.mtx.gz", $"{stem}_rhs1.mtx.gz", "--json", "--backend", backend);

        Assert.Equal(320, run["rank"]);
        AssertClose(expected.GetProperty("residualNorm2").GetDouble(), run["residualNorm2"], 1e-11);
        AssertClose(expected.GetProperty("solutionNorm2").GetDouble(),
            run.Json.GetProperty("x").ToMatrix<double>().Norm(MatrixNorm.Frobenius), 1e-11);
    }

    [Fact]
    public void The_report_gives_the_figures_of_west0479()
    {
        string report = Run("analyze", SharedFiles.Locate("data/matrices/west0479.mtx")).Text;
        Assert.Contains("479 (full)", report);
        Assert.Contains("log|det| = 307.6176", report);
        Assert.Contains("κ₂ = 3.25e11", report);
    }

    private static JsonElement Expected(string name, string backend)
    {
        Assert.SkipWhen(backend == "openblas" && !Backend.OpenBlas.IsAvailable, "OpenBLAS is not installed.");
        return SharedFiles.Json("data/matrices/expected.json").GetProperty(name);
    }
}
