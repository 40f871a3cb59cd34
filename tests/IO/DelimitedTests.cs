using System.Globalization;

namespace NumLinAlg.Tests;

public class DelimitedTests
{
    private static readonly double[][] Expected = [[1.5, -2, 1234.5], [4, 0.25, 6]];

    [Theory]
    [InlineData("1.5,-2,1234.5\n4,0.25,6\n")]
    [InlineData("1.5, -2, 1234.5\r\n4 ,.25 ,+6.")]
    [InlineData("1.5;-2;1234.5\r4;0.25;6\r\x1a")]
    [InlineData("1.5\t-2\t1234.5\t\n4\t0.25\t6\t\n")]
    [InlineData(
        "   1.5000000e+00  -2.0000000e+00   1.2345000e+03\n   4.0000000e+00 \t 2.5000000e-01   6.0000000e+00\n")]
    [InlineData("\t1.5 -2 1.2345D+03 # loads\n\t4 25d-2 6\n")]
    [InlineData("1,5;-2;1234,5\n4;0,25;6")]
    [InlineData("1,5\t-2\t1234,5\n4\t0,25\t6")]
    [InlineData("1,5 -2 1234,5\n4 0,25 6")]
    [InlineData("\"1,5\",-2,\"1234,5\"\n4,\"0,25\",6")]
    [InlineData("1,5;-2;1.234,5\n4;0,25;6")]
    [InlineData("1,5;-2;1\u00a0234,5\n4;0,25;6")]
    [InlineData("1,5\t-2\t1 234,5\n4\t0,25\t6")]
    [InlineData("Run 1\t1.5\t-2\t1234.5\nRun 2\t4\t0.25\t6")]
    [InlineData("\tDay 1\tDay 2\tDay 3\nRun 1\t1.5\t-2\t1234.5\nRun 2\t4\t0.25\t6")]
    [InlineData("Run 1, 1.5, -2, 1234.5\nRun 2, 4, 0.25, 6")]
    [InlineData("Table 1\nRun 1\t1.5\t-2\t1234.5\nRun 2\t4\t0.25\t6")]
    [InlineData("a 1.5 -2 1234.5\nb\t4\t0.25\t6")]
    [InlineData("#,a,b,c\n1,1.5,-2,1234.5\n2,4,0.25,6")]
    [InlineData(",0,1,2\n17,1.5,-2.0,1234.5\n3,4.0,0.25,6.0\n")]
    [InlineData("1.5;-2;1'234.5\n4;0.25;6")]
    [InlineData("1.5,-2,\"1,234.5\"\n4,0.25,6")]
    [InlineData("\"1.5\",\"-2\",\"1234.5\"\n\"4\",\"0.25\",\"6\"")]
    [InlineData("\uFEFF１.５,\u22122,1234.5\u00a0\n4,1/4,6")]
    [InlineData("# made by hand\n% twice\n\n1.5,-2,1234.5,,\n,,,,\n  \n// then\n4,0.25,6,,\n,,,,\n")]
    [InlineData("```csv\n1.5,-2,1234.5\n4,0.25,6\n```")]
    [InlineData("sep=;\n1,5;-2;1234,5\n4;0,25;6")]
    [InlineData("a,b,c\n1.5,-2,1234.5\n4,0.25,6")]
    [InlineData("\"load,\nin \"\"kN\"\"\",b,c\n1.5,-2,1234.5\n4,0.25,6")]
    [InlineData("Stiffness, run 5\n\na,b,c\n,mm,kN\n1.5,-2,1234.5\n4,0.25,6")]
    [InlineData("Run 5 of 12; second try\n1.5,-2,1234.5\n4,0.25,6")]
    [InlineData("Exported,2024-03-01\nRows,2\n1.5,-2,1234.5\n4,0.25,6")]
    [InlineData("My matrix\n1.5 -2 1234.5\n4 0.25 6")]
    [InlineData("Loads,,,\n,,,\n,a,b,c\n,1.5,-2,1234.5\n,4,0.25,6")]
    [InlineData(",0,1,2\n0,1.5,-2.0,1234.5\n1,4.0,0.25,6.0\n")]
    [InlineData("\t0\t1\t2\n0\t1.5\t-2.0\t1234.5\n1\t4.0\t0.25\t6.0\n")]
    [InlineData("     0     1       2\n0  1.5 -2.00  1234.5\n1  4.0  0.25     6.0")]
    [InlineData(",a,b,c\n17,1.5,-2.0,1234.5\n3,4.0,0.25,6.0\n")]
    [InlineData("date,a,b,c\n2024-01-01,1.5,-2.0,1234.5\n2024-01-02,4.0,0.25,6.0\n")]
    [InlineData("id,a,b,c\n1,1.5,-2.0,1234.5\n2,4.0,0.25,6.0\n")]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1.5,-2,1234.5\n\"2\",4,0.25,6\n")]
    [InlineData("\"\";\"1\";\"2\";\"3\"\n\"1\";1,5;-2;1234,5\n\"2\";4;0,25;6\n")]
    [InlineData("\"V1\" \"V2\" \"V3\"\n\"1\" 1.5 -2 1234.5\n\"2\" 4 0.25 6\n")]
    [InlineData("     [,1]  [,2]   [,3]\n[1,]  1.5 -2.00 1234.5\n[2,]  4.0  0.25    6.0")]
    [InlineData("north,1.5,-2,1234.5\nsouth,4,0.25,6")]
    [InlineData("| a | b | c |\n|:--|:--|:--|\n| 1.5 | -2 | 1234.5 |\n| 4 | 0.25 | 6 |")]
    public void An_ordinary_file_gives_the_same_matrix_as_a_clean_one(string text)
    {
        AssertRows(MatrixFile.Parse<double>(text), Expected);
        AssertRows(MatrixFile.Parse<Rational>(text).Convert<double>(), Expected);
        AssertRows(MatrixFile.Read<double>(new Pipe(Gzip(Encoding.UTF8.GetBytes(text)), 1)), Expected);
    }

    [Theory]
    [InlineData("1,2\n3,4", 2, 2)]
    [InlineData("7", 1, 1)]
    [InlineData("Table 1\n1\t2\n3\t4", 2, 2)]
    [InlineData("1 2\t3\n4\t5 6", 2, 3)]
    [InlineData("\t100 200\n\t300 400", 2, 2)]
    [InlineData("100 200\t300\n400\t500\t600", 2, 3)]
    [InlineData("2019,2020\n1,2", 2, 2)]
    [InlineData("a,2019,2020\nb,1990,2000", 2, 2)]
    [InlineData("1 2 3", 1, 3)]
    [InlineData("0\n1.5\n2.5", 3, 1)]
    [InlineData("\"\",\"x\"\n\"1\",5\n\"2\",6", 2, 1)]
    [InlineData("my load\n1\n2", 2, 1)]
    [InlineData("0,1\n0.5,0.5", 2, 2)]
    [InlineData("0,1,2\n3,4,5", 2, 3)]
    [InlineData("x,y\n1,5\n2,6", 2, 2)]
    [InlineData("1,234;5,678", 1, 2)]
    [InlineData("Data\n1,2\n2,5", 2, 2)]
    public void Small_tables_keep_their_shape(string text, int rows, int columns)
    {
        var a = MatrixFile.Parse<double>(text);
        Assert.Equal((rows, columns), (a.Rows, a.Columns));
    }

    [Theory]
    [InlineData("1,2,3\n4,,6", 2, "column 2 is empty", null)]
    [InlineData("1\t\t3\n4\t\t6", 1, "column 2 is empty", null)]
    [InlineData("Table 1\n1\t\t3\n4\t\t6", 2, "column 2 is empty", null)]
    [InlineData("1,2,\n4,5,6", 1, "column 3 is empty", null)]
    [InlineData("1,2,3\n4,5,", 2, "column 3 is empty", null)]
    [InlineData("1,2,3\n,5,6", 2, "column 1 is empty", null)]
    [InlineData(",1,2\n3,4,5", 1, "column 1 is empty", "Header")]
    [InlineData("a,b,c\n1,2,\n4,5,", 2, "column 3 is empty", null)]
    [InlineData("n,a,b\nx,,\ny,1,2", 2, "column 2 is empty", null)]
    [InlineData("x\n1\n\"\"\n2", 3, "column 1 is empty", null)]
    [InlineData("1,2,3\n4,5,6\n\n# note\n7,8", 5, "ragged", null)]
    [InlineData("1 2\n3 4 5\n6 7 8", 2, "ragged", "SkipLines")]
    [InlineData("a,1\nb,1,2\nc,3,4", 2, "ragged", null)]
    [InlineData("1,x,3\n4,5,6", 1, "'x' in column 2 is not a number", "Header")]
    [InlineData("x,2,3\n4,5,6", 1, "'x' in column 1", "Header")]
    [InlineData("1,2,3\nx,5,6", 2, "'x' in column 1", "RowLabels")]
    [InlineData("NA,NA\n1,2", 1, "'NA'", "Header")]
    [InlineData("1.5x\n2\n3", 1, "'1.5x'", "Header")]
    [InlineData("$5,2\n$6,3", 1, "'$5'", "RowLabels")]
    [InlineData("n,a\n1st,2\n2nd,3", 2, "'1st'", "RowLabels")]
    [InlineData("1,(2)\n3,4", 1, "'(2)'", null)]
    [InlineData("1,2 # one\n3,4 # two", 1, "two columns", "DecimalSeparator")]
    [InlineData("1 000\t2\n3 000\t4", 1, "group thousands", "Delimiter")]
    [InlineData("country,2019,2020\nPeru,1,2\nChad,3,4", 1, "years", "Header")]
    [InlineData("0,1\n1.5,2.0", 1, "pandas", "Header")]
    [InlineData("1,2\n#N/A,4", 2, "'#N/A'", null)]
    [InlineData("#DIV/0!,2\n3,4", 1, "'#DIV/0!'", null)]
    [InlineData("1,2\n####,4", 2, "'####'", null)]
    [InlineData("1,2\n3,(4)", 2, "'(4)'", null)]
    [InlineData("1,2\n3,4-", 2, "'4-'", null)]
    [InlineData("1,2\n3,4\nTotal", 3, "must start with #", null)]
    [InlineData("1,2\n3,1e999", 2, "beyond the range", null)]
    [InlineData("1,2\n3,1/0", 2, "zero denominator", null)]
    [InlineData("1,2\n3,4+2i", 2, "complex", null)]
    [InlineData("1,2\n\"3,4", 2, "quote", null)]
    [InlineData("1,234\t5\n6\t7", 1, "decimals or thousands", "DecimalSeparator")]
    [InlineData("1.234;5\n6;7", 1, "decimals or thousands", "DecimalSeparator")]
    [InlineData("1,5;2\n3.5;4", 2, "'3.5'", null)]
    [InlineData("1,5;2\n1.234;4", 2, "'1.234'", "DecimalSeparator")]
    [InlineData("1.5\t2\n1,234\t4", 2, "'1,234'", "DecimalSeparator")]
    [InlineData("1,5\n2,05", 2, "two columns", "DecimalSeparator")]
    [InlineData("0,1\n1.5,2.0\n3.0,4.0", 1, "pandas", "Header")]
    [InlineData("V1 V2\n7 5.5 6\n2 7 8", 1, "row numbers", "RowLabels")]
    [InlineData("", 1, "empty", null)]
    [InlineData("a,b\n", 1, "no numbers", null)]
    [InlineData("# name: A\n# type: sparse matrix\n1 1 5", 1, "Octave", null)]
    public void A_damaged_or_ambiguous_file_names_the_line_the_cause_and_the_option(
        string text, int line, string cause, string? option)
    {
        var error = Refusal<double>(text);
        Assert.Contains(cause, error.Cause);
        Assert.Equal((line, option), (error.Line, error.Option));
        Assert.Contains($"line {line}: {error.Cause}", error.Message);
    }

    [Fact]
    public void Each_guess_can_be_overridden()
    {
        AssertRows(MatrixFile.Parse<double>("1,234\t5", new() { DecimalSeparator = ',' }), [1.234, 5]);
        AssertRows(MatrixFile.Parse<double>("1,234\t5", new() { DecimalSeparator = '.' }), [1234, 5]);
        AssertRows(MatrixFile.Parse<double>("1,5\n2,05", new() { DecimalSeparator = ',' }), [1.5], [2.05]);
        AssertRows(MatrixFile.Parse<double>("1,5\n2,05", new() { DecimalSeparator = '.' }), [1, 5], [2, 5]);
        AssertRows(MatrixFile.Parse<double>("1\t\t2", new() { Delimiter = ' ' }), [1, 2]);
        AssertRows(MatrixFile.Parse<double>("Sales\n2019,2020\n1,2", new() { Header = true }), [1, 2]);
        AssertRows(MatrixFile.Parse<double>("a,b\n1,2", new() { Header = true }), [1, 2]);
        AssertRows(MatrixFile.Parse<double>("land,2019,2020\nPeru,1,2", new() { Header = true }), [1, 2]);
        AssertRows(MatrixFile.Parse<double>("1 000\t2", new() { Delimiter = '\t' }), [1000, 2]);
        AssertRows(MatrixFile.Parse<double>("x\n1", new() { Header = true }), [1]);
        AssertRows(MatrixFile.Parse<double>(",0\n7,1\n3,2", new() { Header = true }), [1], [2]);
        AssertRows(
            MatrixFile.Parse<double>("0,1\n1.5,2.0\n3.0,4.0", new() { Header = false }), [0, 1], [1.5, 2], [3, 4]);
        AssertRows(MatrixFile.Parse<double>("7,1,2\n9,3,4", new() { RowLabels = true }), [1, 2], [3, 4]);
        AssertRows(MatrixFile.Parse<double>("id,a\n1,5\n2,6", new() { RowLabels = false }), [1, 5], [2, 6]);
        AssertRows(MatrixFile.Parse<double>("\n1 2\n3 4 5", new() { SkipLines = 2 }), [3, 4, 5]);
        Assert.Equal(1, Refusal<double>("a,b\n1,2", new() { Header = false }).Line);
        Assert.Throws<ArgumentException>(() => MatrixFile.Parse<double>("1", new() { Delimiter = 'e' }));
    }

    [Fact]
    public void The_caller_learns_what_was_skipped()
    {
        var contents = Contents("Results\n\n;\"a \"\"1\"\"\";b;\nfirst;1,5;2;\n;;;\nsecond;3;4;\n");
        AssertRows(contents.Matrix, [1.5, 2], [3, 4]);
        Assert.Equal(
            (MatrixFileFormat.Delimited, ';', ','), (contents.Format, contents.Delimiter, contents.DecimalSeparator));
        Assert.Equal(["a \"1\"", "b"], contents.ColumnNames);
        Assert.Equal(["first", "second"], contents.RowLabels);
        Assert.Equal("Skipped line 1: 'Results'.", contents.Notes[0]);
        Assert.Equal(5, contents.Notes.Count);
        Assert.Contains("'Total'", Contents("a,1\nb,2\nTotal,3").Notes[^1]);
        Assert.Contains("years", Assert.Single(Contents("2019,2020\n1,2").Notes));
        Assert.Empty(Contents("1,2\n3,9007199254740992").Notes);
        Assert.Contains("rounded", Assert.Single(Contents("1,2\n3,9007199254740993").Notes));
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Encodings_are_told_from_the_bytes(int codePage, bool mark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. mark ? encoding.Preamble : [], .. encoding.GetBytes("Größe;€\r\n–1,5;2\u00a0000\r\n")];
        var contents = MatrixFile.ReadContents<double>(new MemoryStream(Gzip(bytes)));
        AssertRows(contents.Matrix, [-1.5, 2000]);
        Assert.Equal(["Größe", "€"], contents.ColumnNames);
    }

    [Fact]
    public void Another_code_page_gives_the_numbers_and_once_named_the_labels()
    {
        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251);
        byte[] bytes = cyrillic.GetBytes("Сила;Вес\n1;2");
        AssertRows(Read<double>(bytes), [1, 2]);
        Assert.Equal("Вес",
            MatrixFile.ReadContents<double>(new MemoryStream(bytes), new() { Encoding = cyrillic }).ColumnNames[1]);
    }

    [Theory]
    [InlineData("1+2i,-0.5-0.001i\n3i,4")]
    [InlineData(" (1.000e+00+2.000e+00j)  (-5.000e-01-1.000e-03j)\n (0.000e+00+3.000e+00j)  (4.000e+00+0.000e+00j)")]
    [InlineData("(1+2j),(-0.5+-1e-3j)\n3j,(4+0j)")]
    [InlineData("   1.0000 + 2.0000i  -0.5000 - 0.0010i\n   0.0000 + 3.0000i   4.0000 + 0.0000i")]
    [InlineData("1.0 + 2.0im\t-0.5 - 0.001im\n0.0 + 3.0im\t4.0 + 0.0im")]
    [InlineData(" (1,2) (-0.5,-0.001)\n (0,3) (4,0)")]
    [InlineData("1+2i;-0,5-0,001i\n3i;4")]
    public void Complex_numbers_are_read_as_each_program_writes_them(string text)
    {
        AssertRows(MatrixFile.Parse<Complex>(text), [new(1, 2), new(-0.5, -0.001)], [new(0, 3), 4]);
        Assert.Contains("complex", Refusal<double>(text).Cause);
    }

    [Fact]
    public void A_spreadsheet_leaves_out_a_coefficient_of_one() =>
        AssertRows(MatrixFile.Parse<Complex>("2+i,3-j"), [new Complex(2, 1), new Complex(3, -1)]);

    [Fact]
    public void Integers_and_fractions_are_read_exactly()
    {
        AssertRows(MatrixFile.Parse<BigInteger>("1000000000000000000000000000001 -2.0 1.5e30 6/3"),
            [BigInteger.Pow(10, 30) + 1, -2, 15 * BigInteger.Pow(10, 29), 2]);
        AssertRows(MatrixFile.Parse<Rational>("-7/5,0.1,-.5e-2"),
            [new Rational(-7, 5), new Rational(1, 10), new Rational(-1, 200)]);
        Assert.Contains("whole", Refusal<BigInteger>("1.5").Cause);
        Assert.Contains("range", Refusal<int>("3000000000").Cause);
        Assert.Contains("finite", Refusal<Rational>("1,NaN").Cause);
        Assert.Contains("exponent", Refusal<BigInteger>("1e999999999").Cause);
        Assert.Throws<NotSupportedException>(() => MatrixFile.Parse<Half>("1"));
    }

    [Fact]
    public void Floating_point_numbers_are_rounded_once()
    {
        AssertRows(MatrixFile.Parse<double>("1/3 4.9e-324 1.7976931348623157e308 0.15-100 -inf nan Infinity"),
            [1.0 / 3, double.Epsilon, double.MaxValue, 0.15e-100, double.NegativeInfinity, double.NaN,
                double.PositiveInfinity]);

        // Just above halfway between two floats; as a double it is exactly halfway, and would round down.
        AssertRows(MatrixFile.Parse<float>("1.00000005960464477539062500001"), [MathF.BitIncrement(1)]);
        Assert.Contains("range", Refusal<float>("1e39").Cause);
    }

    [Fact]
    public void Short_decimals_agree_with_the_runtime_parser()
    {
        var random = new Random(1);
        string[] cells = [.. Enumerable.Range(0, 20_000).Select(_ =>
            $"{random.Next(-99, 1 << random.Next(30))}.{random.NextInt64(1L << random.Next(40))}")];
        string text = string.Join('\n', cells);
        Assert.Equal(cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
            MatrixFile.Parse<double>(text).Column(0));
        Assert.Equal(cells.Select(cell => float.Parse(cell, CultureInfo.InvariantCulture)),
            MatrixFile.Parse<float>(text).Column(0));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void The_culture_changes_nothing(string name)
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture =
            CultureInfo.GetCultures(CultureTypes.AllCultures).FirstOrDefault(c => c.Name == name) ?? culture;
        var a = MatrixFile.Parse<double>("%%MATRIXMARKET MATRIX ARRAY REAL GENERAL\n1 2\n-1.5\nINF");
        Assert.Equal("-1.5,Inf\n"u8.ToArray(), Written(a, new() { Format = MatrixFileFormat.Delimited }));
    }

    [Theory]
    [InlineData(1, 200_000)]
    [InlineData(3, 40_000)]
    [InlineData(70_000, 2)]
    public void Tables_far_larger_than_the_buffer_are_read_whole(int rows, int columns)
    {
        var a = Matrix.Create(rows, columns, (i, j) => i + 7 + j / 8.0);
        var lines = a.ToRowArrays().Select((row, i) => $"\"r{i}\";{string.Join(';', row.Select(Decimal))}\r\n");
        Assert.Equal(a.ByColumn(), MatrixFile.Parse<double>(string.Concat(lines)).ByColumn());

        static string Decimal(double x) => x.ToString("F4", CultureInfo.InvariantCulture).Replace('.', ',');
    }
}
