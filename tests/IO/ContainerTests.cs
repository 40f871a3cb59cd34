using static NumLinAlg.Tests.Containers;

namespace NumLinAlg.Tests;

public class ContainerTests
{
    private static readonly byte[] Plain = MatVariable("A", DoubleClass, [2, 2], MatDoubles(1.5, 3, 2, 4));

    [Fact]
    public void A_sheet_is_read_by_the_rules_of_a_table_with_every_bit()
    {
        byte[] book = Xlsx(("Loads", [
            ["Report \"7\""], [], [null, "day", "dead\nload", "live"],
            [null, new DateTime(2024, 1, 13), 0.1 + 0.2, 1.234],
            [null, new DateTime(2024, 1, 14), "<><f>C4*0+7</f><v>7</v>", "2.5"],
        ]));
        var contents = MatrixFile.ReadContents<double>(new Pipe(Gzip(book), 100));
        AssertRows(contents.Matrix, [0.1 + 0.2, 1.234], [7, 2.5]);
        Assert.Equal(["dead load", "live"], contents.ColumnNames);
        Assert.Equal(["2024-01-13", "2024-01-14"], contents.RowLabels);
        Assert.Equal((MatrixFileFormat.Xlsx, null), (contents.Format, contents.Delimiter));
        AssertRows(Read<double>(Xlsx(("a", [[1.234, "2,5"]])), new() { DecimalSeparator = ',' }), [1.234, 2.5]);
    }

    [Theory]
    [InlineData("< t='e'><f>1/0</f><v>#DIV/0!</v>", "#DIV/0!")]
    [InlineData("<><f>A1+1</f><v/>", "NOT-CALCULATED")]
    public void A_column_or_row_without_values_does_not_vanish(string cell, string cause)
    {
        Assert.Contains(cause, Refused(Xlsx(("a", [[1, cell], [3, cell]]))).Cause);
        Assert.Equal(2, Refused(Xlsx(("notes", [["text"]]), ("a", [[1, 2], [cell, cell]]))).Line);
    }

    [Fact]
    public void Several_sheets_arrays_or_variables_are_listed_and_chosen_by_name()
    {
        byte[][] files =
        [
            Xlsx(("A", [[1]]), ("b", [[7]])),
            Zip(("A.npy", Npy("'|u1'", false, "(1,)", [1])), ("b.npy", Npy("'|u1'", false, "(1,)", [7]))),
            Mat(MatCompressed(Plain), MatVariable("b", DoubleClass, [1, 1], MatElement(2, [7]))),
        ];
        foreach (byte[] file in files)
        {
            var error = Refused(file);
            Assert.Equal(["A", "b"], error.OptionValues);
            Assert.EndsWith("'A', 'b'. If the file is as you meant it, set MatrixReadOptions.Name.", error.Message);
            AssertRows(Read<double>(file, new() { Name = "b" }), [7]);
            Assert.Equal("Name", Refused(file, new() { Name = "c" }).Option);
        }
    }

    [Fact]
    public void The_only_one_with_numbers_is_read_with_a_note()
    {
        byte[] text = MatVariable("Read", CharClass, [1, 2], MatElement(16, "hi"u8.ToArray()));
        foreach (byte[] file in new[] { Xlsx(("Read", [["hi"]]), ("A", [[1.5, 2], [3, 4]])), Mat(text, Plain) })
        {
            var contents = MatrixFile.ReadContents<double>(new MemoryStream(file));
            AssertRows(contents.Matrix, [1.5, 2], [3, 4]);
            Assert.EndsWith("'A', and found no matrix in 'Read'.", Assert.Single(contents.Notes));
        }

        Assert.Contains("holds no matrix", Refused(Mat(text, Plain), new() { Name = "Read" }).Cause);
    }

    [Fact]
    public void Each_class_of_MATLAB_variable_is_read()
    {
        byte[] complex =
            MatVariable("z", DoubleClass | ComplexFlag, [1, 2], MatDoubles(1, 2), MatElement(1, [3, 0xFF]));
        AssertRows(Read<Complex>(Mat(MatCompressed(complex))), [new Complex(1, 3), new Complex(2, -1)]);
        Assert.True(Refused(Mat(complex)).NeedsComplex);
        AssertRows(Read<double>(BigEndianMat()), [2.5]);

        byte[] integers = Mat(MatVariable("n", Int16Class, [2, 1, 1], MatElement(3, BytesOf<short>(-7, 300))));
        Assert.Equal(MatrixField.Integral, MatrixFile.ReadContents<double>(new MemoryStream(integers)).Field);
        AssertRows(Read<BigInteger>(integers), [-7], [300]);
        Assert.Contains("range", Assert.Throws<MatrixFormatException>(() => Read<byte>(integers)).Cause);
        Assert.Equal(3, Read<double>(Mat(MatVariable("e", DoubleClass, [0, 3], MatDoubles()))).Columns);
        Assert.Contains("3 dimensions", Refused(Mat(MatVariable("c", DoubleClass, [1, 1, 2], MatDoubles(1, 2)))).Cause);
        Assert.Contains("-v7", Refused([.. Mat()[..124], 0, 2, .. "IM"u8]).Cause);
    }

