using static NumLinAlg.Display;

namespace NumLinAlg;

internal sealed class SvdCommand : ToolCommand
{
    private readonly Argument<string> _file = MatrixArgument();

    private readonly Option<string> _path =
        OutputOptions.PathOption("Write the singular values here; - is standard output.");

    private readonly Option<bool> _vectors =
        Flags.Switch("--vectors", "Show U and V too, where A = U diag(values) V*.");
    private readonly Option<string> _leftPath =
        Flags.Text("--output-u", "Write the left singular vectors here.", "file");
    private readonly Option<string> _rightPath =
        Flags.Text("--output-v", "Write the right singular vectors here.", "file");
    private readonly Option<double?> _tolerance = ToleranceOption();
    private readonly OutputOptions _output;
    private readonly PlotOption _plot;
    private readonly InputOptions _input;

    public SvdCommand(Terminal terminal)
        : base("svd", "Give the singular values of a matrix, and its singular vectors if asked.", terminal)
    {
        Add(_file);
        Add(_path);
        Add(_vectors);
        Add(_leftPath);
        Add(_rightPath);
        _output = new OutputOptions(this);
        _plot = new PlotOption(this, "Draw the singular values and the rank tolerance.");
        Add(_tolerance);
        _input = new InputOptions(this);
    }

    public override string[] Examples =>
    [
        "svd measurements.csv --plot values.svg",
        "svd image.npy --output s.npy --output-u u.npy --output-v v.npy",
        "svd - --vectors --json < a.csv",
    ];

    protected override void Run(Job job)
    {
        _output.ValidateAll(job, job.Get(_path), job.Get(_leftPath), job.Get(_rightPath));
        _plot.Validate(job);
        var input = _input.ReadFinite(job, job.Get(_file)!);
        if (input.Real is { } real) Run(job, real);
        else Run(job, input.ToComplex());
    }

    private void Run<T>(Job job, Matrix<T> a) where T : INumberBase<T>
    {
        bool shown = job.Get(_vectors), withVectors = shown || job.Has(_leftPath) || job.Has(_rightPath);
        (withVectors ? Forecast.Vectors : Forecast.Values).Announce(job, a);
        job.Progress.Begin("Computing the singular values");
        var svd = withVectors ? a.Svd(cancellationToken: job.Token) : null;
        double[] values = svd?.Values ?? a.SingularValues(job.Token);
        var column = Matrix.Wrap<double>(values, values.Length, 1);
        Entries.RequireInRange(column, "largest singular value");
        var spectrum = Spectrum.Of(values, a.Rows, a.Columns, job.Get(_tolerance));

        var findings = new Findings(job, _output);
        findings.Describe(TitleOf(job, _file), a);
        AnalysisReport.AddRank(findings.Report, spectrum);
        string scope = spectrum.IsFullRank ? "" : " at that rank";
        findings.Report.Field("Condition", $"κ₂ = {Number(spectrum.RankCondition)}{scope}");
        (findings.Json["rank"], findings.Json["values"]) = (spectrum.Rank, JsonValues.Vector(values));
        findings.Deliver("Singular values", column, _path);
        if (svd is not null)
        {
            findings.Deliver("U", svd.U, _leftPath, shown);
            findings.Deliver("V", svd.V, _rightPath, shown);
            if (shown) (findings.Json["u"], findings.Json["v"]) = (JsonValues.Rows(svd.U), JsonValues.Rows(svd.V));
        }

        _plot.Write(job, () => SpectrumPlot.Draw(TitleOf(job, _file), spectrum, diagonal: []));
        findings.Print();
    }
}
