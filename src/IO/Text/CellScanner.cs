using System.Buffers;
using System.Runtime.Intrinsics;

namespace NumLinAlg;

/// <summary>
/// Splits text into rows and cells without copying, passing over blank lines and comments. Only a cell, never a whole
/// line, has to fit in the buffer.
/// </summary>
internal sealed class CellScanner(ByteSource source)
{
    /// <summary>How much text can be seen at once, unless less is left.</summary>
    public const int Lookahead = 4096;

    private const int LongestCell = 1 << 20;

    /// <summary>
    /// Text that yields no entries is cut off here, so an archive that expands without end fails early.
    /// </summary>
    private const long MostIdleBytes = 16 << 20;
    private const int IdleBytesPerEntry = 128;

    private static readonly SearchValues<byte> InsidePair = SearchValues.Create("0123456789+-.,eEdD "u8);

    private long _allowedBytes = MostIdleBytes;
    private bool _inRow, _passesBars;
    private int _lastStep;

    public ByteSource Source => source;

    /// <summary>What separates cells; a space means any run of spaces and tabs.</summary>
    public char Delimiter { get; set; } = ' ';

    public long Line { get; set; } = 1;

    /// <summary>Whether the last cell stood in quotes.</summary>
    public bool Quoted { get; private set; }

    /// <summary>
    /// Asked about each line that starts as a comment does. If it says so, the line is a row after all.
    /// </summary>
    public Func<ReadOnlySpan<byte>, bool>? CommentIsRow { get; set; }

    /// <summary>How many lines were passed as comments.</summary>
    public long Comments { get; private set; }

    /// <summary>Whether <see cref="SplitTouchingNumbers"/> has split any.</summary>
    public bool SplitNumbers { get; private set; }

    /// <summary>Counts a cell as part of the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Accept(ReadOnlySpan<byte> cell) => _allowedBytes += cell.Length + IdleBytesPerEntry;

    /// <summary>Counts bytes that belong to the table, although they give no entry.</summary>
    public void Allow(long bytes) => _allowedBytes += bytes;

    /// <summary>The next few lines, enough to recognise a format by. Each ends in a line feed.</summary>
    public string PeekHead()
    {
        var text = Peek();
        return CellText.Decode(text[..Math.Min(text.Length, Lookahead)]).Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>The start of the current line, enough to recognise it by.</summary>
    public ReadOnlySpan<byte> PeekLine()
    {
        var text = Peek();
        text = text[..Math.Min(text.Length, Lookahead)];
        return text.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var end ? text[..end] : text;
    }

    public void SkipLines(int count)
    {
        for (int skipped = 0; skipped < count && !Peek().IsEmpty; skipped++) FinishLine(isIdle: true);
    }

    /// <summary>Passes the rest of a line that holds numbers, which therefore does not count as idle text.</summary>
    public void PassLine()
    {
        FinishLine(isIdle: false);
        _inRow = false;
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
            else if (first is (byte)'#' or (byte)'%' or (byte)'/' or (byte)'`' && PassComment()) Comments++;
            else
            {
                // A bar between spaces parts A from b, unless bars frame the whole row.
                _passesBars = first != '|';
                return _inRow = true;
            }
        }

        return false;
    }

    /// <summary>Undoes <see cref="NextRow"/>, before any cell of the row is read.</summary>
    public void LeaveRow() => _inRow = false;

    /// <summary>The next cell of the row, without padding or quotes; false when the row has no more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NextCell(out ReadOnlySpan<byte> cell)
    {
        cell = default;
        if (!_inRow) return false;
        var text = Peek();
        int end = PlainNumberEnd(text);
        if (end == 0) return NextCellOfAnyKind(out cell);
        _inRow = text[end] is not ((byte)'\n' or (byte)'\r');
        source.Advance(_lastStep = _inRow ? end + 1 : end);
        cell = text[..end];
        Quoted = false;
        return true;
    }

    /// <summary>The end of a short cell that starts and ends as a number does, as nearly all do; otherwise 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlainNumberEnd(ReadOnlySpan<byte> text)
    {
        const int Half = 16, Seen = 2 * Half + 2;
        if (text.Length < Seen || text[0] is < (byte)'-' or > (byte)'9') return 0;
        uint ends = EndsIn(Vector128.Create(text));
        if (ends == 0) ends = EndsIn(Vector128.Create(text[Half..])) << Half;
        if (ends == 0) return 0;
        int end = BitOperations.TrailingZeroCount(ends);

        // A lone sign after a space joins an imaginary part.
        bool carriesOn = text[end + 2] == ' ' && text[end + 1] is (byte)'+' or (byte)'-';
        return char.IsAsciiDigit((char)text[end - 1]) && !carriesOn ? end : 0;
    }

