using System.Text.Json.Nodes;

namespace NumLinAlg;

internal sealed class GalleryCommand : ToolCommand
{
    private const int DefaultOrder = 4;

    private readonly Argument<string?> _name = new("name")
    {
        Description = "The matrix; leave it out for a list.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Argument<string[]> _size = new("size")
    {
        Description = $"The order, or the rows and the columns. [default: {DefaultOrder}]",
        Arity = new ArgumentArity(0, 2),
    };

    private readonly Option<string> _path = OutputOptions.PathOption("Write here instead of to standard output.");
    private readonly OutputOptions _output;
    private readonly GalleryCatalog _catalog = new();

    public GalleryCommand(Terminal terminal)
        : base("gallery", "List the test matrices, or write one.", terminal)
    {
        Add(_name);
        Add(_size);
        Add(_path);
        _output = new OutputOptions(this);
        foreach (var option in _catalog.Options) Add(option);
    }

    public override string[] Examples =>
    [
        "gallery",
        "gallery hilbert 6 --exact",
        "gallery condition 200 100 --condition 1e12 --seed 7 --output hard.npy",
        "gallery kahan 90 | numlinalg analyze - --plot kahan.svg",
    ];

    protected override void Run(Job job)
    {
        if (job.Get(_name) is not { } name)
        {
            if (Options.FirstOrDefault(job.Has) is { } stray)
                throw ToolException.Usage($"{stray.Name} needs the name of a matrix");
            List(job);
            return;
        }

        var entry = Array.Find(_catalog.Entries, e => e.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ??
            throw NoSuchMatrix(name);
        if (_catalog.Options.Except(entry.Options).FirstOrDefault(job.Has) is { } foreign)
            throw ToolException.Usage($"{foreign.Name} does not apply to {entry.Name}");
        var (rows, columns) = Size(job, entry);
        string? path = job.Get(_path) ?? (job.WantsJson ? null : "-");
        _output.Validate(job, path);

        job.Progress.Begin($"Making {entry.Name}");
        switch (entry.Make(job, rows, columns))
        {
            case Matrix<double> real: Write(job, path, real); break;
            case Matrix<Complex> complex: Write(job, path, complex); break;
            case Matrix<Rational> whole when Entries.AreWhole(whole):
                Write(job, path, whole.Convert<BigInteger>());
                break;
            case Matrix<Rational> fractions: Write(job, path, fractions); break;
        }
    }

    private ToolException NoSuchMatrix(string name)
    {
        string nearest = UsageProblem.Suggest(name, _catalog.Entries.Select(entry => entry.Name));
        return ToolException.Usage(
            $"The gallery has no matrix '{name}'{(nearest == "" ? "; numlinalg gallery lists them" : nearest)}");
    }

    private (int Rows, int Columns) Size(Job job, GalleryEntry entry)
    {
        int[] sides = [.. (job.Get(_size) ?? []).Select(text => int.TryParse(text, out int side) && side >= 0
            ? side
            : throw ToolException.Usage($"A size is a whole number from 0 to {int.MaxValue}, not '{text}'"))];
        var (rows, columns) = sides.Length == 0 ? (DefaultOrder, DefaultOrder) : (sides[0], sides[^1]);
        if (entry.Sides == 0 && (rows, columns) != (4, 4)) throw ToolException.Usage($"{entry.Name} is always 4×4");
        if (entry.Sides == 1 && rows != columns) throw ToolException.Usage($"{entry.Name} is always square");
        return (rows, columns);
    }

    private void Write<T>(Job job, string? path, Matrix<T> a) where T : INumberBase<T>
    {
        if (path is not null) _output.Write(job, path, a);
        if (!job.WantsJson) return;
        var json = new JsonObject { ["rows"] = a.Rows, ["columns"] = a.Columns };
        if (path is null) json["entries"] = JsonValues.Rows(a);
        job.Print(json);
    }

    private void List(Job job)
    {
        if (job.WantsJson)
        {
            var matrices =
                _catalog.Entries.Select(e => new JsonObject { ["name"] = e.Name, ["description"] = e.Description });
            job.Print(new JsonObject { ["matrices"] = new JsonArray([.. matrices]) });
            return;
        }

        var report = new Report();
        foreach (var entry in _catalog.Entries)
            report.Field(entry.Name + (entry.Sides switch { 0 => "", 1 => " N", _ => " M N" }), entry.Description);
        job.Print(report);
    }
}
