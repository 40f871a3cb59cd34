using System.Globalization;
using static NumLinAlg.Tests.Containers;

namespace NumLinAlg.Tests;

/// <summary>
/// Files as pandas, R, Octave, MATLAB, Fortran and spreadsheets lay them out. Rows are parted by a slash.
/// </summary>
public class AwkwardFileTests
{
    [Theory]
    [InlineData(",a,b\nmass,4.5,1\n# of bolts,12,8\nlength,2.5,6\n", "4.5 1/12 8/2.5 6", "line 3 as data")]
    [InlineData("% Fe;1,5;2\nmass;3;4\n", "1.5 2/3 4", "line 1 as data")]
    [InlineData("part,a,b\n#1,1,2\n#2,3,4\n", "1 2/3 4", "line 2 and 1 more as data")]
    [InlineData("# a remark, 2\nroof,1,2\n# another\nfloor,3,4\n", "1 2/3 4", "row labels")]
    [InlineData("1,2\n#5,6\n3,4\n", "1 2/3 4", "line 2 as a comment")]
    [InlineData("\"x\"\n1,5\n2,25\n3,75\n", "1.5/2.25/3.75", "decimal")]
    [InlineData("load (kN)\n1,5\n-2,25\n", "1.5/-2.25", "decimal")]
    [InlineData("my data\n1,5\n2\n", "1.5/2", "decimal")]
    [InlineData("3 2\n4.5 1.25\n1.5 30.75\n-2.25 0.125\n", "3 2/4.5 1.25/1.5 30.75/-2.25 0.125", "SkipLines 1")]
    [InlineData("2\n1.5\n2.5\n", "2/1.5/2.5", "matches the size")]
    [InlineData("2 3\n1 2 3\n4 5 6\n", "1 2 3/4 5 6", "line 1 as the size")]
    [InlineData("2\n1 2\n3 4\n", "1 2/3 4", "line 1 as the size")]
    [InlineData("2 1 | 5\n1 300 | 10\n", "2 1 5/1 300 10", null)]
    [InlineData("| 2 100 |\n| 1 300 |\n", "2100/1300", "spaces inside numbers")]
    [InlineData("| | a | b |\n|--|--|--|\n| Run 1 | 2 | 3 |\n| Run 2 | 4 | 5 |", "2 3/4 5", "row labels")]
    [InlineData("0\n1.5\n2.0\n-3.25\n", "0/1.5/2/-3.25", "pandas")]
    [InlineData("0\n1.5\n2\n", "0/1.5/2", null)]
    [InlineData("0,1,2\n0.5,2,1.5\n3.5,1,0.25\n", "0 1 2/0.5 2 1.5/3.5 1 0.25", "pandas")]
    [InlineData("a,b\n1,2\n3,4\n,\n,\n", "1 2/3 4", "2 rows of empty cells")]
    [InlineData("1.5\r\n\r\n3.5\r\n4\r\n", "1.5/3.5/4", "missing value")]
    [InlineData("x\n\n3.5\n4\n", "3.5/4", "missing value")]
    [InlineData("1 2\n\n3 4\n", "1 2/3 4", "blank among the rows")]
    [InlineData("i,1,0\nj,1,3\nk,2,2\n", "1 0/1 3/2 2", "row labels")]
    [InlineData("1,2,3;4,5,6", "1 2 3/4 5 6", "semicolons")]
    [InlineData("2 -1;\n-1 2;\n", "2 -1/-1 2", "semicolons")]
    [InlineData("1,5;2,5\n", "1.5 2.5", "put [ ] around")]
    [InlineData("node,a,b\n0,4.5,1.25\n1,1.5,30.75\n", "0 4.5 1.25/1 1.5 30.75", "counts the rows")]
    [InlineData("\"\",\"X\",\"a\"\n\"1\",1,4.5\n\"2\",2,1.5\n", "1 4.5/2 1.5", "column 2 as data")]
    [InlineData(",Unnamed: 0,a\n0,7,4.5\n1,3,1.5\n", "4.5/1.5", "columns 1 and 2 as row labels")]
    [InlineData("Unnamed: 0.1,Unnamed: 0,a\n4,7,4.5\n2,3,1.5\n", "4.5/1.5", "row labels")]
    [InlineData("node,0,1\n0,4.5,1\n1,1.5,3\n", "0 4.5 1/1 1.5 3", "header")]
    [InlineData("b =\n\n   1.0e+03 *\n\n    1.2000\n    0.3000\n", "1200/300", "common factor")]
    [InlineData(
        ">> A\nA =\n 1.0e-01 *\n Columns 1 through 2\n\n 1 2\n 4 5\n\n Column 3\n\n 3\n 6\n", "0.1 0.2 0.3/0.4 0.5 0.6",
        "2 blocks")]
    [InlineData("V1 V2\n1 4.5 1.25\n2 1.5 3\n3 2 6\n", "4.5 1.25/1.5 3/2 6", "row labels")]
    [InlineData("     a  b\n0  4.5  1\n", "4.5 1", "row labels")]
    [InlineData("x name\n1 4.5 roof\n2 1.5 floor\n", "4.5/1.5", "Skipped column 3")]
    [InlineData(" 1.500000E+00-2.250000E+00\n-3.000000E+00-4.000000E+00\n", "1.5 -2.25/-3 -4", "touch")]
    [InlineData("  1.50  2.00  3.00\n-10.25-20.50-30.75", "1.5 2 3/-10.25 -20.5 -30.75", "touch")]
    [InlineData("Load report\n\"\"\nload\n1.5\n-2.25\n", "1.5/-2.25", "line 3 as the header")]
    [InlineData("x\ty\n-\t-\n4.5\t1.25\n1.5\t3\n", "4.5 1.25/1.5 3", "Skipped line 2")]
    [InlineData("part,x,y\nunit,[-],-\nroof,1,2\n", "1 2", "Skipped line 2")]
    [InlineData("dead,live,name\n1.5,2,roof\n3,4.25,floor\n", "1.5 2/3 4.25", "column 3 as row labels")]
    [InlineData("a,name,b\n1.5,room 5,2\n3,,4\n", "1.5 2/3 4", "column 2 as row labels")]
    [InlineData(",,a,b\nN,roof,1.5,2\nN,floor,3,4.25\n", "1.5 2/3 4.25", "columns 1 and 2")]
    [InlineData(",,a,b\n0,0,1.5,2\n0,1,3,4.25\n", "1.5 2/3 4.25", "columns 1 and 2")]
    [InlineData("90%,10%\n25%,75%\n", "0.9 0.1/0.25 0.75", "percentages")]
    [InlineData("12,5 %;1\n-7\u00a0%;2\n", "0.125 1/-0.07 2", "percentages")]
    [InlineData("date,a\n13 Jan 2024,1\n14-Feb-24,2\n", "1/2", "row labels")]
    [InlineData("# name: s\n# type: scalar\n2.5\n\n\n", "2.5", null)]
    [InlineData(
        "# Created by Octave\n# name: A\n# type: int32 matrix\n# ndims: 2\n 2 2\n  1\n  3\n  2\n  4\n",
        "1 2/3 4", null)]
    public void A_file_gives_its_matrix_and_a_note_on_what_was_guessed(string text, string expected, string? note)
    {
        var contents = Contents(text);
        AssertRows(contents.Matrix, RowsOf(expected));
        if (note is null) Assert.Empty(contents.Notes);
        else Assert.Contains(note, string.Join(' ', contents.Notes));
    }