    /// <summary>A bit for each byte that ends a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint EndsIn(Vector128<byte> bytes)
    {
        var ends = Vector128.Equals(bytes, Vector128.Create((byte)Delimiter)) |
            Vector128.Equals(bytes, Vector128.Create((byte)'\n')) |
            Vector128.Equals(bytes, Vector128.Create((byte)'\r'));
        if (Delimiter == ' ') ends |= Vector128.Equals(bytes, Vector128.Create((byte)'\t'));
        return ends.ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool NextCellOfAnyKind(out ReadOnlySpan<byte> cell)
    {
        cell = default;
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
            if (end == 1 && text[0] == '|' && _passesBars) return NextAfterBar(out cell);
            if (text[0] == '(') end = JoinPair(text, end);
            else if (end > 1 && text[end - 1] is (byte)'+' or (byte)'-') end = JoinAfterSign(text, end, sign: end - 1);
            else if (text.Length > end + 2 && text[end + 2] == ' ') end = JoinImaginaryPart(text, end);
        }

        _inRow = end < text.Length && text[end] is not ((byte)'\n' or (byte)'\r');
        source.Advance(_lastStep = _inRow ? end + 1 : end);
        while (end > 0 && IsPadding(text[end - 1])) end--;
        cell = text[..end];
        Quoted = cell is [(byte)'"', .., (byte)'"'];
        if (Quoted) cell = Unquote(cell);
        return true;
    }

    /// <summary>
    /// If the last cell is numbers that touch, as in Fortran's 1.50-2.25, cuts it down to the first and goes back so
    /// that the others are the next cell.
    /// </summary>
    public bool SplitTouchingNumbers(ref ReadOnlySpan<byte> cell)
    {
        if (Delimiter != ' ' || Quoted || cell.Length > Lookahead) return false;
        if (NumberSyntax.TouchingLength(cell) is not (> 0 and var length)) return false;
        source.Advance(length - _lastStep);
        cell = cell[..length];
        return SplitNumbers = _inRow = true;
    }

    /// <summary>The unread text: at least <see cref="Lookahead"/> bytes, unless it ends first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Peek()
    {
        if (source.Consumed > _allowedBytes) ThrowIdle();
        return source.Peek(Lookahead);
    }

    /// <summary>More text, for a cell that does not end within the bytes seen.</summary>
    public ReadOnlySpan<byte> PeekFurther(int seen) => seen < LongestCell
        ? source.Peek(seen + Lookahead)
        : throw new MatrixFormatException(
            Line, $"a cell is over the limit of {LongestCell >> 20} MiB, or a quote is never closed");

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
        return JoinAfterSign(text, end, sign: end + 1);
    }

    /// <summary>
    /// The end of the imaginary part that follows a sign and spaces, if one does. pandas prints 1.5- 2.0j.
    /// </summary>
    private static int JoinAfterSign(ReadOnlySpan<byte> text, int end, int sign)
    {
        var rest = text[(sign + 1)..].TrimStart((byte)' ');
        int length = rest.IndexOfAny(" \t\r\n"u8) is >= 0 and var stop ? stop : rest.Length;
        return NumberSyntax.ImaginaryUnitLength(rest[..length]) > 0 ? text.Length - rest.Length + length : end;
    }

    /// <summary>Fortran pads inside a complex number, as in (  1.00  , -2.00  ).</summary>
    private static int JoinPair(ReadOnlySpan<byte> text, int end)
    {
        int close = text[1..Math.Min(text.Length, Lookahead)].IndexOfAnyExcept(InsidePair) + 1;
        bool endsCell = close + 1 == text.Length || NumberSyntax.Spaces.Contains(text[close + 1]);
        return close >= end && text[close] == ')' && endsCell ? close + 1 : end;
    }

    /// <summary>Ctrl-Z, which DOS programs leave at the end, counts as padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPadding(byte b) => b <= ' ' && (b is (byte)' ' or 0x1A || (b == '\t' && Delimiter != '\t'));

    private bool PassComment()
    {
        var line = PeekLine();
        if (!IsComment(line) || CommentIsRow?.Invoke(line) is true) return false;
        SkipLines(1);
        return true;
    }

    /// <summary>A second bar directly after it is a cell.</summary>
    private bool NextAfterBar(out ReadOnlySpan<byte> cell)
    {
        source.Advance(1);
        _passesBars = false;
        bool found = NextCell(out cell);
        _passesBars = true;
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FinishLine(bool isIdle)
    {
        for (var text = Peek(); !text.IsEmpty; text = Peek())
        {
            int end = text.IndexOfAny((byte)'\n', (byte)'\r'), length = end < 0 ? text.Length : end;
            source.Advance(length);
            if (!isIdle) Allow(length + 2);
            if (end < 0) continue;
            EndLine(Peek());
            return;
        }
    }

    private void ThrowIdle() => throw new MatrixFormatException(
        Line, $"the text is over the limit of {MostIdleBytes >> 20} MiB of comments, blanks and the like");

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
