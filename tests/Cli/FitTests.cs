using System.Text.Json;
using System.Xml.Linq;

namespace NumLinAlg.Tests;

public sealed class FitTests : IDisposable
{
    // y = 0.9 + 1.9·x, with a residual sum of squares of 0.7.
    private const string Line = "x,y\n0,1\n1,3\n2,4\n3,7\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory, InlineData("y"), InlineData("Y"), InlineData("2")]
    public void The_table_names_each_coefficient(string response) => Assert.Equal(
        """
        standard input: y on 1 predictor, 4 rows

                     Coefficient  Std. error     t
        (intercept)          0.9    0.494975  1.82
        x                    1.9    0.264575  7.18

        Residuals  standard deviation 0.591608, 2 degrees of freedom
        R²         0.962667

        """.ReplaceLineEndings("\n"),
        Outcome.Pipe(Line, "fit", "-", "--response", response).Text);

    [Fact]
    public void Longleys_certified_figures_are_printed_as_json()
    {
        string rows = string.Join('\n', File.ReadLines(SharedFiles.Locate("data/nist/Longley.dat")).Skip(60));
        var run = Outcome.Pipe(rows, "fit", "-", "--response", "1", "--json");
        Assert.Equal("column 7", run.Json.GetProperty("names")[6].GetString());
        Outcome.AssertClose(1829.15146461355, run.Json.GetProperty("coefficients")[6].GetDouble(), 1e-12);
        Outcome.AssertClose(890420.383607373, run.Json.GetProperty("standardErrors")[0].GetDouble(), 1e-12);
        Outcome.AssertClose(304.854073561965, run["residualStandardDeviation"], 1e-12);
        Outcome.AssertClose(0.995479004577296, run["rSquared"], 1e-12);
        Assert.Equal((16, 7, 9), (run["rows"], run["rank"], run["degreesOfFreedom"]));
    }

    [Fact]
    public void Weights_chosen_columns_and_no_intercept_are_obeyed()
    {
        const string Table = "x,note,w,y\n1,a,3,2\n2,b,1,3\n5,c,0,99\n";
        string[] args = ["fit", "-", "--response", "y", "--weights", "w", "--no-intercept", "--columns", "x,w,y"];
        var run = Outcome.Pipe(Table, [.. args, "--json"]);
        Outcome.AssertClose(12.0 / 7, Assert.Single(run.Json.GetProperty("coefficients").ToVector()), 1e-14);
        Assert.Contains("2 rows, weighted by w", Outcome.Pipe(Table, args).Text);
    }

    [Fact]
    public void Dependent_columns_and_too_few_rows_are_explained()
    {
        const string Table = "m,cm,y\n1,100,1\n2,200,3\n4,400,4\n";
        string text = Outcome.Pipe(Table, "fit", "-", "--response", "y").Text;
        Assert.Contains("cm: determined by earlier columns", text);
        Assert.Contains("\nm *", text);
        var json = Outcome.Pipe(Table, "fit", "-", "--response", "y", "--json").Json;
        Assert.Equal(JsonValueKind.Null, json.GetProperty("standardErrors")[1].ValueKind);
        Assert.Equal("cm", json.GetProperty("dependentColumns")[0].GetString());
        Assert.Contains("need more rows", Outcome.Pipe("x,y\n1,2\n3,5\n", "fit", "-", "--response", "y").Text);
    }

    [Fact]
    public void A_file_longer_than_the_limit_on_entries_is_streamed_and_sampled_for_the_plot()
    {
        string rows = string.Concat(Enumerable.Range(0, 70_000).Select(i => $"{i / 2},{3 * (i / 2) + i % 2}\n"));
        string plot = _folder["residuals.svg"];
        var run = Outcome.Pipe(
            $"x,y\n{rows}", "fit", "-", "--response", "y", "--max-entries", "100000", "--plot", plot, "--json");
        Assert.Equal(70_000, run["rows"]);
        Assert.Equal([0.5, 3], run.Json.GetProperty("coefficients").ToVector(), (x, y) => Math.Abs(x - y) < 1e-9);
        var svg = XDocument.Load(plot);
        Assert.Equal(2000, svg.Descendants().Count(element => element.Name.LocalName == "ellipse"));
        Assert.Contains("2000 of 70000 rows", svg.Root.Value);
    }

    [Theory, InlineData("y\n5\n5\n"), InlineData("x,y\n1,1e300\n2,-1e300\n4,3e300\n")]
    [InlineData("x,y\n1,2\n2,4\n3,6\n")]
    public void Any_fit_can_be_drawn(string table)
    {
        string plot = _folder["plot.svg"];
        Assert.Contains("(intercept)", Outcome.Pipe(table, "fit", "-", "--response", "y", "--plot", plot).Text);
        Assert.Contains("<ellipse", File.ReadAllText(plot));
    }

    [Theory]
    [InlineData(Line, 2, "--response")]
    [InlineData(Line, 1, "are x, y", "--response", "z")]
    [InlineData("1,2\n3,4\n", 1, "from 1 to 2", "--response", "3")]
    [InlineData("y,y\n1,2\n", 1, "both named", "--response", "y")]
    [InlineData(Line, 2, "same column", "--response", "y", "--weights", "2")]
    [InlineData("w,y\n1,2\n-1,2\n", 1, "row 2 of the numbers, w is -1", "--response", "y", "--weights", "w")]
    [InlineData("w,y\n0,2\n", 1, "no rows", "--response", "y", "--weights", "w")]
    [InlineData("x,y\n1,2\n3,NaN\n", 1, "y is NaN", "--response", "y")]
    public void Mistakes_get_one_line(string table, int status, string cause, params string[] options) =>
        Outcome.Pipe(table, ["fit", "-", "--quiet", .. options]).AssertRefused(status, cause);
}
