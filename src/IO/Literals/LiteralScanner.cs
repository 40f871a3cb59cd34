using System.Buffers;
using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>Splits a literal into brackets, separators and numbers, passing over spaces and comments.</summary>
internal sealed partial class LiteralScanner(CellScanner text)
{
    /// <summary>What <see cref="Next"/> gives at the end of the text.</summary>
    public const char End = '\uFFFF';

    /// <summary>Enough for a name, a call or the arguments that NumPy prints after an array.</summary>
    private const int PhraseLength = 256;

    private static readonly SearchValues<byte> NumberEnds = SearchValues.Create([.. " \t\r\n,;[]{}%#"u8, 0xC2]);

    public long Line => text.Line;

    private static ReadOnlySpan<byte> NoBreakSpace => [0xC2, 0xA0];

    /// <summary>Moves to the next byte that matters, and returns it without passing it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public char Next()
    {
        for (var rest = text.Peek(); !rest.IsEmpty; rest = text.Peek())
        {
            if (rest[0] is (byte)' ' or (byte)'\t') text.Source.Advance(1);
            else if (rest.StartsWith(NoBreakSpace)) text.Source.Advance(NoBreakSpace.Length);
            else if (rest is [(byte)'\n' or (byte)'\r' or (byte)'#' or (byte)'%' or (byte)'`', ..]) text.SkipLines(1);
            else if (rest.StartsWith("//"u8)) text.SkipLines(1);
            else return (char)rest[0];
        }

        return End;
    }

    /// <summary>Passes the next byte if it is one of these.</summary>
    public bool Take(string marks)
    {
        bool found = marks.Contains(Next());
        if (found) text.Source.Advance(1);
        return found;
    }

    /// <summary>Looks for a pattern that is anchored at the next byte and stays on its line.</summary>
    public Match Look(Regex phrase)
    {
        Next();
        var rest = text.Peek();
        return phrase.Match(Encoding.Latin1.GetString(rest[..Math.Min(rest.Length, PhraseLength)]));
    }

    /// <summary>As <see cref="Look"/>, and passes what matched.</summary>
    public Match Take(Regex phrase)
    {
        var match = Look(phrase);
        text.Source.Advance(match.Length);
        return match;
    }

    /// <summary>Passes a number: plain, in quotes, in parentheses, in NumPy's float64( ), or complex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<byte> TakeNumber()
    {
        var rest = text.Peek();
        if (rest[0] == '"') return TakeString();
        if (rest[0] == '(' || rest.StartsWith("np."u8) || rest.StartsWith("-np."u8)) return TakePythonNumber();
        int end;
        while ((end = rest.IndexOfAny(NumberEnds)) < 0 && !text.Source.IsDrained) rest = text.PeekFurther(rest.Length);
        end = end < 0 ? rest.Length : Math.Max(end, 1);
        if (end < rest.Length && rest[end] == ' ') end = JoinImaginaryPart(rest, end);
        text.Source.Advance(end);
        return rest[..end];
    }

    /// <summary>Passes a string in double quotes, and returns what is between them.</summary>
    public ReadOnlySpan<byte> TakeString()
    {
        var rest = text.Peek();
        for (int end = 1; end < rest.Length || !text.Source.IsDrained; end++)
        {
            if (end + 1 >= rest.Length && !text.Source.IsDrained) rest = text.PeekFurther(rest.Length);
            if (rest[end] is (byte)'\n' or (byte)'\r') break;
            if (rest[end] == '\\') end++;
            else if (rest[end] == '"')
            {
                text.Source.Advance(end + 1);
                return rest[1..end];
            }
        }

        throw new MatrixFormatException(Line, "a quote is never closed");
    }

    /// <summary>Passes a number, a string, or a list or object with all that it holds.</summary>
    public void SkipValue()
    {
        int depth = 0;
        do
        {
            if (Next() == End) throw Unexpected();
            if (Take("[{")) depth++;
            else if (Take("]}")) depth--;
            else if (!Take(",;:")) text.Accept(TakeNumber());
        }
        while (depth > 0);
    }

    public MatrixFormatException Unexpected() => Next() == End
        ? new(Line, "the text ends before its brackets are closed")
        : new(Line, $"{CellText.Quote(text.PeekLine())} does not belong here in a matrix of numbers in brackets");

    /// <summary>MATLAB prints 1 + 2i, and NumPy pads as in 1. +2.j; but MATLAB's [1 +2i] is two entries.</summary>
    private static int JoinImaginaryPart(ReadOnlySpan<byte> rest, int end)
    {
        if (rest[end..].TrimStart((byte)' ') is not [(byte)'+' or (byte)'-', .. var afterSign]) return end;
        var part = afterSign.TrimStart((byte)' ');
        bool spaced = part.Length < afterSign.Length;
        int length = part.IndexOfAny(NumberEnds);
        if (length < 0 || NumberSyntax.ImaginaryUnitLength(rest[..end]) > 0) return end;
        bool joins = NumberSyntax.ImaginaryUnitLength(part[..length]) > 0 && (spaced || part[length - 1] == 'j');
        return joins ? rest.Length - part.Length + length : end;
    }

    [GeneratedRegex(
        @"\A(?:(?<sign>-?)np\.(?<number>nan|inf)\b|(?:np\.[a-z0-9]+)?\((?<number>[^(),\r\n]*)\))")]
    private static partial Regex PythonNumber();

    private byte[] TakePythonNumber() => Take(PythonNumber()) is { Success: true } match
        ? Encoding.Latin1.GetBytes(match.Groups["sign"].Value + match.Groups["number"].Value)
        : throw Unexpected();
}
