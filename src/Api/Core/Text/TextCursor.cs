using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>A position in a text that is being parsed, which can say where a fault lies.</summary>
internal sealed class TextCursor(string text)
{
    public int Position { get; set; }

    public bool AtEnd => Position >= text.Length;

    /// <summary>The next character, or NUL at the end.</summary>
    public char Next => AtEnd ? '\0' : text[Position];

    public bool AtLineEnd => AtEnd || Next is '\n' or '\r';

    public ReadOnlySpan<char> Rest => text.AsSpan(Position);

    public ReadOnlySpan<char> Since(int start) => text.AsSpan(start, Position - start);

    public bool Take(char expected)
    {
        if (AtEnd || Next != expected) return false;
        Position++;
        return true;
    }

    /// <summary>Passes over a match of a pattern that starts with ^, if there is one.</summary>
    public bool Take(Regex pattern)
    {
        var matches = pattern.EnumerateMatches(Rest);
        if (!matches.MoveNext()) return false;
        Position += matches.Current.Length;
        return true;
    }

    /// <summary>Passes over white space within the line.</summary>
    public void SkipBlanks()
    {
        while (!AtLineEnd && char.IsWhiteSpace(Next)) Position++;
    }

    public void SkipWhiteSpace()
    {
        while (char.IsWhiteSpace(Next)) Position++;
    }

    public void SkipToLineEnd()
    {
        while (!AtLineEnd) Position++;
    }

    /// <summary>The fault that something else stands where <paramref name="expected"/> should.</summary>
    public FormatException Expected(string expected)
    {
        string found = AtEnd ? "the text ends" : AtLineEnd ? "the line ends" : $"found '{Next}'";
        return Fault(Position, $"expected {expected}, but {found}.");
    }

    public FormatException Fault(int position, string cause)
    {
        var before = text.AsSpan(0, position);
        int line = 1 + before.Count('\n') + before.Count('\r') - before.Count("\r\n");
        int column = position - before.LastIndexOfAny('\n', '\r');
        return new FormatException($"Line {line}, column {column}: {cause}");
    }
}
