using System.Runtime.InteropServices;

namespace NumLinAlg.Tests;

public class WriterTests
{
    private static readonly MatrixWriteOptions[] TextForms =
    [
        new() { Comment = "two\nlines" },
        new() { Coordinate = true, Compress = true },
        new() { Format = MatrixFileFormat.Delimited, Comment = "N/A\r1,2" },
        .. ";\t |:".SelectMany(delimiter => ".,".Select(point =>
            new MatrixWriteOptions
            {
                Format = MatrixFileFormat.Delimited,
                Delimiter = delimiter,
                DecimalSeparator = point,
            })),
    ];

    private static readonly MatrixWriteOptions[] AllForms = [.. TextForms, new() { Format = MatrixFileFormat.Npy }];

    [Fact]
    public void Every_bit_comes_back()
    {
        var random = new Random(1);
        double[] special =
            [0, -0.0, 1, 1.125, -2.375, 1e15, 1e21, double.Epsilon, double.MaxValue, double.NaN, 1 / 0.0, -1 / 0.0];
        for (int trial = 0; trial < 80; trial++)
        {
            int rows = random.Next(4), columns = random.Next(4);
            AssertSameBits(Matrix.Create(rows + 1, columns, (_, _) => Draw())[1.., ..]);
            AssertSameBits(
                Matrix.Create(rows, columns, (_, _) => (float)(Draw() * 1e-30 * Math.Pow(10, random.Next(60)))));
            AssertSameBits(Matrix.Create(rows, columns, (_, _) => new Complex(Draw(), Draw())));
        }

        AssertSameBits(Matrix.FromRows<double>([0, 1], [0.5, 1.5], [2.5, 3.5]));
        AssertSameBits(Matrix.FromRows<long>([long.MinValue, long.MaxValue]));
        AssertSameBits(Matrix.FromRows<byte>([0, 255]));

        double Draw() => random.Next(2) == 0 ? special[random.Next(special.Length)]
            : BitConverter.Int64BitsToDouble(random.NextInt64(0x7FF0L << 48)) * (2 * random.Next(2) - 1);
    }

    [Fact]
    public void Small_tables_that_resemble_headers_sizes_and_literals_come_back()
    {
        var random = new Random(2);
        double[] values = [0, 0, 1, 1, 2, 2, 3, 5, 100, 2019, 2020, 0.5, 1.25, 2.125, -1];
        for (int trial = 0; trial < 300; trial++)
        {
            int kinds = random.Next(4, values.Length + 1), least = random.Next(2) * random.Next(kinds);
            var a = Matrix.Create(random.Next(1, 5), random.Next(1, 4), (_, _) => values[random.Next(least, kinds)]);
            AssertSameBits(a);
            if (kinds <= 11) AssertSameBits(a.Convert<long>());
        }
    }

    [Fact]
    public void Labels_come_back_and_stay_text_in_a_spreadsheet()
    {
        string[] texts =
            ["=1+1", "+a", "-b", "@c", "007", "1-2", "12", "NA", "NaN", "", "'a'", "'=", "# n", "x, \"y\"", "é\n2"];
        var random = new Random(3);
        foreach (var form in TextForms.Where(form => form.Format == MatrixFileFormat.Delimited))
        {
            for (int trial = 0; trial < 40; trial++)
            {
                var a = Matrix.Create(random.Next(1, 4), random.Next(1, 4), (i, j) => 5 + i + j / 2.0);
                string[] names = random.GetItems(texts, trial % 3 == 0 ? 0 : a.Columns);
                string[] labels = random.GetItems(texts, trial % 3 == 1 ? 0 : a.Rows);
                byte[] file = Written(a, form with { ColumnNames = names, RowLabels = labels });
                var back = MatrixFile.ReadContents<double>(new MemoryStream(file));
                Assert.DoesNotMatch("\"(?:[-=+@]|007)", Encoding.UTF8.GetString(file));
                Assert.True(
                    a.ByColumn().SequenceEqual(back.Matrix.ByColumn()) && names.SequenceEqual(back.ColumnNames) &&
                    labels.SequenceEqual(back.RowLabels), Encoding.UTF8.GetString(file));
            }
        }

        var one = Matrix.Identity<double>(1);
        Assert.Throws<ArgumentException>(() => Written(one, new() { RowLabels = ["a"] }));
        Assert.Throws<ArgumentException>(() => Written(one, TextForms[2] with { ColumnNames = ["a", "b"] }));
    }

