using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace NumLinAlg;

/// <summary>The numlinalg command: parses the arguments and runs a subcommand.</summary>
internal static class Tool
{
    private static readonly string[] Examples =
    [
        "analyze stiffness.mtx",
        "solve stiffness.mtx load.csv --output displacement.csv",
        "eigen stiffness.mtx --plot spectrum.svg",
        "fit houses.csv --response price",
        "convert table.csv table.npy",
        "gallery hilbert 12 | numlinalg analyze -",
    ];

    public static int Run(string[] args, Terminal terminal, CancellationToken token = default)
    {
        var help = new HelpOption { Description = "Show help and examples." };
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        var root = new Command("numlinalg", "Analyze, solve and convert matrices, and see how far to trust the answer.")
        {
            new AnalyzeCommand(terminal),
            new SolveCommand(terminal),
            new InverseCommand(terminal),
            new EigenCommand(terminal),
            new SvdCommand(terminal),
            new FitCommand(terminal),
            new ConvertCommand(terminal),
            new GalleryCommand(terminal),
            new DoctorCommand(terminal),
            help,
            new VersionOption { Description = "Show the version." },
        };
        var common = new CommonOptions(root);
        foreach (var command in root.Subcommands.Cast<ToolCommand>()) command.Bind(common, token);

        // A file's name may start with @, so response files are off.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
            return ToolCommand.RefuseUsage(terminal, parsed.CommandResult.Command, UsageProblem.Describe(parsed));

        var output = args.Length == 0 ? terminal.Error : terminal.Text;
        int status = parsed.Invoke(new() { Output = output, Error = terminal.Error });
        return args.Length == 0 ? ExitStatus.WrongUsage : status;
    }

    private sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int status = standard.Invoke(parseResult);
            var output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            foreach (string example in (parseResult.CommandResult.Command as ToolCommand)?.Examples ?? Examples)
                output.WriteLine($"  numlinalg {example}");
            return status;
        }
    }
}
