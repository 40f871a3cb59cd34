namespace NumLinAlg.Tests;

public class MatrixMarketTests
{
    private const string Banner = "%%MatrixMarket matrix ";

    [Fact]
    public void Every_published_spelling_reads_as_its_general_form()
    {
        string folder = SharedFiles.Locate("data/matrix-market-forms");
        double[][] nist =
            [[1, 0, 0, 6, 0], [0, 10.5, 0, 0, 0], [0, 0, 0.015, 0, 0], [0, 250.5, 0, -280, 33.32], [0, 0, 0, 0, 12]];
        string[] paths = Directory.GetFiles(folder, "*.mtx");
        Assert.NotEmpty(paths);
        foreach (string path in paths.Where(path => !path.EndsWith("_general.mtx", StringComparison.Ordinal)))
        {
            var expected = Path.GetFileName(path) switch
            {
                var name when name.Contains("eye3") => Matrix.Identity<Complex>(3),
                var name when name.Contains("nist_ex1") => Matrix.FromRows(nist).Convert<Complex>(),
                var name when name.Contains("vector") => Matrix.FromColumns<Complex>([101, 202, 0, 404]),
                "permissive_lines_indented.mtx" => Matrix.Identity<Complex>(1),
                _ => MatrixFile.Read<Complex>(path.Replace(".mtx", "_general.mtx")),
            };
            AssertRows(MatrixFile.Read<Complex>(path), expected.ToRowArrays());
        }
    }

    [Theory]
    [InlineData("array real general\n2 2\n1\n2.5D0\n-3\n4d+00", new[] { 1, 2.5, -3, 4 })]
    [InlineData("array integer symmetric\n2 2\n1\n2\n3", new double[] { 1, 2, 2, 3 })]
    [InlineData("array real skew-symmetric\n2 2\n5", new double[] { 0, 5, -5, 0 })]
    [InlineData("coordinate real general\n2 2 3\n2 1 1.5\n% note\n2 1 1 % again\n1.0 2e0 7", new[] { 0, 2.5, 7, 0 })]
    [InlineData("coordinate pattern symmetric\n2 2 2\n2 1\n2 2", new double[] { 0, 1, 1, 1 })]
    [InlineData("coordinate real skew-symmetric\n2 2 2\n1 2 3\n1 2 1", new double[] { 0, -4, 4, 0 })]
    [InlineData("coordinate real general\n2 2 0", new double[] { 0, 0, 0, 0 })]
    public void Each_form_gives_its_entries(string text, double[] byColumn)
    {
        Assert.Equal(byColumn, MatrixFile.Parse<double>(Banner + text).ByColumn());
        Assert.Equal(byColumn, MatrixFile.Parse<Rational>($"A title\r\n{Banner}{text}").Convert<double>().ByColumn());
    }

    [Fact]
    public void A_Hermitian_matrix_is_conjugated_and_a_complex_symmetric_one_is_not()
    {
        AssertRows(MatrixFile.Parse<Complex>(Banner + "coordinate complex hermitian\n2 2 1\n2 1 1 2"), [0, new(1, -2)],
            [new(1, 2), 0]);
        AssertRows(MatrixFile.Parse<Complex>(Banner + "coordinate complex symmetric\n2 2 1\n2 1 1 2"), [0, new(1, 2)],
            [new(1, 2), 0]);
        Assert.Contains("must be real", Refusal<Complex>(Banner + "array complex hermitian\n1 1\n1 2").Cause);
    }

    [Theory]
    [InlineData("coordinate real general\n2 2 3\n1 1 1\n2 2 1\n", 4, "ends after 2 of the 3")]
    [InlineData("array real general\n9000 9000\n1\n", 3, "ends after 1 of the 81000000")]
    [InlineData("coordinate real general\n2 2 1\n1 1 1\n2 2 1", 4, "more entries")]
    [InlineData("coordinate real general\n2 2 1\n3 1 1", 3, "row index '3' is out of range")]
    [InlineData("coordinate real general\n2 2 1\n1 0 1", 3, "column index '0' is out of range")]
    [InlineData("coordinate real general\n2 2 1\n1 1", 3, "too few")]
    [InlineData("coordinate real general\n2 2 1\n1 1 1 2", 3, "too many")]
    [InlineData("array real general\n2 2\n1 2\n3 4", 3, "too many")]
    [InlineData("coordinate real general\n2 2\n1 1 1", 2, "rows, columns, entries")]
    [InlineData("coordinate real general\n-2 2 0", 2, "cannot be '-2'")]
    [InlineData("coordinate real symmetric\n2 3 0", 2, "square")]
    [InlineData("coordinate real symmetric\n2 2 2\n2 1 5\n1 2 5", 4, "both listed")]
    [InlineData("coordinate real skew-symmetric\n2 2 1\n1 1 5", 3, "must be zero")]
    [InlineData("coordinate real general\n1 1 2\n1 1 1e308\n1 1 1e308", 4, "range")]
    [InlineData("array integer general\n1 1\n1.5", 3, "declares integers")]
    [InlineData("array real general\n1 1\n1,5", 3, "not a number")]
    [InlineData("array complex general\n1 1\n1 0", 1, "complex")]
    [InlineData("array pattern general\n1 1", 1, "pattern")]
    [InlineData("array real triangular\n1 1\n1", 1, "'triangular'")]
    [InlineData("array real general\n% nothing", 1, "before the size")]
    public void A_fault_names_its_line_and_cause(string text, int line, string cause)
    {
        var error = Refusal<double>(Banner + text);
        Assert.Contains(cause, error.Cause);
        Assert.Equal(line, error.Line);
    }

    [Fact]
    public void A_file_named_mtx_needs_its_banner()
    {
        using var folder = new ScratchFolder();
        string path = folder.Add("a.mtx", "2 2 1\n1 1 5\n");
        Assert.Equal("Format", Assert.Throws<MatrixFormatException>(() => MatrixFile.Read<double>(path)).Option);
        AssertRows(MatrixFile.Read<double>(path, new() { Format = MatrixFileFormat.Delimited }), [2, 2, 1], [1, 1, 5]);
        AssertRows(
            MatrixFile.Read<double>(folder.Add("b.csv", Banner + "coordinate real general\n1 2 1\n1 1 5")), [5, 0]);
    }
}
