using static NumLinAlg.Display;

namespace NumLinAlg;

internal sealed class InverseCommand : ToolCommand
{
    private readonly Argument<string> _file = MatrixArgument();
    private readonly Option<string> _path = OutputOptions.PathOption("Write the inverse here; - is standard output.");

    private readonly Option<bool> _pseudo =
        Flags.Switch("--pseudo", "Give the pseudo-inverse, which singular, tall and wide matrices have too.");

    private readonly Option<bool> _exact = Flags.Switch("--exact", "Compute with fractions, without any rounding.");
    private readonly Option<double?> _tolerance = ToleranceOption();
    private readonly OutputOptions _output;
    private readonly LabelOption _labels;
    private readonly InputOptions _input;

    public InverseCommand(Terminal terminal)
        : base("inverse", "Invert a matrix. For a system of equations, solve is faster and more accurate.", terminal)
    {
        Add(_file);
        Add(_path);
        _output = new OutputOptions(this);
        _labels = new LabelOption(this, "Name the rows after the matrix's columns, and the columns after its rows.");
        Add(_exact);
        Add(_pseudo);
        Add(_tolerance);
        _input = new InputOptions(this);
    }

    public override string[] Examples =>
    [
        "inverse covariance.csv",
        "inverse covariance.xlsx --output precision.csv --labels",
        "inverse design.npy --pseudo --json",
    ];

    protected override void Run(Job job)
    {
        if (job.Has(_tolerance) && !job.Get(_pseudo)) throw ToolException.Usage("--tolerance needs --pseudo");
        if (job.Get(_exact) && job.Get(_pseudo)) throw ToolException.Usage("--exact cannot be used with --pseudo");
        _output.Validate(job, job.Get(_path));
        string path = job.Get(_file)!;
        if (job.Get(_exact))
        {
            var contents = _input.Read<Rational>(job, path);
            _input.Note(job, path, contents.Notes);
            var findings = Begin(job, contents.Matrix);
            var inverse = Invert(job, contents.Matrix, () => contents.Matrix.Inverse(job.Token));
            findings.Report.Field("Accuracy", "exact", Tone.Good);
            Finish(job, findings, inverse, new Labels(contents.RowLabels, contents.ColumnNames));
            return;
        }

        var input = _input.ReadFinite(job, path);
        if (input.Real is { } real) Run(job, real, input.Labels);
        else Run(job, input.ToComplex(), input.Labels);
    }

    private void Run<T>(Job job, Matrix<T> a, Labels labels) where T : INumberBase<T>
    {
        bool pseudo = job.Get(_pseudo);
        (pseudo ? Forecast.Vectors : Forecast.Inverse).Announce(job, a);
        var findings = Begin(job, a);
        var inverse = pseudo
            ? a.PseudoInverse(job.Get(_tolerance), job.Token)
            : Invert(job, a, () => a.Inverse(job.Token));
        Entries.RequireInRange(inverse, "inverse");

        double condition = a.Norm(MatrixNorm.One) * inverse.Norm(MatrixNorm.One);
        findings.Json["cond1"] = JsonValues.Number(condition);
        findings.Report.Field("Condition", $"κ₁ = {Number(condition)}");
        AnalysisReport.AddDigits(findings.Report, "Accuracy", "the inverse as a whole", Math.Max(condition, 1));
        Finish(job, findings, inverse, labels);
    }

    private Findings Begin<T>(Job job, Matrix<T> a) where T : INumberBase<T>
    {
        job.Progress.Begin("Inverting");
        var findings = new Findings(job, _output);
        findings.Describe(TitleOf(job, _file), a);
        return findings;
    }

    private Matrix<T> Invert<T>(Job job, Matrix<T> a, Func<Matrix<T>> invert) where T : INumberBase<T>
    {
        const string Advice = "--pseudo gives its pseudo-inverse.";
        string name = InputOptions.NameOf(job.Get(_file)!);
        if (a.Rows != a.Columns)
            throw new ToolException($"{name} is {a.Rows}×{a.Columns}, so it has no inverse. {Advice}");
        try
        {
            return invert();
        }
        catch (SingularMatrixException)
        {
            string how = job.Get(_exact) ? "" : " to working precision";
            throw new ToolException($"{name} is singular{how}, so it has no inverse. {Advice}");
        }
    }

    private void Finish<T>(Job job, Findings findings, Matrix<T> inverse, Labels found) where T : INumberBase<T>
    {
        var labels = _labels.Choose(job, found.Transposed);
        findings.Deliver(job.Get(_pseudo) ? "Pseudo-inverse" : "Inverse", inverse, _path, labels: labels);
        if (!job.Has(_path)) findings.Json["inverse"] = JsonValues.Rows(inverse);
        LabelOption.AddTo(findings.Json, labels);
        findings.Print();
    }
}
