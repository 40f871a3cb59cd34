namespace NumLinAlg.Tests;

public class SparseFileTests
{
    private const string Banner = "%%MatrixMarket matrix ";

    [Theory]
    [InlineData("coordinate real general\n2 3 3\n1 2 1.5\n2 1 -2\n1 2 1")]
    [InlineData("coordinate real symmetric\n3 3 3\n1 1 4\n3 1 2\n2 3 5")]
    [InlineData("coordinate integer skew-symmetric\n2 2 1\n2 1 7")]
    [InlineData("coordinate complex hermitian\n2 2 2\n1 1 3 0\n2 1 1 -2")]
    [InlineData("coordinate pattern general\n2 2 1\n2 1")]
    [InlineData("coordinate real general\n0 4 0")]
    [InlineData("array real general\n2 1\n0\n5")]
    public void A_sparse_matrix_has_the_entries_of_the_dense_one_and_comes_back(string text)
    {
        var dense = MatrixFile.Parse<Complex>(Banner + text);
        var sparse = ReadSparse<Complex>(Banner + text);
        Assert.Equal(dense.ToRowArrays(), sparse.ToMatrix().ToRowArrays());

        using var folder = new ScratchFolder();
        MatrixFile.WriteSparse(folder["a.mtx.gz"], sparse, new() { Comment = "again" });
        Assert.Equal(sparse.EnumerateEntries(), MatrixFile.ReadSparse<Complex>(folder["a.mtx.gz"]).EnumerateEntries());
    }

    [Theory]
    [InlineData("coordinate real general\n2 2 1\n3 1 1", "out of range")]
    [InlineData("coordinate real general\n2 2 2\n1 1 1", "ends after 1 of the 2")]
    [InlineData("coordinate real general\n2 2 1\n1 1 1\n2 2 1", "more entries")]
    [InlineData("coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1", "both listed")]
    [InlineData("coordinate real skew-symmetric\n2 2 1\n1 1 1", "diagonal")]
    [InlineData("coordinate real general\n1 1 2\n1 1 1e308\n1 1 1e308", "beyond the range")]
    [InlineData("coordinate real general\n90000000 90000000 1\n1 1 1", "over the limit")]
    [InlineData("coordinate real general\n90000000 90000000 90000000\n1 1 1", "ends after 1")]
    public void A_bad_list_is_refused_without_allocating_what_it_claims(string text, string cause)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(cause, Assert.Throws<MatrixFormatException>(() => ReadSparse<double>(Banner + text)).Cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    [Fact]
    public void A_matrix_past_the_dense_limit_is_never_expanded()
    {
        var stream = new MemoryStream();
        MatrixFile.WriteSparse(stream, SparseMatrix.FromDiagonals<double>(20_000, 20_000, [-1, 0], [-1.0], [2.0]));
        var error = Assert.Throws<MatrixFormatException>(() => Read<double>(stream.ToArray()));
        Assert.Contains("ReadSparse", error.Message);

        stream.Position = 0;
        long before = GC.GetAllocatedBytesForCurrentThread();
        var a = MatrixFile.ReadSparse<double>(stream);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);
        Assert.Equal((39_999, -1, 2), (a.NonZeros, a[19_999, 19_998], a[19_999, 19_999]));
    }

    [Fact]
    public void Other_files_and_chosen_columns_are_read_but_only_Matrix_Market_is_written()
    {
        Assert.Equal([(0, 1, 2.0)], ReadSparse<double>("0,2\n0,0").EnumerateEntries());
        Assert.Equal(
            [(1, 0, 5.0)],
            ReadSparse<double>(Banner + "coordinate real general\n2 3 2\n1 1 4\n2 3 5", new() { Columns = ["3"] })
                .EnumerateEntries());
        Assert.Throws<NotSupportedException>(() => ReadSparse<Rational>("1"));
        Assert.Throws<ArgumentException>(() => MatrixFile.WriteSparse("a.csv", SparseMatrix.Identity<double>(1)));
    }

    private static SparseMatrix<T> ReadSparse<T>(string text, MatrixReadOptions options = null)
        where T : INumberBase<T> =>
        MatrixFile.ReadSparse<T>(new MemoryStream(Encoding.UTF8.GetBytes(text)), options);
}
