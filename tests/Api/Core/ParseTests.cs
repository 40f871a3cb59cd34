using System.Globalization;

namespace NumLinAlg.Tests;

public class ParseTests
{
    [Theory]
    [InlineData("[1 -2; 3.5 40]")]
    [InlineData("A = [1, -2;\r\n     3.5, 4e1;];  % a comment")]
    [InlineData("[\n 1 ...\n -2 % first\n 7/2 +40\n]")]
    [InlineData("[[1 -2]; [3.5 40]]")]
    [InlineData("[[ 1.  -2. ]\n [ 3.5 40. ]]")]
    [InlineData("[[ 1.0e+00\n  -2.0e+00]\n [ 3.5e+00\n   4.0e+01]]")]
    [InlineData("array([[ 1. , -2. ],\n       [ 3.5, 40. ]], dtype=float32)")]
    [InlineData("a = np.array([\n  [1, -2],  # first\n  [3.5, 40,],\n])")]
    [InlineData("[[1,-2],[3.5,40]]")]
    [InlineData("\uFEFF1,-2\r\n3.5, 40\r\n")]
    [InlineData("1\t−2\n\n3.5\u00A040")]
    [InlineData("1;-2\r3.5;40")]
    [InlineData("1 -2;\n3.5 40;")]
    [InlineData("1 -2; 3.5 40\n")]
    public void Each_form_gives_the_same_matrix(string text) =>
        Check.Same(Matrix.FromRows<double>([1, -2], [3.5, 40]), Matrix.Parse<double>(text));

    [Theory]
    [InlineData("", 0, 0)]
    [InlineData("[]", 0, 0)]
    [InlineData("array([], dtype=float64)", 0, 0)]
    [InlineData("[[], []]", 2, 0)]
    [InlineData("7", 1, 1)]
    [InlineData("[1, 2, 3]", 1, 3)]
    [InlineData("array([1, 2,\n  3, 4])", 1, 4)]
    [InlineData("1\n2\n3", 3, 1)]
    public void Flat_and_empty_texts_have_their_shapes(string text, int rows, int columns)
    {
        Assert.True(Matrix.TryParse<double>(text, out var a));
        Assert.Equal((rows, columns), (a.Rows, a.Columns));
    }

    [Theory]
    [InlineData("[1 2\n 3]", "Line 2, column 2: this row has length 1, but the first has length 2")]
    [InlineData("[[1, 2], []]", "length 0")]
    [InlineData("[1 2; 3 x]", "Line 1, column 9: 'x' is not a number")]
    [InlineData("[1 2; 3 4", "the text ends")]
    [InlineData("[[1 2] [3 4]", "the text ends")]
    [InlineData("[[1 2] 3]", "found '3'")]
    [InlineData("[1 2]'", "nothing after the matrix")]
    [InlineData("[1 2] [3 4]", "nothing after the matrix")]
    [InlineData("1 2]", "found ']'")]
    [InlineData("[1 - 2]", "'-' is not a number")]
    [InlineData("[1,,2]", "found ','")]
    [InlineData("[2(3)]", "expected a separator")]
    [InlineData("[(2 3)]", "expected ')'")]
    [InlineData("array([1, 2]", "expected ')'")]
    [InlineData("array(1)", "expected '['")]
    [InlineData("[[[1]]]", "two axes")]
    [InlineData("1,2,\n3,4,", "after the comma")]
    [InlineData("1\t\t2\n3\t4\t", "empty")]
    [InlineData("1,5;2,5\n3,5;4,5", "Decimals need a point")]
    [InlineData("1,5 2,5", "Decimals need a point")]
    [InlineData("[50% 60%\n]", "'50%' is not a number")]
    [InlineData("[1\n#N/A\n2]", "'#N/A' is not a number")]
    [InlineData("[[1 2 3 ... 7 8 9]]", "left out")]
    [InlineData("[1 2 3 ...\n 7 8 9]", "left out")]
    [InlineData("[1e999]", "out of the range of Double")]
    [InlineData("[1/0]", "not a number")]
    [InlineData("[1+2i]", "read it as Complex")]
    [InlineData("1\0", "not a number")]
    public void A_fault_is_named_with_its_place(string text, string message)
    {
        Assert.Contains(message, Assert.Throws<FormatException>(() => Matrix.Parse<double>(text)).Message);
        Assert.False(Matrix.TryParse<double>(text, out _));
    }

