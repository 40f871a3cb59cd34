namespace NumLinAlg;

/// <summary>Reads a .npy file a block at a time, converting each block straight into the matrix.</summary>
internal static class NpyReader
{
    public static MatrixFileContents<T> Read<T>(ByteSource source, MatrixReadOptions options) where T : INumberBase<T>
    {
        var header = NpyHeader.Read(source, options);
        if (header.Field == MatrixField.Complex && !Element<T>.IsComplex)
            throw Element<T>.Refusal(null, "the array", NumberFault.Complex);
        int count = header.Rows * header.Columns, size = header.EntrySize;
        if (source.Remaining / size is { } present && present < count) throw CutShort(present, header);

        var storage = GC.AllocateUninitializedArray<T>(count);
        int blockLength = Math.Min(count, RowMajor<T>.BlockLength);
        var rowBlock = new T[header.ByColumns ? 0 : blockLength];
        var numbers = new BinaryNumbers(source, header.Type, header.BigEndian);
        for (int start = 0; start < count;)
        {
            int length = Math.Min(blockLength, count - start);
            var entries = header.ByColumns ? storage.AsSpan(start, length) : rowBlock.AsSpan(0, length);
            var (read, fault) = numbers.Read(entries);
            if (fault != NumberFault.None)
                throw Element<T>.Refusal(null, $"entry {Locate(start + read, header)}", fault);
            if (read < length) throw CutShort(start + read, header);
            if (!header.ByColumns) RowMajor<T>.Scatter(entries, start, storage, header.Rows, header.Columns);
            start += length;
        }

        if (!source.Peek(1).IsEmpty)
            throw new MatrixFormatException(null, $"more data follows the {count} entries that the header declares");
        var a = Matrix.Wrap<T>(storage, header.Rows, header.Columns);
        return new(a, MatrixFileFormat.Npy, header.Field, numbers.RoundedInteger ? [Notes.RoundedIntegers] : []);
    }

    private static string Locate(int index, NpyHeader header) => header.ByColumns
        ? $"[{index % header.Rows}, {index / header.Rows}]"
        : $"[{index / header.Columns}, {index % header.Columns}]";

    private static MatrixFormatException CutShort(long present, NpyHeader header) =>
        new(null,
            $"the file ends after {present} entries of the {header.Rows}×{header.Columns} that its header declares");
}
