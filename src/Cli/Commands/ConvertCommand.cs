using System.Text.Json.Nodes;

namespace NumLinAlg;

internal sealed class ConvertCommand : ToolCommand
{
    private readonly Argument<string> _source = FileArgument("in", "The file to read; - is standard input.");

    private readonly Argument<string> _target =
        FileArgument(
            "out", "The file to write: .mtx, .csv, .tsv, .txt or .npy, then .gz if wanted; - is standard output.");

    private readonly Option<string> _path = OutputOptions.PathOption("The same as <out>.");

    private readonly Option<bool> _exact =
        Flags.Switch("--exact", "Keep long integers and fractions exact, instead of rounding them to double.");

    private readonly OutputOptions _output;
    private readonly LabelOption _labels;
    private readonly SparseOption _sparse;
    private readonly InputOptions _input;

    public ConvertCommand(Terminal terminal)
        : base("convert", "Write a matrix in another format.", terminal)
    {
        Add(_source);
        _target.Arity = ArgumentArity.ZeroOrOne;
        Add(_target);
        Add(_path);
        _output = new OutputOptions(this);
        _labels = new LabelOption(this, "Keep the header and the row labels, in delimited text.");
        Add(_exact);
        _sparse = new SparseOption(this);
        _input = new InputOptions(this);
    }

    public override string[] Examples =>
    [
        "convert table.csv table.npy",
        "convert dense.npy sparse.mtx.gz --coordinate",
        "convert export.txt - --decimal comma --format tsv",
        "convert book.xlsx -o loads.csv --sheet Loads --labels --output-decimal comma",
    ];

    protected override void Run(Job job)
    {
        string source = job.Get(_source)!, target = Target(job);
        _output.Validate(job, target);
        bool canList = _output.CanList(job, target);
        if (_sparse.IsGiven(job) && !canList) throw ToolException.Usage("--sparse writes only Matrix Market (.mtx)");
        if (_sparse.IsGiven(job) && job.Get(_exact)) throw ToolException.Usage("--sparse cannot be used with --exact");

        if (job.Get(_exact)) CopyExactly(job, source);
        else if (TryDense() is { } input) Copy(job, source, input);
        else CopySparse(job, _input.ReadSparse(job, source, finite: false));

        Input? TryDense() => canList ? _sparse.TryDense(job, source, ReadDense) : ReadDense();

        Input ReadDense() => _input.ReadFloating(job, source);
    }

    private static void PrintShape(Job job, int rows, int columns)
    {
        if (job.WantsJson) job.Print(new JsonObject { ["rows"] = rows, ["columns"] = columns });
    }

    private string Target(Job job) => (job.Get(_target), job.Get(_path)) switch
    {
        (null, null) => throw ToolException.Usage(UsageProblem.Missing(_target)),
        (not null, not null) => throw ToolException.Usage("Give the file to write once: as <out> or with --output"),
        var (argument, option) => argument ?? option!,
    };

    private void Copy(Job job, string source, Input input)
    {
        bool whole = input.Field == MatrixField.Integral;
        if (whole && input.Real!.Norm(MatrixNorm.Max) >= 1L << 53)
        {
            // Doubles may have rounded these integers.
            CopyExactly(job, source);
            return;
        }

        _input.Note(job, source, input.Notes);
        if (input.Real is not { } real) Write(job, input.ToComplex(), input.Labels);
        else if (whole) Write(job, real.Convert<long>(), input.Labels);
        else Write(job, real, input.Labels);
    }

    private void CopyExactly(Job job, string source)
    {
        var contents = _input.Read<Rational>(job, source);
        _input.Note(job, source, contents.Notes);
        var labels = new Labels(contents.RowLabels, contents.ColumnNames);
        if (Entries.AreWhole(contents.Matrix)) Write(job, contents.Matrix.Convert<BigInteger>(), labels);
        else Write(job, contents.Matrix, labels);
    }

    private void CopySparse(Job job, SparseFile input)
    {
        if (input.Real is { } real) Write(job, real);
        else Write(job, input.ToComplex());
    }

    private void Write<T>(Job job, Matrix<T> a, Labels labels) where T : INumberBase<T>
    {
        _output.Write(job, Target(job), a, _labels.Choose(job, labels));
        PrintShape(job, a.Rows, a.Columns);
    }

    private void Write<T>(Job job, SparseMatrix<T> a) where T : INumberBase<T>
    {
        _output.WriteSparse(job, Target(job), a);
        PrintShape(job, a.Rows, a.Columns);
    }
}
