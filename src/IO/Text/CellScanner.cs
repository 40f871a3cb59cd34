namespace NumLinAlg;

/// <summary>
/// Splits text into rows and cells without copying, passing over blank lines and comments. Only a cell, never a whole
/// line, has to fit in the buffer.
/// </summary>
internal sealed class CellScanner(ByteSource source)
{
    private const int Lookahead = 4096;
    private const int LongestCell = 1 << 20;

    /// <summary>
    /// Text that yields no entries is cut off here, so an archive that expands without end fails early.
    /// </summary>
    private const long MostIdleBytes = 16 << 20;
    private const int IdleBytesPerEntry = 128;

    private long _allowedBytes = MostIdleBytes;
    private bool _inRow;

    public ByteSource Source => source;

    /// <summary>What separates cells; a space means any run of spaces and tabs.</summary>
    public char Delimiter { get; set; } = ' ';

    public long Line { get; set; } = 1;

    /// <summary>Whether the last cell stood in quotes.</summary>
    public bool Quoted { get; private set; }

    /// <summary>Counts a cell as part of the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Accept(ReadOnlySpan<byte> cell) => _allowedBytes += cell.Length + IdleBytesPerEntry;

    /// <summary>The start of the current line, enough to recognise it by.</summary>
    public ReadOnlySpan<byte> PeekLine()
    {
        var text = Peek();
        text = text[..Math.Min(text.Length, Lookahead)];
        return text.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var end ? text[..end] : text;
    }

    public void SkipLines(int count)
    {
        for (int skipped = 0; skipped < count && !Peek().IsEmpty;)
        {
            var text = Peek();
            int end = text.IndexOfAny((byte)'\n', (byte)'\r');
            source.Advance(end < 0 ? text.Length : end);
            if (end < 0) continue;
            EndLine(Peek());
            skipped++;
        }
    }

    /// <summary>Moves to the next line that is neither blank nor a comment; false at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool NextRow()
    {
        while (_inRow) NextCell(out _);
        for (var text = Peek(); !text.IsEmpty; text = Peek())
        {
            byte first = text[0];
            if (first is (byte)'\n' or (byte)'\r') EndLine(text);
            else if (IsPadding(first)) source.Advance(1);
            else if (first is (byte)'#' or (byte)'%' or (byte)'/' or (byte)'`' && IsComment(PeekLine())) SkipLines(1);
            else return _inRow = true;
        }

        return false;
    }

    /// <summary>Undoes <see cref="NextRow"/>, before any cell of the row is read.</summary>
    public void LeaveRow() => _inRow = false;

    /// <summary>The next cell of the row, without padding or quotes; false when the row has no more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool NextCell(out ReadOnlySpan<byte> cell)
    {
        cell = default;
        if (!_inRow) return false;
        var text = Peek();
        while (!text.IsEmpty && IsPadding(text[0]))
        {
            source.Advance(1);
            text = text.Length > Lookahead ? text[1..] : Peek();
        }

        int end;
        while ((end = CellEnd(text)) < 0) text = PeekFurther(text.Length);
        if (Delimiter == ' ')
        {
            if (end == 0 || (text[0] == '#' && end == 1)) return EndRow(comment: end == 1);
            if (text.Length > end + 2 && text[end + 2] == ' ') end = JoinImaginaryPart(text, end);
        }

        _inRow = end < text.Length && text[end] is not ((byte)'\n' or (byte)'\r');
        source.Advance(_inRow ? end + 1 : end);
        while (end > 0 && IsPadding(text[end - 1])) end--;
        cell = text[..end];
        Quoted = cell is [(byte)'"', .., (byte)'"'];
        if (Quoted) cell = Unquote(cell);
        return true;
    }

