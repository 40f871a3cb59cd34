namespace NumLinAlg;

internal sealed class AnalyzeCommand : ToolCommand
{
    private readonly Argument<string> _file = MatrixArgument();
    private readonly Option<double?> _tolerance = ToleranceOption();
    private readonly PlotOption _plot;
    private readonly SparseOption _sparse;
    private readonly InputOptions _input;

    public AnalyzeCommand(Terminal terminal)
        : base("analyze", "Report a matrix's structure, rank, determinant and conditioning.", terminal)
    {
        Add(_file);
        _plot = new PlotOption(
            this, "Draw the singular values, the rank tolerance and the pivoted-QR diagonal; or a sparse pattern.");
        Add(_tolerance);
        _sparse = new SparseOption(this);
        _input = new InputOptions(this);
    }

    public override string[] Examples =>
    [
        "analyze stiffness.mtx",
        "analyze measurements.csv --tolerance 1e-6 --plot rank.svg",
        "analyze grid.mtx --sparse --plot pattern.svg",
        "analyze - --json < matrix.npy",
    ];

    protected override void Run(Job job)
    {
        if (_sparse.IsGiven(job) && job.Has(_tolerance))
            throw ToolException.Usage("--tolerance needs the singular values, which --sparse does not compute");
        _plot.Validate(job);
        string path = job.Get(_file)!, name = TitleOf(job, _file);
        if (_sparse.TryDense(job, path, () => _input.ReadFinite(job, path)) is { } input)
        {
            if (input.Real is { } real) Analyze(job, name, real);
            else Analyze(job, name, input.ToComplex());
        }
        else
        {
            var sparse = _input.ReadSparse(job, path, finite: true);
            if (sparse.Real is { } real) Analyze(job, name, real.DropZeros());
            else Analyze(job, name, sparse.ToComplex().DropZeros());
        }
    }

    private void Analyze<T>(Job job, string name, Matrix<T> a) where T : INumberBase<T>
    {
        Forecast.Analysis.Announce(job, a);
        var figures = Figures.Of(a, job.Get(_tolerance), job);
        var report = job.WantsJson ? null : AnalysisReport.Of(name, a, figures, job);
        var spectrum = figures.Spectrum;
        _plot.Write(job, () => SpectrumPlot.Draw(name, spectrum, spectrum.PivotedDiagonal(a, job.Token)));
        if (report is null) job.Print(figures.ToJson());
        else job.Print(report);
    }

    private void Analyze<T>(Job job, string name, SparseMatrix<T> a) where T : INumberBase<T>
    {
        // The pattern is worth having even if the factors then do not fit.
        _plot.Write(job, () => PatternPlot.Draw(name, a));
        var figures = new SparseFigures<T>(a, job);
        if (job.WantsJson) job.Print(figures.ToJson());
        else job.Print(figures.ToReport(name));
    }
}