    [Theory]
    [InlineData("[1+2i -3.5-1e-1i]")]
    [InlineData("1.0000 + 2.0000i  -3.5000 - 1.0e-01i")]
    [InlineData("[[ 1. +2.j  -3.5-0.1j]]")]
    [InlineData("array([ 1. +2.j , -3.5 -1.e-01j])")]
    [InlineData("[(1+2j), (-3.5-0.1j)]")]
    public void Complex_entries_are_read_as_each_program_prints_them(string text) =>
        Check.Same(Matrix.FromRows([new Complex(1, 2), new Complex(-3.5, -0.1)]), Matrix.Parse<Complex>(text));

    [Fact]
    public void A_sign_after_a_space_starts_a_new_entry_as_in_MATLAB()
    {
        Assert.Equal(
            [1, new(0, -2), 1, new(0, 1), new(0, -1), new(1, 1)], Matrix.Parse<Complex>("[1 -2j 1 i -i 1+i]").Row(0));
        Assert.Contains(
            "one entry or two", Assert.Throws<FormatException>(() => Matrix.Parse<Complex>("[1. +2.j]")).Message);
    }

    [Fact]
    public void An_entry_must_fit_its_type()
    {
        Assert.Equal(
            [double.PositiveInfinity, double.NegativeInfinity, double.NaN, double.NaN, 5e-324],
            Matrix.Parse<double>("Inf -inf nan NaN 5e-324").Row(0));
        Assert.Equal([new(1, 10), new Rational(-2, 3)], Matrix.Parse<Rational>("[0.1 -2/3]").Row(0));
        Assert.Equal([BigInteger.Pow(10, 30) + 1], Matrix.Parse<BigInteger>("1000000000000000000000000000001").Row(0));
        Assert.Equal([1, 2000, 3], Matrix.Parse<int>("[1. 2e3 6/2]").Row(0));
        foreach (string text in new[] { "1.5", "1/2", "3e10", "NaN", "-2147483648/-1" })
            Assert.Contains("Int32 cannot hold", Assert.Throws<FormatException>(() => Matrix.Parse<int>(text)).Message);
        Assert.False(Matrix.TryParse<float>("1e39", out _));
        Assert.False(Matrix.TryParse<BigInteger>("1e999999999", out _));
        Assert.False(Matrix.TryParse<BigInteger>("1.5", out _));
        Assert.False(Matrix.TryParse<double>(null, out _));
    }

    [Fact]
    public void The_culture_plays_no_part()
    {
        var (before, comma) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        comma.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = comma;
        try
        {
            Assert.Equal([1.5, 2, 5], Matrix.Parse<double>("[1.5 2,5]").Row(0));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_damaged_text_is_read_or_refused_and_nothing_else()
    {
        const string Alphabet = "[](),; \n.-+eij/%#1";
        var random = new Random(1);
        string[] texts = ["A = [1 2.5; 3+2i 4];", "array([[1, 2], [3, 4e1]], dtype=int)", "1,2\n3,4"];
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            char[] text = texts[trial % 3].ToCharArray();
            for (int k = 0; k < 2; k++) text[random.Next(text.Length)] = Alphabet[random.Next(Alphabet.Length)];
            if (!Matrix.TryParse<Complex>(new string(text), out _)) refused++;
        }

        Assert.InRange(refused, 1500, 2999);
    }
}
