namespace NumLinAlg;

/// <summary>
/// A table declares no size. When its start promises more entries than the limit, its rows are counted in a quick pass
/// that parses and keeps nothing, so that it is refused before it has taken the memory.
/// </summary>
/// <param name="stream">The file, which can seek.</param>
/// <param name="start">The position at which its content starts.</param>
/// <param name="raw">The reader's own source on the stream.</param>
/// <param name="options">The limits and the encoding.</param>
/// <param name="token">Stops the counting.</param>
internal sealed class RowCensus(
    Stream stream, long start, ByteSource raw, MatrixReadOptions options, CancellationToken token)
{
    private bool _taken;

    public void RequireRoom(long entriesSoFar, int columns, TableLayout layout)
    {
        if (_taken || raw.Expected is not { } length) return;
        if ((double)entriesSoFar * length <= (double)options.EntryLimit * raw.Consumed) return;
        _taken = true;
        long resume = stream.Position, mostRows = options.EntryLimit / columns;
        stream.Position = start;
        if (HasMoreRowsThan(mostRows, layout))
            throw options.TooLarge(
                $"a table of {Wording.Count(columns, "column")} and more than {mostRows} rows", null);
        stream.Position = resume;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasMoreRowsThan(long most, TableLayout layout)
    {
        using var bytes = new ByteSource(stream, options.MaxBytes, null, token);
        using var content = Decoding.Decompress(bytes);
        using var text = Decoding.ToText(content, options.Encoding);
        var scanner = new CellScanner(text) { Delimiter = layout.Delimiter };
        while (scanner.Line < layout.FirstLine && !text.Peek(1).IsEmpty) scanner.PassLine();
        long rows = 0;
        while (rows <= most && scanner.NextRow())
        {
            // A line with a digit is a row or a fault. Only a quoted cell can carry a row on to the next line.
            var line = scanner.PeekLine();
            bool hasDigit = HasDigit(line);
            if (!line.Contains((byte)'"')) scanner.PassLine();
            while (scanner.NextCell(out var cell))
            {
                hasDigit = hasDigit || HasDigit(cell);
                scanner.Accept(cell);
            }

            if (hasDigit) rows++;
        }

        return rows > most;

        static bool HasDigit(ReadOnlySpan<byte> text) => text.ContainsAnyInRange((byte)'0', (byte)'9');
    }
}
