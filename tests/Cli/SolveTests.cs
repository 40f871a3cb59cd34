namespace NumLinAlg.Tests;

public sealed class SolveTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("2,1\n1,3", "4\n7", "1\n2", 2, 0, true)]
    [InlineData("2,1\n1,3", "4,7", "1\n2", 2, 0, true)]
    [InlineData("2,1\n1,3", "4,2\n7,1", "1,1\n2,0", 2, 0, true)]
    [InlineData("1e-30,0\n0,1", "1e-30\n2", "1\n2", 2, 0, true)]
    [InlineData("1\n1", "1\n3", "2", 1, 1.4142135623730951, false)]
    [InlineData("3,4", "25", "3\n4", 1, 0, false)]
    [InlineData("1,1\n1,1", "1\n3", "1\n1", 1, 1.4142135623730951, false)]
    [InlineData("1,2,3\n4,5,6\n7,8,9", "6\n15\n24", "1\n1\n1", 2, 0, false)]
    [InlineData("1,2,3\n4,5,6\n7,8,9", "7\n13\n25", "1\n1\n1", 2, 2.449489742783178, false)]
    public void Square_tall_wide_and_singular_systems_are_solved(
        string a, string b, string x, int rank, double residual, bool bounded)
    {
        var run = Solve(a, b, "--json");
        Assert.InRange((run.Json.GetProperty("x").ToMatrix<double>() - MatrixFile.Parse<double>(x))
            .Norm(MatrixNorm.Max), 0, 1e-14);
        Assert.Equal(rank, run["rank"]);
        Assert.Equal(residual, run["residualNorm2"], 1e-13);
        Assert.Equal(
            bounded ? ["x", "rank", "residualNorm2", "forwardErrorBound"] : ["x", "rank", "residualNorm2"],
            run.Json.EnumerateObject().Select(member => member.Name));
        Assert.Contains(bounded ? "Error" : "least squares", Solve(a, b).Text);
    }

    [Fact]
    public void Verify_proves_an_interval_or_says_that_it_cannot()
    {
        var run = Solve("3,0\n1,1", "1\n1", "--verify", "--json");
        Assert.True(run.Json.GetProperty("verified").GetBoolean());
        var error = (Rational)run.Json.GetProperty("x").ToMatrix<double>()[0, 0] - new Rational(1, 3);
        Assert.InRange(run.Json.GetProperty("radius").ToMatrix<double>()[0, 0], Math.Abs((double)error), 1e-16);
        Assert.Contains("of the exact solution", Solve("3,0\n1,1", "1\n1", "--verify").Text);
        Assert.Contains("Verified", Solve("3,0\n1,1", "1\n1", "--verify", "--output", "-").Error);
        Assert.Contains("Could not verify", Solve("1,2,3\n4,5,6\n7,8,9", "6\n15\n24", "--verify").Error);
        Assert.Contains("square", Solve("1\n1", "1\n3", "--verify").Error);
        Assert.Contains("neither", Solve("1", "1", "--verify", "--tolerance", "0").Error);
    }

    [Fact]
    public void A_singular_matrix_is_pointed_out()
    {
        Assert.Contains("singular, with rank 1 of 2", Solve("1,1\n1,1", "1\n3").Error);
        Assert.Equal(1, Solve("1,0\n0,1e-9", "1\n1", "--json", "--tolerance", "1e-6")["rank"]);
    }

    [Theory]
    [InlineData("1,1\n1,1", "1\n3", true)]
    [InlineData("1,2,3\n4,5,6\n7,8,9", "6\n15\n24", false)]
    [InlineData("1,1\n1,1", "1e9,1\n1e9,1.001", true)]
    [InlineData("1,1,1\n2,2,2", "1\n1", true)]
    [InlineData("1\n1", "1\n3", false)]
    public void A_rank_deficient_system_with_no_solution_is_called_inconsistent(
        string a, string b, bool inconsistent) =>
        Assert.Equal(inconsistent, Solve(a, b).Text.Contains("inconsistent"));

    [Fact]
    public void Each_file_has_its_own_reader_options()
    {
        const string Pandas = "0,1\n2.0,0.0\n0.0,4.0\n";
        Solve(Pandas, "1\n2").AssertRefused(1, "use --a-header yes or --a-header no");
        Assert.Equal("0.5\n0.5\n", Solve(Pandas, "1\n2", "--a-header", "yes", "-o", "-").Text);
        Assert.Equal("0.5\n0.5\n", Solve(Pandas, "1\n2", "--header", "yes", "--b-header", "no", "-o", "-").Text);
        Assert.Contains("--b-header yes can leave it out", Solve("1\n1\n1", "0\n1.0\n2.0").Error);

        string both = _folder.Add("both.csv", "x,y,load\n2,0,4\n0,4,4\n");
        Assert.Equal("2\n1\n", Run("solve", both, both, "--a-columns", "1-2", "--b-columns", "load", "-o", "-").Text);
    }

    [Theory]
    [InlineData("0,5;0\n0;0,5", "1,5\n2,5", "3\n5\n")]
    [InlineData("2;0\n0;2", "1,5\n2,5", "0.75\n1.25\n")]
    [InlineData("0,5;0\n0;0,5", "1.5\n2.5", "3\n5\n")]
    [InlineData("0.5;0\n0;0.5", "1,5\n2,5", "2,10\n4,10\n")]
    public void Decimal_commas_in_the_matrix_settle_a_doubtful_right_side(string a, string b, string x) =>
        Assert.Equal(x, Solve(a, b, "-o", "-").Text);

    [Fact]
    public void The_unknowns_are_named_only_when_asked()
    {
        const string A = ",steel,=wood\nmass,2,0\ncost,0,4", B = ",need\ncost,2\nmass,-8";
        var plain = Solve(A, B);
        Assert.EndsWith("x\n  1\n -2\n", plain.Text);
        Assert.Contains("--labels would", plain.Error);
        Assert.Contains("another order", plain.Error);
        Assert.EndsWith("x\n         need\n  steel  1\n  =wood -2\n", Solve(A, B, "--labels").Text);
        Assert.Equal("\"\",\"need\"\n\"steel\",1\n\"'=wood\",-2\n", Solve(A, B, "--labels", "-o", "-").Text);
        Assert.Equal("=wood", Solve(A, B, "--labels", "--json").Json.GetProperty("rowLabels")[1].GetString());
    }

    [Fact]
    public void The_residual_of_a_huge_system_does_not_overflow() =>
        Assert.InRange(Solve("1e300,2e300\n3e300,4e300", "1e308\n-1e308", "--json")["residualNorm2"], 0, 1e294);

    [Fact]
    public void A_complex_matrix_takes_a_real_right_side() =>
        Assert.Equal("[[[0,-2]]]", Solve("2i", "4", "--json").Json.GetProperty("x").GetRawText());

    [Fact]
    public void Complex_entries_are_pairs() =>
        Assert.Equal("[[[0.5,-1]]]", Solve("2", "1-2i", "--json").Json.GetProperty("x").GetRawText());

    [Fact]
    public void The_truss_sags_as_NumPy_finds_and_the_answer_is_written()
    {
        Assert.Contains(
            "written to", Run("solve", Truss, Truss.Replace(".mtx", "-load.mtx"), "-o", _folder["x.npy"]).Text);
        AssertClose(-0.10120713648640042, MatrixFile.Read<double>(_folder["x.npy"])[77, 0], 1e-10);
        Assert.Equal("1\n2\n", Solve("2,0\n0,4", "2\n8", "--output", "-").Text);
    }

    [Fact]
    public void A_system_that_cannot_be_solved_is_refused()
    {
        Solve("1,2\n3,4", "1\n2\n3").AssertRefused(1, "2×2 and standard input is 3×1");
        Solve("1,2\n3,4", "1\nNaN").AssertRefused(1, "row 2, column 1 is NaN");
        Solve("1e-300", "1e300").AssertRefused(1, "range");
    }

    public void Dispose() => _folder.Dispose();

    private Outcome Solve(string a, string b, params string[] options) =>
        Pipe(b, ["solve", _folder.Add("a.csv", a), "-", .. options]);
}
