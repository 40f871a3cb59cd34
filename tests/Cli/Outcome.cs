using System.Text.Json;

namespace NumLinAlg.Tests;

/// <summary>What a run of the tool printed and returned.</summary>
internal sealed record Outcome(int Status, byte[] Bytes, string Error)
{
    public static string Truss => Path.Combine(SharedFiles.RepositoryRoot(), "samples/data/truss.mtx");

    /// <summary>The output of a run that must have succeeded.</summary>
    public string Text
    {
        get
        {
            Assert.True(Status == 0, Error);
            return Encoding.UTF8.GetString(Bytes).ReplaceLineEndings("\n");
        }
    }

    public JsonElement Json => JsonElement.Parse(Text);

    public double this[string key] => Json.GetProperty(key).GetDouble();

    public static Outcome Run(params string[] args) => Pipe("", args);

    public static Outcome Pipe(string input, params string[] args) => Start(input, screen: false, args);

    public static Outcome OnScreen(params string[] args) => Start("", screen: true, args);

    public static void AssertClose(double expected, double actual, double relative) =>
        Assert.InRange(Math.Abs(actual - expected), 0, relative * Math.Abs(expected));

    public void AssertRefused(int status, string cause)
    {
        Assert.Contains(cause, Assert.Single(Error.TrimEnd().Split('\n')));
        Assert.StartsWith("error: ", Error);
        Assert.Equal((status, 0), (Status, Bytes.Length));
    }

    private static Outcome Start(string input, bool screen, string[] args)
    {
        var (output, error) = (new MemoryStream(), new StringWriter());
        var terminal = new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error)
        {
            OutputIsScreen = screen,
        };
        return new(Tool.Run(args, terminal), output.ToArray(), error.ToString());
    }
}
