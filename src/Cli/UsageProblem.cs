using System.CommandLine.Parsing;

namespace NumLinAlg;

/// <summary>Words what is wrong with a command line, and suggests what may have been meant.</summary>
internal static class UsageProblem
{
    /// <summary>Starts the error for a file's name that looks like an option.</summary>
    public const string NoSuchOption = "There is no option ";

    public static string Describe(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var root = parsed.RootCommandResult.Command;
        if (command == root && parsed.UnmatchedTokens is [not ['-', _, ..] and var word, ..])
            return $"There is no command '{word}'{Suggest(word, root.Subcommands.Select(known => known.Name))}";

        string? unknown = parsed.Errors.Where(error => error.Message.StartsWith(NoSuchOption, StringComparison.Ordinal))
            .Select(error => error.Message[NoSuchOption.Length..])
            .Concat(parsed.UnmatchedTokens.Where(token => token is ['-', _, ..])).FirstOrDefault();
        if (unknown is not null)
        {
            var names = command.Options.Concat(root.Options).SelectMany(option => option.Aliases.Prepend(option.Name));
            return NoSuchOption + unknown + Suggest(unknown.Split('=')[0], names.Where(name => name.Length > 2));
        }

        if (parsed.UnmatchedTokens is [var extra, ..]) return $"'{extra}' is one argument too many";
        return parsed.Errors[0].SymbolResult switch
        {
            ArgumentResult { Tokens: [], Parent: CommandResult } result => Missing(result.Argument),
            OptionResult { Tokens: [] } result => $"{result.Option.Name} needs a value",
            _ => parsed.Errors[0].Message,
        };
    }

    public static string Missing(Argument argument) =>
        $"The argument <{argument.Name}> is missing. {argument.Description!.Split(". ")[0]}";

    /// <summary>"; did you mean x?" for the nearest name that is near enough; otherwise nothing.</summary>
    public static string Suggest(string typed, IEnumerable<string> names)
    {
        string bare = typed.TrimStart('-').ToLowerInvariant();
        int mostEdits = Math.Max(bare.Length / 3, 1);
        var near = names.Select(name => (Name: name, Bare: name.TrimStart('-')))
            .Select(known => (known.Name, Edits: Distance(bare, known.Bare), Starts: SharesStart(bare, known.Bare)))
            .Where(known => known.Edits <= mostEdits || known.Starts).OrderBy(known => known.Edits);
        return near.Select(known => $"; did you mean {known.Name}?").FirstOrDefault("");

        // As in inv and eigenvalues.
        static bool SharesStart(string a, string b) =>
            a.Zip(b).TakeWhile(pair => pair.First == pair.Second).Count() is var same &&
            (same >= 5 || (same >= 3 && same == Math.Min(a.Length, b.Length)));
    }

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours (Damerau, 1964).</summary>
    private static int Distance(string a, string b)
    {
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0 ? i + j : Math.Min(
                    Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                    edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}
