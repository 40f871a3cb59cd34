using System.Xml.Linq;

namespace NumLinAlg.Tests;

public sealed class SparseRouteTests : IDisposable
{
    private const string Banner = "%%MatrixMarket matrix coordinate real general\n";
    private const int Order = 10_001;

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void A_file_past_the_dense_limit_is_solved_analyzed_and_converted()
    {
        // The second difference of order n has determinant n + 1, and maps ones to 1, 0, ..., 0, 1.
        MatrixFile.WriteSparse(
            _folder["a.mtx"], SparseMatrix.FromDiagonals<double>(Order, Order, [-1, 0, 1], [-1.0], [2.0], [-1.0]));
        string b = _folder.Add("b.mtx", $"{Banner}{Order} 1 2\n1 1 1\n{Order} 1 1\n");
        var solved = Run("solve", _folder["a.mtx"], b, "--json");
        Assert.Contains("kept sparse", solved.Error);
        Assert.All(solved.Json.GetProperty("x").ToMatrix<double>().Column(0), x => AssertClose(1, x, 1e-8));
        Assert.InRange(solved["backwardError"], 0, 1e-15);

        string text = File.ReadAllText(_folder["a.mtx"]);
        AssertClose(Math.Log(Order + 1), Pipe(text, "analyze", "-", "--json")["logAbsDet"], 1e-9);
        Assert.Equal(text, Pipe(text, "convert", "-", "-").Text);
        Run("convert", _folder["a.mtx"], _folder["a.csv"]).AssertRefused(1, "over the limit");
    }

    [Fact]
    public void The_sparse_report_agrees_with_the_dense_one_and_says_what_it_left_out()
    {
        string report = Run("analyze", Truss, "--sparse", "--plot", _folder["a.svg"]).Text;
        foreach (string part in new[] { "positive definite, bandwidth 7", "3187.2263", "κ₁ ≈ 1.87e5", "Left out" })
            Assert.Contains(part, report);
        Assert.InRange(XDocument.Load(_folder["a.svg"]).Descendants().Count(e => e.Name.LocalName == "rect"), 157, 900);

        string load = Truss.Replace(".mtx", "-load.mtx");
        Assert.Contains("sparse", Run("solve", Truss, load, "--sparse", "-o", _folder["x.npy"]).Text);
        AssertClose(-0.10120713648640042, MatrixFile.Read<double>(_folder["x.npy"])[77, 0], 1e-10);
    }

    [Theory]
    [InlineData("1,2\n3,4", "-2, log|det|")]
    [InlineData("1,2\n2,4", "singular")]
    [InlineData("0,0\n0,0", "singular")]
    [InlineData("1,2i\n0,4", "complex, sparse")]
    [InlineData("1,2,3", "wide")]
    [InlineData("# empty 0x0 matrix", "empty")]
    public void Any_matrix_gets_a_sparse_report(string text, string part) =>
        Assert.Contains(part, Pipe(text, "analyze", "-", "--sparse", "--plot", _folder["a.svg"]).Text);

    [Theory]
    [InlineData("1\n1", "1\n3", "")]
    [InlineData("1,1\n1,1", "1\n3", "inconsistent")]
    [InlineData("1,1\n1,1", "2\n2", "many solutions")]
    public void Without_one_solution_the_sparse_route_fits_as_the_dense_one_does(string a, string b, string note)
    {
        var (dense, sparse) = (Solve(), Solve("--sparse"));
        Assert.Equal(dense["residualNorm2"], sparse["residualNorm2"], 1e-12);
        Assert.Equal(FirstUnknown(dense), FirstUnknown(sparse), 1e-12);
        Assert.Contains(note, dense.Error);
        Assert.Contains(note, sparse.Error);

        Outcome Solve(params string[] more) => Pipe(b, ["solve", _folder.Add("a.csv", a), "-", "--json", .. more]);

        static double FirstUnknown(Outcome run) => run.Json.GetProperty("x")[0][0].GetDouble();
    }

    [Fact]
    public void What_the_sparse_route_cannot_do_is_refused()
    {
        Pipe("1", "convert", "-", _folder["a.npy"], "--sparse").AssertRefused(2, "only Matrix Market");
        Pipe("1", "analyze", "-", "--sparse", "--tolerance", "1").AssertRefused(2, "--tolerance");
        Pipe($"{Banner}2 2 1\n2 1 NaN\n", "analyze", "-", "--sparse").AssertRefused(1, "row 2, column 1 is NaN");
    }

    [Fact]
    public void Slow_dense_work_is_announced_and_the_sparse_route_suggested()
    {
        var (seconds, bytes) = Forecast.Analysis.Of(5000, 5000, isComplex: false);
        Assert.Equal("may take minutes and about 1.3 GB of memory", Forecast.Warning(seconds, bytes));
        Assert.Null(Forecast.Warning(1, 1e6));

        // The run is interrupted as soon as it has spoken.
        using var stop = new CancellationTokenSource();
        var error = new StoppingWriter(stop);
        var input = new MemoryStream(Encoding.ASCII.GetBytes($"{Banner}1500 1500 1\n1 1 1\n"));
        Assert.Equal(130, Tool.Run(["analyze", "-"], new Terminal(input, new MemoryStream(), error), stop.Token));
        Assert.Contains("--sparse should be much faster", error.ToString());
    }

    public void Dispose() => _folder.Dispose();

    private sealed class StoppingWriter(CancellationTokenSource stop) : StringWriter
    {
        public override void WriteLine(string value)
        {
            base.WriteLine(value);
            stop.Cancel();
        }
    }
}
