using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>
/// Reads numbers in brackets: what NumPy prints, Python and MATLAB assignments, and JSON. It streams, so the limits
/// hold as for any file, and it knows the line of a fault.
/// </summary>
internal static partial class LiteralReader
{
    private const string Assigned = @"(?:>>>? *)?(?:(?<name>[A-Za-z_][\w.]*) *(?:=|<-) *)?";
    private const string Called = @"(?<call>(?:\w+\.)?(?:array|asarray|matrix|Matrix|tensor)\( *)?";

    public static bool IsAt(string head) => head.AsSpan().ContainsAny('[', '{') && Start().IsMatch(head);

    public static StoredArray<T> Read<T>(CellScanner text, MatrixReadOptions options) where T : INumberBase<T>
    {
        var scanner = new LiteralScanner(text);
        var list = new ListReader<T>(text, options);
        bool isJsonObject = scanner.Look(ObjectStart()).Success;
        var choice = new NameChoice(options.Name, isJsonObject ? "member" : "array");
        var a = isJsonObject ? ReadObject(scanner, list, choice) : ReadStatements(scanner, list, choice);
        List<string> notes = [.. choice.Settle(), .. list.Notes];
        return new(a!, MatrixFileFormat.Literal, list.Field, notes);
    }

    public static StoredArray<T> ReadWithoutBrackets<T>(CellScanner text, MatrixReadOptions options)
        where T : INumberBase<T>
    {
        var list = new ListReader<T>(text, options);
        var a = list.ReadWithoutBrackets();
        return new(a, MatrixFileFormat.Literal, list.Field, ["Read semicolons as the ends of rows.", .. list.Notes]);
    }

    /// <summary>Literals one after another. One that is assigned to no name is known by its position.</summary>
    private static Matrix<T>? ReadStatements<T>(LiteralScanner scanner, ListReader<T> list, NameChoice choice)
        where T : INumberBase<T>
    {
        Matrix<T>? chosen = null;
        for (int position = 1; scanner.Next() != LiteralScanner.End; position++)
        {
            while (scanner.Take(Import()).Success) continue;
            var assigned = scanner.Take(Assignment()).Groups["name"];
            string name = assigned.Success ? assigned.Value : $"{position}";
            bool called = scanner.Take(Call()).Length > 0;
            if (scanner.Next() is not ('[' or '{')) throw scanner.Unexpected();
            var a = choice.Offer(name) ? list.Read(flatIsVector: called) : null;
            if (a is null) scanner.SkipValue();
            if (called) PassArguments(scanner);
            var transpose = scanner.Take(Transpose());
            if (transpose.Success) a = transpose.Value == "'" ? a?.ConjugateTranspose() : a?.Transpose();
            chosen = a ?? chosen;
            scanner.Take(";");
        }

        return chosen;
    }

    private static void PassArguments(LiteralScanner scanner)
    {
        while (scanner.Take(","))
        {
            if (!scanner.Take(Argument()).Success) break;
        }

        if (!scanner.Take(")")) throw scanner.Unexpected();
    }

    private static Matrix<T>? ReadObject<T>(LiteralScanner scanner, ListReader<T> list, NameChoice choice)
        where T : INumberBase<T>
    {
        Matrix<T>? chosen = null;
        scanner.Take("{");
        do
        {
            if (scanner.Next() != '"') throw scanner.Unexpected();
            string name = CellText.Decode(scanner.TakeString());
            if (!scanner.Take(":")) throw scanner.Unexpected();
            bool holdsNumbers = scanner.Look(NumericList()).Success;
            if (!holdsNumbers) choice.PassOver(name);
            if (holdsNumbers && choice.Offer(name)) chosen = list.Read(flatIsVector: true);
            else scanner.SkipValue();
        }
        while (scanner.Take(",") && scanner.Next() != '}');
        return scanner.Take("}") && scanner.Next() == LiteralScanner.End ? chosen : throw scanner.Unexpected();
    }

    // The last two lines rule out a label such as R's [1,] before more cells, and a title such as [10 runs].
    [GeneratedRegex(
        @"\A(?>(?:\s+|(?:[#%`]|//|import |from \w+ import ).*)*)(?:\{\s*""|" + Assigned + @"\s*" + Called +
        @"(?!\[[^\[\]\s,;]+,?\][ \t,;]+[^\s,;%#)\[])" +
        @"(?![^\]\n%#""]*\s(?!Infinity|null|None)[A-Za-z]{4})" +
        @"[\[{](?>(?:[\s\[{]+|[#%].*)*)[-+−""(]?(?:\.?[0-9]|(?i:nan|inf(?:inity)?)\b|np\.|\]|null|-))")]
    private static partial Regex Start();

    [GeneratedRegex(@"\A\{\s*""")]
    private static partial Regex ObjectStart();

    [GeneratedRegex(@"\A\[[\s\[]*(?:[-0-9]|NaN|null|""?-?Infinity|""-?[0-9][0-9/.eE+]*(?:(?<=[eE])-[0-9]+)?"")")]
    private static partial Regex NumericList();

    [GeneratedRegex(@"\A(?:import|from) [^\r\n]*")]
    private static partial Regex Import();

    [GeneratedRegex(@"\A" + Assigned)]
    private static partial Regex Assignment();

    [GeneratedRegex(@"\A" + Called)]
    private static partial Regex Call();

    [GeneratedRegex(@"\A(?:dtype|shape|device|requires_grad|grad_fn) *= *(?:\([0-9, ]*\)|[^,()\r\n]+)")]
    private static partial Regex Argument();

    [GeneratedRegex(@"\A(?:\.?'|\.T\b)")]
    private static partial Regex Transpose();
}
