namespace NumLinAlg;

internal sealed class AnalyzeCommand : ToolCommand
{
    private readonly Argument<string> _file =
        FileArgument("file", "A Matrix Market, CSV or .npy file, gzipped or not; - is standard input.");

    private readonly Option<string> _plot = new("--plot")
    {
        Description = "Draw the singular values, the rank tolerance and the pivoted-QR diagonal.",
        HelpName = "file.svg",
    };

    private readonly Option<double?> _tolerance = ToleranceOption();
    private readonly InputOptions _input;

    public AnalyzeCommand(Terminal terminal)
        : base("analyze", "Report a matrix's structure, rank, determinant and conditioning.", terminal)
    {
        Add(_file);
        Add(_plot);
        Add(_tolerance);
        _input = new InputOptions(this);
    }

    public override string[] Examples =>
    [
        "analyze stiffness.mtx",
        "analyze measurements.csv --tolerance 1e-6 --plot rank.svg",
        "analyze - --json < matrix.npy",
    ];

    protected override void Run(Job job)
    {
        if (job.Get(_plot) is { } plot)
        {
            if (!plot.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
                throw ToolException.Usage($"--plot writes SVG, so the name must end in .svg, unlike '{plot}'");
            OutputOptions.RequireDestination(plot);
        }

        var input = _input.ReadFinite(job, job.Get(_file)!);
        if (input.Real is { } real) Analyze(job, real);
        else Analyze(job, input.ToComplex());
    }

    private void Analyze<T>(Job job, Matrix<T> a) where T : INumberBase<T>
    {
        string name = Path.GetFileName(InputOptions.NameOf(job.Get(_file)!));
        var figures = Figures.Of(a, job.Get(_tolerance), job);
        var report = job.WantsJson ? null : AnalysisReport.Of(name, a, figures, job);
        if (job.Get(_plot) is { } plot)
        {
            job.Progress.Begin("Computing the pivoted QR factorization");
            byte[] svg = SpectrumPlot.Draw(name, figures.Spectrum, figures.Spectrum.PivotedDiagonal(a, job.Token));
            ToolException.OnFile("write", plot, () =>
            {
                AtomicFile.Write(plot, stream => stream.Write(svg));
                return true;
            });
        }

        if (report is null) job.Print(figures.ToJson());
        else job.Print(report);
    }
}
