namespace NumLinAlg.Tests;

public class BlockAndColumnTests
{
    private const string Survey = "site,depth,flag,load,remark\nA,1.5,NA,20,\nB,2.5,TRUE,30,wet\nC,3.5,,40,7\n";

    [Theory]
    [InlineData("load,depth")]
    [InlineData("4,DEPTH")]
    [InlineData("4-4,2")]
    public void Columns_are_chosen_by_name_or_position_and_the_others_may_hold_anything(string columns)
    {
        var contents = Contents(Survey, new() { Columns = columns.Split(',') });
        AssertRows(contents.Matrix, [20, 1.5], [30, 2.5], [40, 3.5]);
        Assert.Equal(["load", "depth"], contents.ColumnNames);
        Assert.Equal(["A", "B", "C"], contents.RowLabels);
    }

    [Fact]
    public void A_choice_that_cannot_be_met_is_refused()
    {
        Assert.Contains("1 to 5, named 'site', 'depth'", Refusal<double>(Survey, new() { Columns = ["mass"] }).Cause);
        Assert.Contains("both named", Refusal<double>("a,a\n1,2", new() { Columns = ["a"] }).Cause);
        Assert.Contains("'NA'", Refusal<double>(Survey, new() { Columns = ["flag"] }).Cause);
        Assert.Contains("column 2 is empty", Refusal<double>("a,b\n1,2\n3,", new() { Columns = ["b"] }).Cause);
        Assert.Contains("ragged", Refusal<double>("1 2 3\n4 6\n7 8 9", new() { Columns = ["2"] }).Cause);
        Assert.Equal("Columns", Refusal<double>("1,NA\n2,NA").Option);
        Assert.Throws<ArgumentException>(() => Contents("1", new() { Columns = [] }));
    }

    [Fact]
    public void Formats_without_names_give_columns_by_position() =>
        AssertRows(MatrixFile.Parse<double>("[1 2 3; 4 5 6]", new() { Columns = ["2-", "1"] }), [2, 3, 1], [5, 6, 4]);

    [Theory]
    [InlineData(MatrixFileFormat.Delimited)]
    [InlineData(MatrixFileFormat.Npy)]
    public void Blocks_make_up_the_matrix(MatrixFileFormat format)
    {
        var a = Matrix.Create(25, 3, (i, j) => i + 0.5 * j + 7);
        using var folder = new ScratchFolder();
        MatrixFile.Write(folder["a"], a, new() { Format = format });
        using var reader = MatrixFile.OpenBlocks<double>(folder["a"]);
        Assert.Equal(3, reader.Columns);
        foreach (var rows in new[] { 0..10, 10..20, 20..25 })
            AssertRows(reader.ReadBlock(10), a[rows, ..].ToRowArrays());
        Assert.Null(reader.ReadBlock(10));
        Assert.Equal(25, reader.RowsRead);
        Assert.Empty(reader.ColumnNames.Concat(reader.Notes));
    }

    [Fact]
    public void A_table_without_end_is_read_a_block_at_a_time()
    {
        using var reader = MatrixFile.OpenBlocks<double>(
            new Pipe("1.5,2\n"u8.ToArray(), 4096, endless: true), new() { MaxEntries = 2000 });
        for (int block = 0; block < 100; block++) Assert.Equal(1000, reader.ReadBlock(1000).Rows);
        Assert.Equal("MaxEntries", Assert.Throws<MatrixFormatException>(() => reader.ReadBlock(1001)).Option);
        Assert.Throws<ObjectDisposedException>(() => reader.ReadBlock(1));
    }

    [Fact]
    public void Names_come_before_the_first_block_and_notes_by_the_last()
    {
        var progress = new LastReport();
        using var reader =
            MatrixFile.OpenBlocks<double>(new MemoryStream("x,y\n5,2%\n7,4"u8.ToArray()), null, progress);
        Assert.Equal(["x", "y"], reader.ColumnNames);
        while (reader.ReadBlock(1) is { } block) Assert.Equal(1, block.Rows);
        Assert.Contains("percentages", reader.Notes[^1]);
        Assert.Equal(1, progress.Value);
        Assert.Throws<MatrixFormatException>(() => MatrixFile.OpenBlocks<double>(new MemoryStream("x,y"u8.ToArray())));
    }

    private sealed class LastReport : IProgress<double>
    {
        public double Value { get; private set; }

        public void Report(double value) => Value = value;
    }
}
