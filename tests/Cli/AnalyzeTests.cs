using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace NumLinAlg.Tests;

public class AnalyzeTests
{
    private static readonly string[] Keys = ["rows", "columns", "rank", "norm2", "normFrobenius", "cond2", "backend"];

    [Fact]
    public void The_JSON_has_exactly_the_promised_members()
    {
        // The singular values of this matrix are 4 and 2, and Merikoski's bound is exact at order 2.
        var run = Pipe("1,3\n3,1", "analyze", "-", "--json", "--backend", "managed");
        Assert.Equal(
            [.. Keys, "detSign", "logAbsDet", "cond1Estimate", "logHadamardCondition", "logMerikoskiBound"],
            run.Json.EnumerateObject().Select(member => member.Name));
        Assert.Equal("[-1,0]", run.Json.GetProperty("detSign").GetRawText());
        (string Key, double Value)[] expected =
        [
            ("rank", 2), ("norm2", 4), ("normFrobenius", Math.Sqrt(20)), ("cond2", 2), ("logAbsDet", Math.Log(8)),
            ("cond1Estimate", 2), ("logHadamardCondition", Math.Log(1.25)), ("logMerikoskiBound", Math.Log(2)),
        ];
        foreach (var (key, value) in expected) AssertClose(value, run[key], 1e-14);
        Assert.Equal(
            Keys, Pipe("1,2,3", "--json", "analyze", "-").Json.EnumerateObject().Select(member => member.Name));
    }

    [Theory]
    [InlineData("1,2\n2,4", 1)]
    [InlineData("0,0\n0,0", 0)]
    public void A_singular_matrix_has_infinities_as_strings(string text, int rank)
    {
        var json = Pipe(text, "analyze", "-", "--json").Json;
        Assert.Equal(rank, json.GetProperty("rank").GetInt32());
        Assert.Equal("[0,0]", json.GetProperty("detSign").GetRawText());
        Assert.Equal("-Infinity", json.GetProperty("logAbsDet").GetString());
        foreach (string key in new[] { "cond2", "cond1Estimate", "logHadamardCondition", "logMerikoskiBound" })
            Assert.Equal("Infinity", json.GetProperty(key).GetString());
    }

    [Theory]
    [InlineData("1.5e308,1.5e308\n-1.5e308,1.5e308")]
    [InlineData("5e-324,5e-324\n-5e-324,5e-324")]
    public void The_ends_of_the_range_keep_their_rank_and_condition(string text)
    {
        var run = Pipe(text, "analyze", "-", "--json");
        Assert.Equal(2, run["rank"]);
        AssertClose(1, run["cond2"], 1e-14);
    }

    [Fact]
    public void The_report_of_the_truss_fits_one_plain_screen()
    {
        string report = Run("analyze", Truss).Text;
        string[] lines = report.TrimEnd().Split('\n');

        // NumPy gives κ₂ = 131847.57 and log det = 3187.22627.
        string[] parts =
        [
            "157 × 157", "positive definite", "157 (full), clear", "3187.2263", "κ₂ = 1.32e5", "10 of 16", "Cholesky",
            "█", "Hadamard is 1 for perpendicular columns",
        ];
        foreach (string part in parts) Assert.Contains(part, report);
        Assert.InRange(lines.Length, 10, 23);
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 80));
        Assert.DoesNotContain('\e', report);

        string shown = Regex.Replace(OnScreen("analyze", Truss).Text, @"\e\[[0-9;]*m", "");
        Assert.Equal(lines, shown.TrimEnd().Split('\n').Select(line => line.TrimEnd()));
    }

    [Theory]
    [InlineData("1 2\n0 3", "upper triangular", "Triangle.Upper")]
    [InlineData("1 2\n2 1", "symmetric, not positive definite", "LDL")]
    [InlineData("2 1i\n-1i 2", "Hermitian positive definite", "Cholesky")]
    [InlineData("0 1\n-1 0", "skew-symmetric", "LU")]
    [InlineData("1 2\n3 4\n5 6", "tall", "least squares")]
    [InlineData("1 2 3\n4 5 6\n7 8 9", "2 of 3, clear", "SVD")]
    [InlineData("1 0 0\n0 1e-15 0\n0 0 5e-16", "2 of 3, uncertain", "1 at ten times the tolerance, 3 at a tenth")]
    [InlineData("0.1 0.2 0.3\n0.4 0.5 0.6\n0.7 0.8 0.9", "2 of 3", "no unique solution")]
    [InlineData("1 0\n0 1e-17", "1 of 2", "once scaled, κ ≈ 1")]
    [InlineData("1 1\n1 1.0000000000000002", "1 of 2", "may be rounding noise")]
    [InlineData("0 0", "zero", "0 of 1")]
    [InlineData("-5", "1 (full)", "-5, log|det| = 1.6094")]
    [InlineData("# empty 0x0 matrix", "empty", "0 × 0")]
    [InlineData("# empty 3x0 matrix", "empty", "3 × 0")]
    public void The_report_and_the_plot_suit_the_matrix(string text, string first, string second)
    {
        using var folder = new ScratchFolder();
        string report = Pipe(text, "analyze", "-", "--plot", folder["a.svg"]).Text;
        Assert.Contains(first, report);
        Assert.Contains(second, report);
        Assert.Equal("svg", XDocument.Load(folder["a.svg"]).Root.Name.LocalName);
        Assert.DoesNotContain("NaN", report + File.ReadAllText(folder["a.svg"]));
    }

    [Fact]
    public void The_tolerance_sets_the_rank() =>
        Assert.Equal(1, Pipe("1 0\n0 1e-7", "analyze", "-", "--json", "--tolerance", "1e-6")["rank"]);

    [Fact]
    public void Names_and_titles_are_shown_as_text()
    {
        if (OperatingSystem.IsWindows()) return;
        using var folder = new ScratchFolder();
        var run =
            Run("analyze", folder.Add("[red]<g>&a_{1}\e[2J矩.csv", "\e]0;title\a\n1,2\n3,4"), "--plot", folder["a.svg"]);
        string[] texts = [.. XDocument.Load(folder["a.svg"]).Descendants().Select(e => e.Value.Replace("\u200B", ""))];

        Assert.StartsWith("[red]<g>&a_{1}\uFFFD[2J矩.csv: 2 × 2", run.Text);
        Assert.Contains("Skipped line 1", run.Error);
        Assert.DoesNotContain('\e', run.Error);
        Assert.Contains("[red]<g>&a_{1}\uFFFD[2J矩.csv", texts);
        Assert.Contains("Rank tolerance", texts);
        Assert.Contains("Pivoted QR diagonal", texts);
    }
}
