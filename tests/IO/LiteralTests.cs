namespace NumLinAlg.Tests;

public class LiteralTests
{
    [Theory]
    [InlineData("[[ 4.5   1.25]\n [-2.25  6.  ]]\n")]
    [InlineData("array([[ 4.5 ,  1.25],\n       [-2.25,  6.  ]], dtype=float32)")]
    [InlineData("import numpy as np\n\nA = np.array([\n  [4.5, 1.25],  # first\n  [-2.25, 6],\n])\n")]
    [InlineData("[[np.float64(4.5), np.float64(1.25)], [np.float64(-2.25), np.int64(6)]]")]
    [InlineData("```json\r\n// exported\r\n[\r\n [\r\n  4.5,\r\n  1.25\r\n ],\r\n [\"-9/4\", 6e0]\r\n]\r\n```")]
    [InlineData("{\"name\": \"a \\\"[\", \"data\": [[4.5, 1.25], [-2.25, 6]], \"meta\": {\"k\": [1]}, \"n\": null}")]
    [InlineData("[4.5 1.25; -2.25 6]")]
    [InlineData("% stiffness\n>> K = [4.5, 1.25;  % first\n  \u22122.25,\u00a06;];")]
    [InlineData("A =\n[4.5 1.25\n-2.25 6]")]
    [InlineData("A = [4.5 ...\n 1.25; -2.25 6]")]
    [InlineData("[4.5 -2.25; 1.25 6].'")]
    [InlineData("{{4.5, 1.25}, {-2.25, 6}}")]
    [InlineData("[4.5, 1.25]\n[-2.25, 6]\n")]
    public void Each_language_gives_the_same_matrix(string text)
    {
        var contents = Contents(text);
        AssertRows(contents.Matrix, [4.5, 1.25], [-2.25, 6]);
        Assert.Equal(MatrixFileFormat.Literal, contents.Format);
        AssertRows(MatrixFile.Parse<Rational>(text).Convert<double>(), [4.5, 1.25], [-2.25, 6]);
    }

    [Theory]
    [InlineData("[1 2 3]", 1, 3)]
    [InlineData("[1; 2; 3]", 3, 1)]
    [InlineData("[\n1,\n2,\n3\n]", 3, 1)]
    [InlineData("array([1, 2,\n 3, 4])", 4, 1)]
    [InlineData("[1, 2, 3,\n 4, 5]", 5, 1)]
    [InlineData("[100.125 101.125 102.125 103.125 104.125 105.125 106.125 107.125 108.125\n 109.125]", 10, 1)]
    [InlineData("[1 +2i]", 1, 2)]
    [InlineData("[nan, -np.inf, \"Infinity\"]", 1, 3)]
    [InlineData("[]", 0, 0)]
    [InlineData("[[], []]", 2, 0)]
    [InlineData("[1,] 5 6\n[2,] 7 8", 2, 2)]
    [InlineData("[10 runs]\n5 6 7\n7 8 9", 2, 3)]
    [InlineData("[mm],[kN]\n5,6", 1, 2)]
    public void Brackets_give_the_shape_that_their_language_means(string text, int rows, int columns)
    {
        var a = MatrixFile.Parse<Complex>(text);
        Assert.Equal((rows, columns), (a.Rows, a.Columns));
    }

    [Theory]
    [InlineData("[[1, 2],\n [3]]", 2, "ragged")]
    [InlineData("[1 2\n3 4 5\n6 7]", 2, "ragged")]
    [InlineData("[[1 2]\n ...\n [3 4]]", 2, "not printed")]
    [InlineData("[1 2 ... 8 9]", 1, "not printed")]
    [InlineData("[[[1]]]", 1, "2 dimensions")]
    [InlineData("[[1; 2], [3; 4]]", 1, "blocks")]
    [InlineData("[1 - 2]", 1, "'-' is not a number")]
    [InlineData("[1,,2]", 1, "missing")]
    [InlineData("[[1, null]]", 1, "'null'")]
    [InlineData("[1 2; 3 4] / 3", 1, "'/ 3'")]
    [InlineData("np.array([1, 2]).reshape(2, 1)", 1, "reshape")]
    [InlineData("[[1, 2],\n [3, 4]", 2, "ends before")]
    [InlineData("[1, \"2]", 1, "quote")]
    [InlineData("{\"a\": {\"0\": 1}}", null, "no member")]
    public void What_is_not_a_plain_matrix_is_refused(string text, int? line, string cause)
    {
        var error = Refusal<double>(text);
        Assert.Contains(cause, error.Cause);
        Assert.Equal(line, error.Line);
    }

    [Fact]
    public void A_long_literal_streams_and_keeps_the_limit()
    {
        var a = Matrix.Create(300, 200, (i, j) => i + j / 8.0);
        string text = System.Text.Json.JsonSerializer.Serialize(new { skipped = a.ToRowArrays(), a = a.ToRowArrays() });
        Assert.Equal(a.ByColumn(), MatrixFile.Parse<double>(text, new() { Name = "a" }).ByColumn());
        Assert.Equal("MaxEntries", Refusal<double>(text, new() { MaxEntries = 59_999 }).Option);
        Assert.Contains("'skipped', 'a'", Refusal<double>(text, new() { Name = "b" }).Cause);
    }
}