    /// <summary>A spreadsheet's error value, such as #N/A or #DIV/0!, is no comment, nor is a column named #.</summary>
    private static bool IsComment(ReadOnlySpan<byte> line)
    {
        if (line[0] != '#') return line[0] == '%' || line.StartsWith("//"u8) || line.StartsWith("```"u8);
        if (line is [_, (byte)',' or (byte)';', var next, ..] && char.IsAsciiLetter((char)next)) return false;
        var word = line.IndexOfAny(",;\t |"u8) is >= 0 and var end ? line[1..end] : line[1..];
        bool shouted = word is [>= (byte)'A' and <= (byte)'Z', .., (byte)'!' or (byte)'?'] &&
            !word.ContainsAnyInRange((byte)'a', (byte)'z');
        bool overflowed = word.Length >= 3 && !word.ContainsAnyExcept((byte)'#') &&
            line[(word.Length + 1)..] is [not (byte)' ', ..] and not [] &&
            line.ContainsAnyInRange((byte)'0', (byte)'9');
        return !(shouted || overflowed || word.SequenceEqual("N/A"u8) || word.SequenceEqual("NV"u8));
    }

    /// <summary>MATLAB, Octave and Julia print a complex number with spaces, as in 1.5 - 2i.</summary>
    private static int JoinImaginaryPart(ReadOnlySpan<byte> text, int end)
    {
        if (text[end] != ' ' || text[end + 1] is not ((byte)'+' or (byte)'-')) return end;
        var rest = text[(end + 2)..].TrimStart((byte)' ');
        int length = rest.IndexOfAny(" \t\r\n"u8) is >= 0 and var stop ? stop : rest.Length;
        return NumberSyntax.ImaginaryUnitLength(rest[..length]) > 0 ? text.Length - rest.Length + length : end;
    }

    /// <summary>Ctrl-Z, which DOS programs leave at the end, counts as padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPadding(byte b) => b <= ' ' && (b is (byte)' ' or 0x1A || (b == '\t' && Delimiter != '\t'));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Peek()
    {
        if (source.Consumed > _allowedBytes) ThrowIdle();
        return source.Peek(Lookahead);
    }

    private void ThrowIdle() => throw new MatrixFormatException(
        Line, $"the text is over the limit of {MostIdleBytes >> 20} MiB of comments, blanks and the like");

    private ReadOnlySpan<byte> PeekFurther(int seen) => seen < LongestCell
        ? source.Peek(seen + Lookahead)
        : throw new MatrixFormatException(
            Line, $"a cell is over the limit of {LongestCell >> 20} MiB, or a quote is never closed");

    /// <summary>Where the cell at the start of the text ends, or −1 when more text is needed to tell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellEnd(ReadOnlySpan<byte> text)
    {
        int start = text is [(byte)'"', ..] ? QuoteEnd(text) : 0;
        if (start < 0) return -1;
        int length = Delimiter == ' '
            ? text[start..].IndexOfAny(NumberSyntax.Spaces)
            : text[start..].IndexOfAny((byte)Delimiter, (byte)'\n', (byte)'\r');
        return length >= 0 ? start + length : source.IsDrained ? text.Length : -1;
    }

    private int QuoteEnd(ReadOnlySpan<byte> text)
    {
        for (int end = 1; text[end..].IndexOf((byte)'"') is >= 0 and var distance; end++)
        {
            end += distance + 1;
            if (end == text.Length || text[end] != '"') return end;
        }

        return source.IsDrained ? throw new MatrixFormatException(Line, "a quote is never closed") : -1;
    }

    private ReadOnlySpan<byte> Unquote(ReadOnlySpan<byte> cell)
    {
        if (cell.ContainsAny((byte)'\n', (byte)'\r'))
            Line += cell.Count((byte)'\n') + cell.Count((byte)'\r') - cell.Count("\r\n"u8);
        return cell[1..^1].Trim(" \t"u8);
    }

    private bool EndRow(bool comment)
    {
        while (comment && PeekLine().Length is > 0 and var length) source.Advance(length);
        return _inRow = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndLine(ReadOnlySpan<byte> text)
    {
        source.Advance(text is [(byte)'\r', (byte)'\n', ..] ? 2 : 1);
        Line++;
    }
}
