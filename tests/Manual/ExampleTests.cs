using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using NumLinAlg.Manual;

namespace NumLinAlg.Tests;

public partial class ExampleTests
{
    public static MatrixTheoryData<string, bool> Files => new(
        typeof(Basics).Assembly.GetExportedTypes().Where(type => !type.IsNested).Select(type => type.Name),
        [false, true]);

    [Theory, MemberData(nameof(Files))]
    public void Examples_print_what_their_comments_say(string file, bool managed)
    {
        using var scope = (managed ? Backend.Managed : Backend.Auto).Use();
        var type = typeof(Basics).Assembly.GetExportedTypes().Single(type => type.Name == file);
        var examples = type.GetMethods(BindingFlags.Public | BindingFlags.Static)
            .OrderBy(method => method.MetadataToken);
        Assert.NotEmpty(examples);
        string output = Capture(
            () => examples.ToList().ForEach(example => (example.Invoke(null, null) as Task)?.Wait()));

        using var source = new StreamReader(typeof(ExampleTests).Assembly.GetManifestResourceStream(file));
        string[] promised = [.. Promise().Matches(source.ReadToEnd()).Select(match => match.Groups[1].Value.Trim())];
        int kept = 0;
        foreach (string line in output.Split('\n'))
            kept += kept < promised.Length && line.Trim() == promised[kept] ? 1 : 0;
        Assert.True(kept == promised.Length, $"No line reads \"{promised.ElementAtOrDefault(kept)}\" in:\n{output}");
    }

    private static string Capture(Action action)
    {
        using var output = new StringWriter(CultureInfo.CurrentCulture = CultureInfo.InvariantCulture);
        var console = Console.Out;
        Console.SetOut(output);
        try
        {
            action();
        }
        finally
        {
            Console.SetOut(console);
        }

        return output.ToString();
    }

    [GeneratedRegex("// prints: (.*)")]
    private static partial Regex Promise();
}
