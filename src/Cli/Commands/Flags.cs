namespace NumLinAlg;

/// <summary>Stands in for bool, after which the parser accepts no word but true and false.</summary>
internal enum Answer
{
    No,
    Yes,
}

/// <summary>Makes options whose wrong values get a short message.</summary>
internal static class Flags
{
    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Text(string name, string description, string helpName) =>
        new(name) { Description = description, HelpName = helpName };

    /// <summary>An option that takes one of some words; null when it is not given.</summary>
    public static Option<T?> Choice<T>(string name, string description, params (string Word, T Value)[] choices)
        where T : struct
    {
        string[] words = [.. choices.DistinctBy(choice => choice.Value).Select(choice => choice.Word)];
        return new(name)
        {
            Description = $"{description} One of: {string.Join(", ", words)}.",
            HelpName = "word",
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                string given = result.Tokens[0].Value;
                foreach (var (word, value) in choices)
                {
                    if (word.Equals(given, StringComparison.OrdinalIgnoreCase)) return value;
                }

                result.AddError($"{name} takes one of {string.Join(", ", words)}, not '{given}'");
                return null;
            },
        };
    }

    public static Option<Answer?> YesOrNo(string name, string description) =>
        Choice(name, description, ("yes", Answer.Yes), ("no", Answer.No), ("true", Answer.Yes), ("false", Answer.No));

    public static Option<char?> DecimalSeparator(string name, string description) =>
        Choice(name, description, ("point", '.'), ("comma", ','), (".", '.'), (",", ','));

    /// <summary>An option that takes a finite number; a whole one may be written as 2e8.</summary>
    public static Option<T?> Number<T>(string name, string description, T? least = null) where T : struct, INumber<T> =>
        new(name)
        {
            Description = description,
            HelpName = "n",
            CustomParser = result =>
            {
                string given = result.Tokens[0].Value;
                if (T.TryParse(given, NumberStyles.Float, null, out T value) && T.IsFinite(value) &&
                    value >= (least ?? value))
                    return value;
                string kind = typeof(T) == typeof(double) ? "a number" : "a whole number";
                result.AddError($"{name} takes {kind}{(least is null ? "" : $" from {least} up")}, not '{given}'");
                return null;
            },
        };
}
