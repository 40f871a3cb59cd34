using System.Globalization;

namespace NumLinAlg.Tests;

/// <summary>NIST's Statistical Reference Datasets for linear regression, and a surveying problem.</summary>
public class CertifiedRegressionTests
{
    [Theory]
    [EveryBackend("Filip"), EveryBackend("Longley"), EveryBackend("Pontius"), EveryBackend("Wampler1")]
    [EveryBackend("Wampler4")]
    public void Every_coefficient_has_thirteen_digits(On on, string name)
    {
        using var scope = on.Use();
        string[][] lines = [.. File.ReadLines(SharedFiles.Locate($"data/nist/{name}.dat"))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        double[] certified = [.. lines[30..60]
            .Where(line => line is [['B', >= '0' and <= '9', ..], _, _]).Select(line => Parse(line[1]))];
        var data = Matrix.FromRows(
            [.. lines[60..].Where(line => line.Length > 0).Select(line => Array.ConvertAll(line, Parse))]);

        double[] found = data.Columns == 2
            ? Polynomial.Fit<double>(data.Column(1), data.Column(0), certified.Length - 1).Coefficients
            : Matrix.Create(data.Rows, data.Columns, (i, j) => j == 0 ? 1 : data[i, j]).LeastSquares(data.Column(0)).X;
        double error = certified.Zip(found, (c, x) => Math.Abs(x / c - 1)).Max();
        TestContext.Current.TestOutputHelper.WriteLine($"{name}: {-Math.Log10(error):F1} digits");
        Oracle.EachClose(certified, found, 1e-13);

        static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    [Theory, EveryBackend]
    public void Illc1033_matches_the_reference_figures(On on)
    {
        using var scope = on.Use();
        var expected = SharedFiles.Json("data/matrices/expected.json").GetProperty("illc1033.mtx.gz");
        var a = MatrixFile.Read<double>(SharedFiles.Locate("data/matrices/illc1033.mtx.gz"));
        var fit = a.LeastSquares(MatrixFile.Read<double>(SharedFiles.Locate("data/matrices/illc1033_rhs1.mtx.gz")));
        Assert.Equal(expected.GetProperty("rank").GetInt32(), fit.Rank);
        Check.Close(expected.GetProperty("solutionNorm2").GetDouble(), Check.Frobenius(fit.X), 1e-11);
        Check.Close(expected.GetProperty("residualNorm2").GetDouble(), fit.ResidualNorm, 1e-11);
        Check.Close(expected.GetProperty("cond2").GetDouble(), fit.Condition, 1e-11);
    }
}
