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
    public void A_singular_matrix_is_pointed_out()
    {
        Assert.Contains("singular, with rank 1 of 2", Solve("1,1\n1,1", "1\n3").Error);
        Assert.Equal(1, Solve("1,0\n0,1e-9", "1\n1", "--json", "--tolerance", "1e-6")["rank"]);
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
