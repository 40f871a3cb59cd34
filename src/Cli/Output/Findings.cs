using System.Text.Json.Nodes;

namespace NumLinAlg;

/// <summary>
/// The results of a command as a report and as JSON. Each matrix among them goes to its file if one is named, and is
/// otherwise shown.
/// </summary>
internal sealed class Findings(Job job, OutputOptions output)
{
    private readonly List<Action> _tables = [];
    private bool _standardOutputIsTaken;

    public Report Report { get; } = new();

    public JsonObject Json { get; } = [];

    /// <summary>Begins both forms with the input's name and shape.</summary>
    public void Describe<T>(string name, Matrix<T> a) where T : INumberBase<T>
    {
        Report.Line($"{name}: {a.Rows} × {a.Columns}, {(a is Matrix<Complex> ? "complex" : "real")}", Tone.Heading);
        (Json["rows"], Json["columns"]) = (a.Rows, a.Columns);
    }

    /// <summary>
    /// Writes a matrix where a flag says, or else puts it at the end of the report if it is to be shown.
    /// </summary>
    public void Deliver<T>(
        string heading, Matrix<T> a, Option<string> destination, bool shown = true, Labels? labels = null)
        where T : INumberBase<T>
    {
        if (job.Get(destination) is { } path)
        {
            output.Write(job, path, a, labels);
            _standardOutputIsTaken |= path == "-";
            Report.Field(heading, $"written to {path}");
        }
        else if (shown)
        {
            _tables.Add(
                () => EntryTable.Add(Report, heading, a, labels ?? Labels.None, job.Terminal, destination.Name));
        }
    }

    public void Print()
    {
        if (job.WantsJson)
        {
            job.Print(Json);
        }
        else if (!_standardOutputIsTaken)
        {
            foreach (var addTable in _tables) addTable();
            job.Print(Report);
        }
    }
}
