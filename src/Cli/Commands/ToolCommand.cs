using System.Text.RegularExpressions;

namespace NumLinAlg;

/// <summary>A subcommand. It runs on the chosen backend, and any failure becomes one line and an exit status.</summary>
internal abstract partial class ToolCommand(string name, string description, Terminal terminal)
    : Command(name, description)
{
    public abstract string[] Examples { get; }

    /// <summary>Whether a backend that is missing stops the command before it starts.</summary>
    protected virtual bool NeedsBackend => true;

    public static int RefuseUsage(Terminal terminal, Command command, string problem)
    {
        string help = command is ToolCommand ? $"numlinalg {command.Name} --help" : "numlinalg --help";
        string sentence = problem.EndsWith('?') ? problem : $"{problem.TrimEnd('.')}.";
        return Fail(terminal, $"{sentence} See {help}.", ExitStatus.WrongUsage);
    }

    public void Bind(CommonOptions common, CancellationToken token) =>
        SetAction(parsed => Guard(parsed, common, token));

    /// <summary>A file's name. Left alone, the parser would take a mistyped option for one.</summary>
    protected static Argument<string> FileArgument(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: ['-', _, ..] and var text }])
                result.AddError(UsageProblem.NoSuchOption + text);
            if (result.Tokens is [{ Value: "" }]) result.AddError($"The name of <{name}> is empty");
        });
        return argument;
    }

    protected static Argument<string> MatrixArgument() => FileArgument(
        "file", "The matrix: Matrix Market, CSV, .xlsx, .npy, .npz, .mat or a literal; - is standard input.");

    /// <summary>The name of an input without its folder, to head a report or a plot.</summary>
    protected static string TitleOf(Job job, Argument<string> file) =>
        Path.GetFileName(InputOptions.NameOf(job.Get(file)!));

    protected static Option<double?> ToleranceOption() => Flags.Number<double>(
        "--tolerance",
        "Singular values count for the rank above this times the largest. [default: max(m, n) * 2.2e-16]",
        least: 0);

    protected abstract void Run(Job job);

    private static int Fail(Terminal terminal, string message, int status)
    {
        string line = LineBreaks().Replace(message.Trim(), end => end.Groups[1].Success ? $"{end.Groups[1]} " : "; ");
        terminal.Error.WriteLine($"error: {Display.Text(line)}");
        return status;
    }

    [GeneratedRegex(@"([.:])?\s*[\r\n]\s*")]
    private static partial Regex LineBreaks();

    [GeneratedRegex(@" \(Parameter '\w+'\)")]
    private static partial Regex ParameterName();

    private int Guard(ParseResult parsed, CommonOptions common, CancellationToken token)
    {
        try
        {
            using var job = new Job(parsed, terminal, common, token);

            // The process may end while a native routine is still running, so the line cannot wait for that.
            using var wipe = token.Register(job.Progress.Dispose);
            if (job.BackendName is "") throw ToolException.Usage("--backend needs a name");
            using var backend = NeedsBackend ? job.ChooseBackend().Use() : null;
            Run(job);
            return ExitStatus.Done;
        }
        catch (OperationCanceledException)
        {
            return Fail(terminal, "Interrupted.", ExitStatus.Interrupted);
        }
        catch (ToolException error) when (error.Status == ExitStatus.WrongUsage)
        {
            return RefuseUsage(terminal, this, error.Message);
        }
        catch (OutOfMemoryException)
        {
            return Fail(terminal, "There is not enough memory for a matrix of this size.", ExitStatus.Refused);
        }
        catch (Exception error)
        {
            return Fail(terminal, ParameterName().Replace(error.Message, ""), ExitStatus.Refused);
        }
    }
}