    [Fact]
    public void Exact_numbers_come_back()
    {
        var integers = Matrix.FromRows<BigInteger>([BigInteger.Pow(7, 9000), 0], [-1, 2]);
        var fractions = Matrix.FromRows<Rational>([new(-7, 5), 0], [3, new(1, BigInteger.Pow(3, 100))]);
        foreach (var form in TextForms)
        {
            AssertRows(Read<BigInteger>(Written(integers, form)), integers.ToRowArrays());
            AssertRows(Read<Rational>(Written(fractions, form)), fractions.ToRowArrays());
        }

        AssertRows(Read<BigInteger>(Written(integers[1.., ..], AllForms[^1])), [-1, 2]);
        Assert.Contains("[0, 0]", Assert.Throws<ArgumentException>(() => Written(fractions, AllForms[^1])).Message);
    }

    [Theory]
    [InlineData("a.csv", "1,2.5\n")]
    [InlineData("a.TSV", "1\t2.5\n")]
    [InlineData("a.txt", "1 2.5\n")]
    [InlineData("a.mtx", "%%MatrixMarket matrix array real general\n1 2\n1\n2.5\n")]
    public void The_extension_picks_the_format(string name, string expected)
    {
        using var folder = new ScratchFolder();
        var a = Matrix.FromRows<double>([1, 2.5]);
        MatrixFile.Write(folder[name], a);
        MatrixFile.Write(folder[name + ".gz"], a);
        Assert.Equal(expected, File.ReadAllText(folder[name]));
        using var unpacked = new StreamReader(new System.IO.Compression.GZipStream(
            File.OpenRead(folder[name + ".gz"]), System.IO.Compression.CompressionMode.Decompress));
        Assert.Equal(expected, unpacked.ReadToEnd());
        Assert.Throws<ArgumentException>(() => MatrixFile.Write(folder["a.xlsx"], a));
    }

    [Theory]
    [InlineData("1,2\n")]
    [InlineData("")]
    public void A_write_that_stops_halfway_leaves_the_old_file(string old)
    {
        using var folder = new ScratchFolder();
        using var stop = new CancellationTokenSource();
        string path = folder.Add("a.csv", old);
        var large = Matrix.Create(200, 200, (i, j) => 1.0 / (i + j + 1));

        Assert.Throws<OperationCanceledException>(
            () => MatrixFile.Write(path, large, null, new Canceller(stop), stop.Token));
        Assert.Equal(old, File.ReadAllText(path));
        Assert.Equal(["a.csv"], folder.Names);
    }

    [Fact]
    public void Cancelling_removes_the_unfinished_file_at_once()
    {
        using var folder = new ScratchFolder();
        using var stop = new CancellationTokenSource();
        string[] left = null;
        var progress = new Canceller(stop, afterwards: () => left = folder.Names);
        Assert.Throws<OperationCanceledException>(
            () => MatrixFile.Write(folder["a.csv"], Matrix.Identity<double>(1), null, progress, stop.Token));
        Assert.Empty(OperatingSystem.IsWindows() ? folder.Names : left);
    }

    [Fact]
    public void Replacing_a_file_keeps_its_links_and_permissions()
    {
        if (OperatingSystem.IsWindows()) return;
        using var folder = new ScratchFolder();
        string target = folder.Add("a.csv", "1,2,3,4,5\n");
        File.SetUnixFileMode(target, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(folder["link.csv"], "a.csv");

        MatrixFile.Write(folder["link.csv"], Matrix.Identity<double>(1));
        Assert.Equal("1\n", File.ReadAllText(target));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(target));
    }

    private static void AssertSameBits<T>(Matrix<T> a) where T : struct, INumberBase<T>
    {
        foreach (var form in AllForms)
        {
            var back = Read<T>(Written(a, form));
            Assert.Equal((a.Rows, a.Columns), (back.Rows, back.Columns));
            Assert.Equal(Bits(a), Bits(back));
        }

        static byte[] Bits(Matrix<T> m) => MemoryMarshal.AsBytes<T>(m.ByColumn()).ToArray();
    }

    private sealed class Canceller(CancellationTokenSource source, Action afterwards = null) : IProgress<double>
    {
        public void Report(double value)
        {
            source.Cancel();
            afterwards?.Invoke();
        }
    }
}