    [Theory]
    [InlineData("x\n1,5\n2,5\n", "DecimalSeparator", "1 5/2 5", "1.5/2.5")]
    [InlineData("2 100 | 5\n1 300 | 10\n", "Delimiter", "2100 5/1300 10", "2 100 5/1 300 10")]
    [InlineData("1 200; 3 400", "Delimiter", "1200 3400", "1 200/3 400")]
    [InlineData("1,2;3,4", "DecimalSeparator", "1 2/3 4", "1.2 3.4")]
    [InlineData("1,2;\n3,4;\n", "DecimalSeparator", "1 2/3 4", "1.2/3.4")]
    [InlineData("a,b\n4.5,1.25\n,\n-2.25,6.0\n", "SkipEmptyRows", "4.5 1.25/-2.25 6")]
    [InlineData("a,b\n,\n1,2\n", "SkipEmptyRows", "1 2")]
    [InlineData("0,1\n2.5,1.0\n1.0,3.5\n", "Header", "2.5 1/1 3.5", "0 1/2.5 1/1 3.5")]
    [InlineData("5%,95%\n1,2\n", "Header", "1 2", "0.05 0.95/1 2")]
    [InlineData("a b\n7 1.5 2\n3 4 5\n", "RowLabels", "1.5 2/4 5", "7 1.5 2/3 4 5")]
    [InlineData("2\n1 2\n3 4\n5 6\n", "SkipLines", "1 2/3 4/5 6")]
    [InlineData("# c\n2024 report\n1 2 3\n4 5 6\n", "SkipLines", "1 2 3/4 5 6")]
    [InlineData("A = [1 2];\nb = [3; 4]\n", "Name", "1 2", "3/4")]
    [InlineData(
        "# name: A\n# type: matrix\n# rows: 2\n# columns: 2\n 1 2\n 3 4\n\n\n" +
        "# name: t\n# type: string\n# elements: 1\n# length: 2\nhi\n\n\n" +
        "# name: B\n# type: matrix\n# rows: 2\n# columns: 2\n 5 6\n 7 8\n\n\n", "Name", "1 2/3 4", "5 6/7 8")]
    public void Each_value_that_a_refusal_offers_gives_one_reading(string text, string option, params string[] readings)
    {
        var error = Refusal<double>(text);
        Assert.Equal((option, readings.Length), (error.Option, error.OptionValues.Count));
        foreach (var (value, expected) in error.OptionValues.Zip(readings))
        {
            var options = new MatrixReadOptions();
            typeof(MatrixReadOptions).GetProperty(option).SetValue(options, value);
            AssertRows(MatrixFile.Parse<double>(text, options), RowsOf(expected));
        }
    }

