namespace NumLinAlg;

internal sealed class FitCommand : ToolCommand
{
    private readonly Argument<string> _file = FileArgument(
        "file", "A table with a row for each observation. CSV may be of any length; - is standard input.");

    private readonly Option<string> _response = Flags.Text(
        "--response", "The column to explain: its name, or its place among the columns of numbers, from 1.", "column");

    private readonly Option<string> _weights =
        Flags.Text("--weights", "A column of weights, such as reciprocal variances; 0 leaves a row out.", "column");

    private readonly Option<bool> _noIntercept = Flags.Switch("--no-intercept", "Fit without a constant term.");
    private readonly PlotOption _plot;
    private readonly InputOptions _input;

    public FitCommand(Terminal terminal)
        : base("fit", "Fit one column to the others by linear regression, with standard errors.", terminal)
    {
        _response.Required = true;
        Add(_file);
        Add(_response);
        Add(_weights);
        Add(_noIntercept);
        _plot = new PlotOption(this, "Draw the residuals against the fitted values, for at most 2000 rows.");
        _input = new InputOptions(this);
    }

    public override string[] Examples =>
    [
        "fit houses.csv --response price",
        "fit houses.csv --response price --columns area,age,price --plot residuals.svg",
        "fit - --response 1 --no-intercept --json < readings.csv",
    ];

    protected override void Run(Job job)
    {
        _plot.Validate(job);
        string path = job.Get(_file)!, name = TitleOf(job, _file);
        var table = _input.ReadBlocks<double, ObservedTable>(job, path, blocks =>
        {
            if (blocks.Columns == 0) throw new ToolException($"{InputOptions.NameOf(path)} has no rows to fit.");
            var columns = new FitColumns(blocks.ColumnNames, blocks.Columns, job.Get(_response)!, job.Get(_weights));
            return new ObservedTable(blocks, columns, InputOptions.NameOf(path), job.Token);
        });
        if (table.Sum.Rows == 0) throw new ToolException($"{InputOptions.NameOf(path)} has no rows to fit.");

        var fit = table.Sum.Fit(intercept: !job.Get(_noIntercept), cancellationToken: job.Token);
        _plot.Write(job, () => ResidualPlot.Draw(name, table, fit));
        var findings = new FitReport(table.Columns, fit);
        if (job.WantsJson) job.Print(findings.ToJson());
        else job.Print(findings.ToReport(name));
    }
}
