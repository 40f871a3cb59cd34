namespace NumLinAlg;

/// <summary>The options that every command takes, before or after its name.</summary>
internal sealed class CommonOptions
{
    public CommonOptions(Command root)
    {
        root.Add(Json);
        root.Add(Backend);
        root.Add(Quiet);
    }

    public Option<bool> Json { get; } = new("--json")
    {
        Description = "Print one JSON object and nothing else.",
        Arity = ArgumentArity.Zero,
        Recursive = true,
    };

    public Option<string> Backend { get; } = new("--backend")
    {
        Description = "auto, managed, openblas, mkl or the path of a LAPACK library. Overrides NUMLINALG_BACKEND.",
        HelpName = "name",
        Recursive = true,
    };

    public Option<bool> Quiet { get; } = new("--quiet", "-q")
    {
        Description = "Show no notes and no progress.",
        Arity = ArgumentArity.Zero,
        Recursive = true,
    };
}
