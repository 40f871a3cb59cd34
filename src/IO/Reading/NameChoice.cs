namespace NumLinAlg;

/// <summary>
/// Picks one of a file's sheets, arrays or variables as they go by: the one that the options name, or the only one
/// that holds numbers.
/// </summary>
/// <param name="wanted">The name asked for, if any.</param>
/// <param name="noun">What the format calls them, in the singular.</param>
internal sealed class NameChoice(string? wanted, string noun)
{
    private const int MostListed = 20;

    private readonly List<string> _offered = [], _unusable = [];
    private string? _chosen;

    /// <summary>Records one that may be read, and says whether to read it.</summary>
    public bool Offer(string name)
    {
        Record(_offered, name);
        if (_chosen is null && (wanted is null || wanted == name))
        {
            _chosen = name;
            return true;
        }

        if (wanted == name)
            throw new MatrixFormatException(null, $"more than one {noun} is named {CellText.Quote(name)}");
        return false;
    }

    /// <summary>Records one that holds no matrix.</summary>
    public void PassOver(string name)
    {
        if (name == wanted)
            throw new MatrixFormatException(null, $"the {noun} {CellText.Quote(name)} holds no matrix of numbers");
        Record(_unusable, name);
    }

    /// <summary>After the last one: refuses the file unless the choice was clear, and notes what was left.</summary>
    public List<string> Settle()
    {
        if (_offered.Count == 0)
        {
            string others = _unusable.Count > 0 ? $", only {List(_unusable)}" : "";
            throw new MatrixFormatException(null, $"the file has no {noun} that holds a matrix of numbers{others}");
        }

        if (_chosen is null) throw Choose($"the file has no {noun} {CellText.Quote(wanted!)}, only {List(_offered)}");
        if (wanted is null && _offered.Count > 1) throw Choose($"the file holds several {noun}s: {List(_offered)}");
        return wanted is null && _unusable.Count > 0
            ? [$"Read the {noun} {CellText.Quote(_chosen)}, and found no matrix in {List(_unusable)}."]
            : [];
    }

    private static void Record(List<string> names, string name)
    {
        if (names.Count <= MostListed) names.Add(name);
    }

    private static string List(List<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(name => CellText.Quote(name))) +
        (names.Count > MostListed ? " and more" : "");

    private MatrixFormatException Choose(string cause) =>
        MatrixFormatException.Ambiguous(null, cause, nameof(MatrixReadOptions.Name), [.. _offered.Take(MostListed)]);
}