    [Theory]
    [InlineData(
        "# name: r\n# type: double_range\n# base, limit, increment\n1 5 1\n\n\n", "Octave's type 'double_range'")]
    [InlineData("# name: A\n# type: matrix\n# rows: 3\n# columns: 2\n 1 2\n 3 4\n", "3×2")]
    [InlineData("# name: A\n# type: matrix\n# ndims: 3\n 1 1 2\n 1\n 2\n", "3 dimensions")]
    [InlineData("sqrt(2),1,0\n-sqrt(2),1,3\n", "'sqrt(2)'")]
    [InlineData("a,b\npi/2,1\n-i,3\n", "'pi/2'")]
    [InlineData("******** 1.0\n******** 3.0\n", "'********'")]
    [InlineData("sqrt(2),pi\n1,2\n", "'sqrt(2)'")]
    [InlineData("$5,$6\n$7,$8\n", "'$5'")]
    [InlineData("a,b\n4.5 m,1\n1.5 m,3\n", "'4.5 m'")]
    [InlineData("part,x,y\nroof,-,-\nfloor,1,2\n", "'-'")]
    [InlineData("part,x,y,z\nroof,NA,1,\nfloor,1,2,3\n", "'NA'")]
    [InlineData("part,x,y\nroof,NA,\nfloor,1,2\n", "'NA'")]
    [InlineData("1 2 3\n4 5\n6\n", "ragged")]
    [InlineData("a,b,name\n1,,roof\n2,,floor\n", "column 2 is empty")]
    [InlineData("Columns 1 through 2\n1 2\nColumn 4\n3\n", "column 3")]
    [InlineData("Columns 1 through 2\n1 2\n4 5\nColumn 3\n3\n", "same number of rows")]
    public void No_option_is_named_where_none_can_help(string text, string cause)
    {
        var error = Refusal<double>(text);
        Assert.Contains(cause, error.Cause);
        Assert.Null(error.Option);
    }

