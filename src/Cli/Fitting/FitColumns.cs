namespace NumLinAlg;

/// <summary>Which of a table's columns is the response, which holds the weights, and which are predictors.</summary>
internal sealed class FitColumns
{
    private const int MostNamesListed = 12;

    private readonly IReadOnlyList<string> _names;
    private readonly int _count;

    public FitColumns(IReadOnlyList<string> names, int count, string response, string? weights)
    {
        (_names, _count) = (names, count);
        Response = Find("--response", response);
        Weights = weights is null ? null : Find("--weights", weights);
        if (Weights == Response) throw ToolException.Usage("--response and --weights name the same column");
        Predictors = [.. Enumerable.Range(0, count).Where(j => j != Response && j != Weights)];
    }

    public int Response { get; }

    public int? Weights { get; }

    public int[] Predictors { get; }

    public string NameOf(int column) =>
        _names.ElementAtOrDefault(column) is { Length: > 0 } name ? name : $"column {column + 1}";

    /// <summary>An exact name comes first, then one in another case, and then a position.</summary>
    private int Find(string flag, string wanted)
    {
        foreach (var comparison in new[] { StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase })
        {
            int[] matches =
                [.. _names.Index().Where(name => name.Item.Equals(wanted, comparison)).Select(name => name.Index)];
            if (matches is [var only]) return only;
            if (matches is [var first, var second, ..])
                throw new ToolException(
                    $"Columns {first + 1} and {second + 1} are both named '{wanted}'. Give {flag} a number.");
        }

        if (int.TryParse(wanted, out int position) && position >= 1 && position <= _count) return position - 1;
        string choices = _names.Count == 0
            ? $"The columns have no names, so give a number from 1 to {_count}."
            : $"The columns of numbers are {string.Join(", ", _names.Take(MostNamesListed))}" +
              (_names.Count > MostNamesListed ? ", …" : ".");
        throw new ToolException($"There is no column '{wanted}' for {flag}. {choices}");
    }
}
