using System.Text.Json;
using System.Xml.Linq;

namespace NumLinAlg.Tests;

/// <summary>The commands inverse, eigen and svd.</summary>
public sealed class FactorCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public void The_inverse_is_shown_written_or_given_as_JSON()
    {
        var run = Pipe("2,1\n1,1", "inverse", "-", "--json");
        AssertNear("1 -1\n-1 2", run.Json.GetProperty("inverse").ToMatrix<double>());
        AssertClose(9, run["cond1"], 1e-14);
        Assert.EndsWith("Inverse\n  0.5   0\n  0    -0.25\n", Pipe("2,0\n0,-4", "inverse", "-").Text);
        Assert.Equal("0-0.5j\n", Pipe("2i", "inverse", "-", "-o", "-").Text.TrimStart('-'));
        Assert.Equal("4,-6\n-6,12\n", Pipe("1,1/2\n1/2,1/3", "inverse", "-", "--exact", "-o", "-").Text);
        Assert.Equal(
            "\"\",\"r\",\"s\"\n\"x\",0.5,0\n\"y\",0,0.25\n",
            Pipe(",x,y\nr,2,0\ns,0,4", "inverse", "-", "--labels", "-o", "-").Text.Replace("-0", "0"));
    }

    [Fact]
    public void A_matrix_with_no_inverse_has_a_pseudo_inverse()
    {
        Pipe("1,2\n2,4", "inverse", "-")
            .AssertRefused(1, "singular to working precision, so it has no inverse. --pseudo");
        Pipe("1,2\n2,4", "inverse", "-", "--exact").AssertRefused(1, "is singular, so");
        Pipe("3,4", "inverse", "-").AssertRefused(1, "1×2");
        Pipe("1e-310", "inverse", "-").AssertRefused(1, "range");
        AssertNear("0.12\n0.16", MatrixFile.Parse<double>(Pipe("3,4", "inverse", "-", "--pseudo", "-o", "-").Text));
    }

    [Theory]
    [InlineData("2,1\n1,2", true, "1 0\n3 0")]
    [InlineData("3,1\n0,-2", false, "-2 0\n3 0")]
    [InlineData("1,-2\n2,1", false, "1 -2\n1 2")]
    [InlineData("2,1i\n-1i,2", true, "1 0\n3 0")]
    public void Eigenvalues_come_in_order_with_their_vectors(string text, bool hermitian, string expected)
    {
        var json = Pipe(text, "eigen", "-", "--json", "--plot", _folder["a.svg"]).Json;
        Assert.Equal(hermitian, json.GetProperty("hermitian").GetBoolean());
        AssertNear(expected, json.GetProperty("values").ToMatrix<double>());
        Assert.Contains("2 ", XDocument.Load(_folder["a.svg"]).Root.Value);

        Assert.Contains(
            "written to", Pipe(text, "eigen", "-", "-o", _folder["d.csv"], "--output-vectors", _folder["v.npy"]).Text);
        var v = MatrixFile.Read<Complex>(_folder["v.npy"]);
        var d = Matrix.Diagonal<Complex>(MatrixFile.Read<Complex>(_folder["d.csv"]).Column(0));
        Assert.InRange((MatrixFile.Parse<Complex>(text) * v - v * d).Norm(MatrixNorm.Max), 0, 1e-14);
        Assert.Equal(2, v.Rank());
        Assert.Contains("Eigenvectors", Pipe(text, "eigen", "-", "--vectors").Text);
    }

    [Fact]
    public void Singular_values_and_vectors_give_back_the_matrix()
    {
        const string Text = "3,0\n4,5\n0,0";
        var json = Pipe(Text, "svd", "-", "--json", "--vectors", "--plot", _folder["a.svg"]).Json;
        double[] values = json.GetProperty("values").ToVector();
        AssertClose(Math.Sqrt(45), values[0], 1e-14);
        AssertNear(Text, Member("u") * Matrix.Diagonal<double>(values) * Member("v").Transpose());
        Assert.DoesNotContain("QR", File.ReadAllText(_folder["a.svg"]));

        Assert.Contains(
            "1 of 2", Pipe("1,0\n0,1e-9", "svd", "-", "--tolerance", "1e-6", "--output-u", _folder["u.csv"]).Text);
        Assert.Equal(2, MatrixFile.Read<double>(_folder["u.csv"]).Rank());
        Assert.Equal("5\n", Pipe("-5", "svd", "-", "-o", "-").Text);

        Matrix<double> Member(string name) => json.GetProperty(name).ToMatrix<double>();
    }

    [Theory]
    [InlineData("eigen", "# empty 0x0 matrix")]
    [InlineData("svd", "# empty 0x3 matrix")]
    [InlineData("eigen", "0")]
    [InlineData("svd", "0")]
    [InlineData("eigen", "1e300,-2e300\n2e300,1e300")]
    [InlineData("eigen", "1e-320,0\n0,2e-320")]
    public void Empty_zero_and_extreme_matrices_are_reported_and_drawn(string command, string text)
    {
        string report = Pipe(text, command, "-", "--vectors", "--plot", _folder["a.svg"]).Text;
        Assert.DoesNotContain("NaN", report + XDocument.Load(_folder["a.svg"]));
        Assert.Equal(JsonValueKind.Array, Pipe(text, command, "-", "--json").Json.GetProperty("values").ValueKind);
    }

    [Fact]
    public void A_large_result_is_cut_to_the_screen()
    {
        string[] lines = OnScreen("inverse", Truss).Text.TrimEnd().Split('\n');
        Assert.Matches("… and 143 more rows and 15. more columns; --output FILE", lines[^1]);
        Assert.InRange(lines.Length, 10, 23);
    }

    [Fact]
    public void Results_that_cannot_be_had_are_refused()
    {
        Pipe("1,2", "eigen", "-").AssertRefused(1, "svd");
        Pipe("1", "svd", "-", "-o", "-", "--output-u", "-").AssertRefused(2, "a file of its own");
        Pipe("1", "inverse", "-", "--tolerance", "1").AssertRefused(2, "needs --pseudo");
    }

    public void Dispose() => _folder.Dispose();

    private static void AssertNear(string expected, Matrix<double> actual) =>
        Assert.InRange((MatrixFile.Parse<double>(expected) - actual).Norm(MatrixNorm.Max), 0, 1e-14);
}