    [Theory]
    [InlineData("# name: Z\n# type: complex matrix\n# rows: 2\n# columns: 2\n (1,2) (3,-1)\n (5,25) (4,0)\n\n\n")]
    [InlineData(" (1,2) (3,-1)\n (5,25) (4,0)\n")]
    [InlineData(" (  1.00    ,  2.00    ) (  3.00    , -1.00    )\n (5.00,25.0) ( 4.00,0.00)\n")]
    [InlineData("           a         b\n0  1.0+ 2.0j  3.0-1.0j\n1  5.0+25.0j  4.0+0.0j")]
    [InlineData("Z =\n   1.0e+01 *\n   0.1000 + 0.2000i   0.3000 - 0.1000i\n   0.5000 + 2.5000i   0.4000 + 0.0000i\n")]
    [InlineData("[[1. +2.j 3. -1.j]\n [5.+25.j 4. +0.j]]")]
    [InlineData("[[(1+2j), (3-1j)], [np.complex128(5+25j), 4]]")]
    [InlineData("[1 - 2i, 5-25i; 3+i, 4]'")]
    public void Complex_matrices_are_read_as_each_program_prints_them(string text)
    {
        AssertRows(MatrixFile.Parse<Complex>(text), [new(1, 2), new(3, -1)], [new(5, 25), 4]);
        Assert.True(Refusal<double>(text).NeedsComplex);
    }

    [Fact]
    public void One_line_of_commas_and_semicolons_is_ambiguous_unless_the_writer_can_have_made_it()
    {
        using var folder = new ScratchFolder();
        var error = Assert.Throws<MatrixFormatException>(
            () => MatrixFile.Read<double>(folder.Add("a.txt", "1,2;3,4\n")));
        Assert.EndsWith("set MatrixReadOptions.DecimalSeparator to '.' or ','.", error.Message);
        MatrixFile.Write(folder["a.csv"], Matrix.FromRows<double>([1.2, 3.4]), new() { DecimalSeparator = ',' });
        AssertRows(MatrixFile.Read<double>(folder["a.csv"]), [1.2, 3.4]);
    }

    [Fact]
    public void A_likely_decimal_separator_settles_only_what_is_in_doubt()
    {
        var likely = new MatrixReadOptions { LikelyDecimalSeparator = ',' };
        AssertRows(MatrixFile.Parse<double>("1,5\n2,5\n", likely), [1.5], [2.5]);
        AssertRows(MatrixFile.Parse<double>("1,234\t5", likely), [1.234, 5]);
        AssertRows(MatrixFile.Parse<double>("1.234\n2.5\n", likely), [1.234], [2.5]);
        AssertRows(MatrixFile.Parse<double>("1,5\n2,-5\n", likely), [1, 5], [2, -5]);
    }

    [Fact]
    public void Unsigned_64_bit_integers_are_written_as_such()
    {
        var a = Read<BigInteger>(Npy("'<u8'", false, "(2,)", BytesOf(ulong.MaxValue, 1ul)));
        byte[] written = Written(a, new() { Format = MatrixFileFormat.Npy });
        Assert.Contains("'<u8'", Encoding.Latin1.GetString(written));
        AssertRows(Read<ulong>(written), [ulong.MaxValue], [1ul]);
        a[1, 0] = -1;
        Assert.Throws<ArgumentException>(() => Written(a, new() { Format = MatrixFileFormat.Npy }));
    }

    [Theory]
    [InlineData("24-workbook.xlsx", MatrixFileFormat.Xlsx)]
    [InlineData("25-one-array.npz", MatrixFileFormat.Npz)]
    [InlineData("26-one-variable.mat", MatrixFileFormat.Mat)]
    public void Files_made_by_other_programs_are_read(string name, MatrixFileFormat format)
    {
        var contents = MatrixFile.ReadContents<double>(SharedFiles.Locate($"data/awkward-files/{name}"));
        AssertRows(contents.Matrix, [4.5, 1], [2, 3]);
        Assert.Equal(format, contents.Format);
    }

    private static double[][] RowsOf(string rows) =>
        [.. rows.Split('/').Select(
            row => row.Split(' ').Select(x => double.Parse(x, CultureInfo.InvariantCulture)).ToArray())];
}
