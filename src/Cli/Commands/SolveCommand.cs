namespace NumLinAlg;

internal sealed class SolveCommand : ToolCommand
{
    private readonly Argument<string> _matrix =
        FileArgument("A", "The matrix: square, tall or wide; - is standard input.");

    private readonly Argument<string> _rightSide = FileArgument(
        "B", "The right-hand sides, one to a column. For one file alone, start a reader option with --a- or --b-.");

    private readonly Option<string> _path = OutputOptions.PathOption("Write the solution here; - is standard output.");
    private readonly Option<double?> _tolerance = ToleranceOption();

    private readonly Option<bool> _verify = new("--verify")
    {
        Description = "Prove an interval around each unknown of a square system, or fail.",
    };

    private readonly OutputOptions _output;
    private readonly LabelOption _labels;
    private readonly SparseOption _sparse;
    private readonly InputOptions _leftInput, _rightInput;

    public SolveCommand(Terminal terminal)
        : base("solve", "Solve A x = B, by least squares where there is no single solution.", terminal)
    {
        Add(_matrix);
        Add(_rightSide);
        Add(_path);
        _output = new OutputOptions(this);
        _labels = new LabelOption(this, "Name the unknowns after A's columns, and the solutions after B's.");
        Add(_tolerance);
        Add(_verify);
        _sparse = new SparseOption(this);
        var input = new InputOptions(this);
        (_leftInput, _rightInput) = (input.ForFile(this, 'a'), input.ForFile(this, 'b'));
    }

    public override string[] Examples =>
    [
        "solve stiffness.mtx load.csv",
        "solve design.npy observed.npy --output coefficients.npy",
        "solve a.csv - --json < b.csv",
        "solve a.mtx b.mtx --verify",
        "solve model.mat model.mat --a-name K --b-name f",
        "solve system.xlsx system.xlsx --a-columns 1-3 --b-columns load --labels",
    ];

    protected override void Run(Job job)
    {
        string left = job.Get(_matrix)!, right = job.Get(_rightSide)!;
        if (left == "-" && right == "-") throw ToolException.Usage("Only one of A and B can be standard input");
        if (_sparse.IsGiven(job) && job.Has(_tolerance))
            throw ToolException.Usage("--tolerance needs the singular values, which --sparse does not compute");
        if (job.Get(_verify) && (_sparse.IsGiven(job) || job.Has(_tolerance)))
            throw ToolException.Usage("--verify proves a dense solution, so it takes neither --sparse nor --tolerance");
        _output.Validate(job, job.Get(_path));

        if (_sparse.TryDense(job, left, () => _leftInput.ReadFinite(job, left)) is { } a)
        {
            var b = _rightInput.ReadFinite(job, right, a.LocalDecimalSeparator);
            if (a.Real is not null && b.Real is not null) Solve(job, a.Real, a.Labels, b.Real, b.Labels);
            else Solve(job, a.ToComplex(), a.Labels, b.ToComplex(), b.Labels);
        }
        else
        {
            if (job.Get(_verify)) throw new ToolException("--verify needs a matrix that is small enough to be dense.");
            if (job.Has(_tolerance)) job.Note("--tolerance has no effect on a sparse matrix.");
            var s = _leftInput.ReadSparse(job, left, finite: true);
            var b = _rightInput.ReadFinite(job, right);
            if (s.Real is not null && b.Real is not null) SolveSparse(job, s.Real, b.Real, b.Labels);
            else SolveSparse(job, s.ToComplex(), b.ToComplex(), b.Labels);
        }
    }

    private void Solve<T>(Job job, Matrix<T> a, Labels aLabels, Matrix<T> b, Labels bLabels) where T : INumberBase<T>
    {
        (b, bLabels) = AsColumns(job, a.Rows, a.Columns, b, bLabels);
        if (aLabels.Rows.Count > 0 && !aLabels.Rows.SequenceEqual(bLabels.Rows) &&
            aLabels.Rows.Order().SequenceEqual(bLabels.Rows.Order()))
        {
            job.Note("A and B have the same row labels in another order. The rows were matched by position.");
        }

        (a.Rows == a.Columns ? Forecast.Solve : Forecast.Solve with { Flops = Forecast.Values.Flops }).Announce(job, a);
        ISolution<T> solution = job.Get(_verify)
            ? new ProvedSolution<T>(a, b, job)
            : new Solution<T>(a, b, job.Get(_tolerance), job);
        Show(job, solution, new Labels(aLabels.Columns, bLabels.Columns));
    }

    private void SolveSparse<T>(Job job, SparseMatrix<T> a, Matrix<T> b, Labels bLabels) where T : INumberBase<T>
    {
        (b, bLabels) = AsColumns(job, a.Rows, a.Columns, b, bLabels);
        Show(job, new SparseSolution<T>(a, b, job), new Labels([], bLabels.Columns));
    }

    /// <summary>The right-hand sides with a row for each of the matrix's.</summary>
    private (Matrix<T>, Labels) AsColumns<T>(Job job, int rows, int columns, Matrix<T> b, Labels labels)
        where T : INumberBase<T>
    {
        string left = InputOptions.NameOf(job.Get(_matrix)!), right = InputOptions.NameOf(job.Get(_rightSide)!);
        if (b.Rows == rows) return (b, labels);
        if (b.Rows != 1 || b.Columns != rows)
        {
            throw new ToolException(
                $"{left} is {rows}×{columns} and {right} is {b.Rows}×{b.Columns}, " +
                "but they must have the same number of rows.");
        }

        job.Note($"{right}: Took its one row as a column.");
        return (b.Transpose(), labels.Transposed);
    }

    private void Show<T>(Job job, ISolution<T> solution, Labels found) where T : INumberBase<T>
    {
        var labels = _labels.Choose(job, found);
        string? path = job.Get(_path);
        if (path is not null) _output.Write(job, path, solution.X, labels);

        if (job.WantsJson)
        {
            job.Print(LabelOption.AddTo(solution.ToJson(), labels));
        }
        else if (path == "-")
        {
            job.Note(solution.Summary());
        }
        else
        {
            var report = solution.ToReport();
            if (path is not null) report.Field("Solution", $"written to {path}");
            else EntryTable.Add(report, "x", solution.X, labels, job.Terminal);
            job.Print(report);
        }
    }
}
