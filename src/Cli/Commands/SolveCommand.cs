namespace NumLinAlg;

internal sealed class SolveCommand : ToolCommand
{
    private readonly Argument<string> _matrix =
        FileArgument("A", "The matrix: square, tall or wide; - is standard input.");
    private readonly Argument<string> _rightSide = FileArgument("B", "The right-hand sides, one to a column.");
    private readonly Option<string> _path = OutputOptions.PathOption("Write the solution here; - is standard output.");
    private readonly Option<double?> _tolerance = ToleranceOption();
    private readonly OutputOptions _output;
    private readonly InputOptions _input;

    public SolveCommand(Terminal terminal)
        : base("solve", "Solve A x = B, by least squares where there is no single solution.", terminal)
    {
        Add(_matrix);
        Add(_rightSide);
        Add(_path);
        _output = new OutputOptions(this);
        Add(_tolerance);
        _input = new InputOptions(this);
    }

    public override string[] Examples =>
    [
        "solve stiffness.mtx load.csv",
        "solve design.npy observed.npy --output coefficients.npy",
        "solve a.csv - --json < b.csv",
    ];

    protected override void Run(Job job)
    {
        string left = job.Get(_matrix)!, right = job.Get(_rightSide)!;
        if (left == "-" && right == "-") throw ToolException.Usage("Only one of A and B can be standard input");
        _output.Validate(job, job.Get(_path));

        Input a = _input.ReadFinite(job, left), b = _input.ReadFinite(job, right);
        if (a.Real is not null && b.Real is not null) Solve(job, a.Real, b.Real);
        else Solve(job, a.ToComplex(), b.ToComplex());
    }

    private void Solve<T>(Job job, Matrix<T> a, Matrix<T> b) where T : INumberBase<T>
    {
        string left = InputOptions.NameOf(job.Get(_matrix)!), right = InputOptions.NameOf(job.Get(_rightSide)!);
        if (b.Rows == 1 && a.Rows != 1 && b.Columns == a.Rows)
        {
            job.Note($"{right}: Took its one row as a column.");
            b = b.Transpose();
        }

        if (b.Rows != a.Rows)
        {
            throw new ToolException(
                $"{left} is {a.Rows}×{a.Columns} and {right} is {b.Rows}×{b.Columns}, " +
                "but they must have the same number of rows.");
        }

        var solution = new Solution<T>(a, b, job.Get(_tolerance), job);
        string? path = job.Get(_path);
        if (a.Rows == a.Columns && solution.Rank < a.Rows)
            job.Note($"The matrix is singular, with rank {solution.Rank} of {a.Rows}: x is the shortest best fit.");
        if (path is not null) _output.Write(job, path, solution.X);

        if (job.WantsJson) job.Print(solution.ToJson());
        else if (path == "-") job.Note(solution.Summary());
        else job.Print(solution.ToReport(path, elide: job.Terminal.OutputIsScreen));
    }
}