    [Fact]
    public void Sparse_variables_and_SciPy_archives_are_read_either_way()
    {
        byte[] mat =
            Mat(MatVariable(
                "S", SparseClass, [2, 3], MatIntegers(1, 0, 1), MatIntegers(0, 1, 2, 3), MatDoubles(7, 5, 8)));
        foreach (byte[] file in new[] { mat, Zip(ScipyParts("csr")), Zip(ScipyParts("csc")), Zip(ScipyParts("coo")) })
        {
            AssertRows(Read<double>(file), [0, 5, 0], [7, 0, 8]);
            AssertRows(MatrixFile.ReadSparse<double>(new MemoryStream(file)).ToMatrix(), [0, 5, 0], [7, 0, 8]);
            Assert.True(Refused(file, new() { MaxEntries = 5 }).NeedsSparse);
        }

        Assert.Contains("tocsr", Refused(Zip(ScipyParts("dia"))).Cause);
    }

    [Fact]
    public void The_limits_apply_to_what_an_archive_expands_to()
    {
        byte[] zeros = new byte[8 * 300 * 300];
        byte[][] files =
        [
            Zip(("a.npy", Npy("'<f8'", false, "(300, 300)", zeros))),
            Mat(MatCompressed(MatVariable("a", DoubleClass, [300, 300], MatElement(9, zeros)))),
            Xlsx(("a", [.. Enumerable.Repeat<object[]>([0, 0], 3000)])),
        ];
        foreach (byte[] file in files)
        {
            Assert.Equal("MaxBytes", Refused(file, new() { MaxBytes = 2 * file.Length }).Option);
            Assert.Equal("MaxEntries", Refused(file, new() { MaxEntries = 5999 }).Option);
        }
    }

    [Fact]
    public void A_small_mat_file_that_claims_much_allocates_little()
    {
        byte[] claim = MatVariable("a", DoubleClass, [9000, 9000], BytesOf(9, 8 * 9000 * 9000), new byte[1 << 20]);
        byte[] file = Mat(MatCompressed(claim));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("damaged", Refused(file).Cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    [Fact]
    public void A_changed_byte_never_changes_an_entry_unseen()
    {
        byte[] npz = Zip(("a.npy", Npy("'<f8'", false, "(2, 2)", BytesOf(1.5, 2, 3, 4))));
        foreach (byte[] file in new[] { npz, Mat(MatCompressed(Plain)), Gzip("1.5,2\n3,4\n"u8.ToArray()) })
        {
            for (int k = 0; k < file.Length; k++)
            {
                byte[] changed = [.. file[..k], (byte)(file[k] ^ 4), .. file[(k + 1)..]];
                var error = Record.Exception(() => AssertRows(Read<double>(changed), [1.5, 2], [3, 4]));
                Assert.True(error is null or MatrixFormatException, $"Byte {k}: {error}");
                if (k > "MATLAB 5.0 MAT-file".Length) Refused(file[..k]);
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(300_000)]
    public void A_gzip_file_may_be_padded_with_zeros_but_with_nothing_else(int zeros)
    {
        byte[] whole = Gzip("1,2\n3,4\n"u8.ToArray());
        AssertRows(Read<double>([.. whole, .. new byte[zeros]]), [1, 2], [3, 4]);
        Assert.Contains("gzip", Refused([.. whole, .. new byte[zeros], .. whole]).Cause);
        Assert.Contains("gzip", Refused([.. whole, 7, .. new byte[zeros]]).Cause);
        Assert.Contains("gzip", Refused([.. whole[..^9], .. new byte[zeros]]).Cause);
    }

    [Fact]
    public void Other_archives_are_named_and_these_formats_are_not_written()
    {
        Assert.Contains("neither", Refused(Zip(("a.csv", [1]))).Cause);
        Assert.Throws<ArgumentException>(
            () => Written(Matrix.Identity<double>(1), new() { Format = MatrixFileFormat.Xlsx }));
    }

    private static MatrixFormatException Refused(byte[] file, MatrixReadOptions options = null) =>
        Assert.Throws<MatrixFormatException>(() => Read<double>(file, options));
}
