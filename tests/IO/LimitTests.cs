namespace NumLinAlg.Tests;

public class LimitTests
{
    [Theory]
    [InlineData("coordinate real general\n1000000000 1 0")]
    [InlineData("coordinate real general\n1000000000 0 0")]
    [InlineData("coordinate real general\n2 2 999999999999")]
    [InlineData("array real general\n4294967296 4294967296")]
    [InlineData("array real general\n1e4000 1")]
    public void A_tiny_file_that_claims_too_much_is_refused_before_allocating(string text)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal("MaxEntries", Refusal<double>("%%MatrixMarket matrix " + text).Option);
        Assert.Throws<MatrixFormatException>(() => Read<double>(Npy("'<f8'", false, "(1000000000, 5)", [])));
        Assert.Throws<MatrixFormatException>(() => Read<double>(Gzip(Npy("'<f8'", false, "(9000, 9000)", []))));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    [Fact]
    public void The_limits_can_be_adjusted()
    {
        Assert.Equal(2, MatrixFile.Parse<double>("1,2\n3,4", new() { MaxEntries = 4, MaxBytes = 7 }).Rows);
        Assert.Equal("MaxEntries", Refusal<double>("1,2\n3,4", new() { MaxEntries = 3 }).Option);
        Assert.Equal("MaxBytes", Refusal<double>("1,2\n3,4", new() { MaxBytes = 6 }).Option);
        Assert.Contains(
            "array", Refusal<double>("# empty 0x3000000000 matrix", new() { MaxEntries = long.MaxValue }).Cause);
    }

    [Theory]
    [InlineData("\n")]
    [InlineData(" ")]
    [InlineData("%")]
    [InlineData("0")]
    [InlineData("0,")]
    [InlineData("0\n")]
    public void An_archive_that_expands_without_end_is_refused(string piece)
    {
        var endless =
            new Pipe(Gzip(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(piece, 1 << 20)))), 4096, true);
        var error = Assert.Throws<MatrixFormatException>(
            () => MatrixFile.Read<double>(endless, new() { MaxEntries = 1 << 20 }));
        Assert.Contains("over the limit", error.Cause);
    }

    [Theory]
    [InlineData("5,6,7,8\n", false)]
    [InlineData("\"a\n1\",5,6,7,8\n", true)]
    public void A_long_table_is_counted_and_refused_before_it_takes_the_memory(string row, bool compressed)
    {
        const int Rows = 250_000;
        byte[] text = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(row, Rows)) + "# end 1\n");
        byte[] file = compressed ? Gzip(text) : text;
        var error = Assert.Throws<MatrixFormatException>(() => Read<double>(file, new() { MaxEntries = 3 * Rows }));
        Assert.Equal(("MaxEntries", true), (error.Option, error.Cause.Contains("more than 187500 rows")));
        Assert.Equal(Rows, Read<double>(file, new() { MaxEntries = 4 * Rows }).Rows);
    }

    [Fact]
    public void An_archive_cut_anywhere_is_refused_and_joined_archives_are_read()
    {
        byte[] whole = Gzip(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(1, 60).Select(k => $"{k * k}\n"))));
        for (int length = 2; length < whole.Length; length++)
            Assert.Contains("gzip", Assert.Throws<MatrixFormatException>(() => Read<double>(whole[..length])).Cause);
        Assert.Equal(120, Read<double>([.. whole, .. whole]).Rows);
    }

    [Theory]
    [InlineData("PK\x03\x04", "zip")]
    [InlineData("MATLAB 5.0 MAT-file", ".mat")]
    [InlineData("1,2\n\0\0\0\0", "binary")]
    public void Other_formats_are_named(string start, string cause) =>
        Assert.Contains(cause, Refusal<double>(start).Cause);

    [Theory]
    [InlineData(MatrixFileFormat.Delimited, 2.2)]
    [InlineData(MatrixFileFormat.MatrixMarket, 1.2)]
    [InlineData(MatrixFileFormat.Npy, 1.2)]
    public void Reading_takes_at_most_about_twice_the_memory_of_the_matrix(MatrixFileFormat format, double factor)
    {
        byte[] file = Written(Matrix.Create(1000, 1000, (i, j) => i + j / 4.0), new() { Format = format });
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(999 + 999 / 4.0, Read<double>(file)[999, 999]);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 8e6, factor * 8e6 + 1e6);
    }

    [Fact]
    public void Reading_can_be_cancelled() => Assert.Throws<OperationCanceledException>(
        () => MatrixFile.Read<double>(new MemoryStream("1"u8.ToArray()), cancellationToken: new(canceled: true)));
}
