using System.Text.Json.Nodes;

namespace NumLinAlg;

internal sealed class ConvertCommand : ToolCommand
{
    private readonly Argument<string> _source = FileArgument("in", "The file to read; - is standard input.");

    private readonly Argument<string> _target =
        FileArgument(
            "out", "The file to write: .mtx, .csv, .tsv, .txt or .npy, then .gz if wanted; - is standard output.");

    private readonly Option<bool> _exact =
        Flags.Switch("--exact", "Keep long integers and fractions exact, instead of rounding them to double.");

    private readonly OutputOptions _output;
    private readonly InputOptions _input;

    public ConvertCommand(Terminal terminal)
        : base("convert", "Write a matrix in another format.", terminal)
    {
        Add(_source);
        Add(_target);
        _output = new OutputOptions(this);
        Add(_exact);
        _input = new InputOptions(this);
    }

    public override string[] Examples =>
    [
        "convert table.csv table.npy",
        "convert dense.npy sparse.mtx.gz --coordinate",
        "convert export.txt - --decimal comma --format tsv",
    ];

    protected override void Run(Job job)
    {
        string source = job.Get(_source)!;
        _output.Validate(job, job.Get(_target));
        if (job.Get(_exact))
        {
            CopyExactly(job, source);
            return;
        }

        var input = _input.ReadFloating(job, source);
        bool whole = input.Field == MatrixField.Integral;
        if (whole && input.Real!.Norm(MatrixNorm.Max) >= 1L << 53)
        {
            // Doubles may have rounded these integers, and only a file can be read again.
            if (!InputOptions.CanReadTwice(source))
                throw new ToolException($"{InputOptions.NameOf(source)} holds integers of 2^53 or more; use --exact.");
            CopyExactly(job, source);
            return;
        }

        InputOptions.Note(job, source, input.Notes);
        if (input.Real is not { } real) Write(job, input.ToComplex());
        else if (whole) Write(job, real.Convert<long>());
        else Write(job, real);
    }

    private void CopyExactly(Job job, string source)
    {
        var contents = _input.Read<Rational>(job, source);
        InputOptions.Note(job, source, contents.Notes);
        if (Entries.AreWhole(contents.Matrix)) Write(job, contents.Matrix.Convert<BigInteger>());
        else Write(job, contents.Matrix);
    }

    private void Write<T>(Job job, Matrix<T> a) where T : INumberBase<T>
    {
        _output.Write(job, job.Get(_target)!, a);
        if (job.WantsJson) job.Print(new JsonObject { ["rows"] = a.Rows, ["columns"] = a.Columns });
    }
}
