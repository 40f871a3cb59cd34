using System.Text.Json.Nodes;

namespace NumLinAlg;

/// <summary>Carries names from the input to the output. Scripts read that output, so it must be asked for.</summary>
internal sealed class LabelOption
{
    private readonly Option<bool> _labels;

    public LabelOption(Command command, string description) =>
        command.Add(_labels = Flags.Switch("--labels", description));

    /// <summary>The labels if they were asked for. Otherwise none, and a note says that they can be.</summary>
    public Labels Choose(Job job, Labels found)
    {
        if (job.Get(_labels)) return found;
        if (!found.IsEmpty) job.Note("--labels would carry the names through to the output.");
        return Labels.None;
    }

    public static JsonObject AddTo(JsonObject json, Labels labels)
    {
        if (labels.Rows.Count > 0) json["rowLabels"] = new JsonArray([.. labels.Rows.Select(text => (JsonNode)text)]);
        if (labels.Columns.Count > 0)
            json["columnNames"] = new JsonArray([.. labels.Columns.Select(text => (JsonNode)text)]);
        return json;
    }
}
