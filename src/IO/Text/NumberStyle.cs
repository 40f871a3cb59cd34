namespace NumLinAlg;

/// <summary>How a file spells its numbers.</summary>
/// <param name="Point">The decimal separator.</param>
/// <param name="GroupMarks">The characters that may group thousands.</param>
/// <param name="Pairs">Whether (1,2) is a complex number, as Octave, Fortran and C++ write it.</param>
/// <param name="Percent">Whether 25% is a number.</param>
internal readonly record struct NumberStyle(
    char Point, string GroupMarks = "", bool Pairs = false, bool Percent = false)
{
    /// <summary>The style of a table. With <paramref name="grouped"/>, the other separator groups thousands.</summary>
    public static NumberStyle Of(char delimiter, char point, bool grouped)
    {
        // Where a space may itself part two numbers, it must not join them.
        string spaces = delimiter is ' ' or ',' ? "" : $"{CellText.GroupMark} ";
        return new(point, spaces + (!grouped ? "" : point == '.' ? "," : "."), Pairs: delimiter == ' ', Percent: true);
    }
}
