using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace NumLinAlg;

/// <summary>Numbers as the tool's JSON holds them.</summary>
internal static class JsonValues
{
    private const int MostPendingBytes = 1 << 16;

    private static readonly JsonTypeInfo<Action<Utf8JsonWriter>> Deferred =
        JsonMetadataServices.CreateValueInfo<Action<Utf8JsonWriter>>(
            new JsonSerializerOptions { TypeInfoResolver = JsonTypeInfoResolver.Combine() }, new DeferredConverter());

    /// <summary>JSON has no infinities, so they are the strings "Infinity" and "-Infinity".</summary>
    public static JsonNode Number(double x) => double.IsFinite(x)
        ? JsonValue.Create(x + 0.0)
        : JsonValue.Create(x.ToString());

    public static JsonArray Pair(Complex z) => new(Number(z.Real), Number(z.Imaginary));

    /// <summary>An array of entries.</summary>
    public static JsonArray Vector<T>(IEnumerable<T> x) where T : INumberBase<T> => new([.. x.Select(Entry)]);

    /// <summary>
    /// An array of rows. A complex entry is [re, im], and an exact one a string, which keeps its digits. The entries
    /// become text only as they are printed, since a node for each would take many times the matrix's memory.
    /// </summary>
    public static JsonNode Rows<T>(Matrix<T> a) where T : INumberBase<T> =>
        JsonValue.Create(writer => WriteRows(writer, a), Deferred)!;

    private static void WriteRows<T>(Utf8JsonWriter writer, Matrix<T> a) where T : INumberBase<T>
    {
        writer.WriteStartArray();
        for (int i = 0; i < a.Rows; i++)
        {
            writer.WriteStartArray();
            for (int j = 0; j < a.Columns; j++) Entry(a[i, j]).WriteTo(writer);
            writer.WriteEndArray();
            if (writer.BytesPending > MostPendingBytes) writer.Flush();
        }

        writer.WriteEndArray();
    }

    private static JsonNode Entry<T>(T x) where T : INumberBase<T> => x switch
    {
        double real => Number(real),
        Complex z => Pair(z),
        _ => JsonValue.Create(x.ToString(null, null)),
    };

    private sealed class DeferredConverter : JsonConverter<Action<Utf8JsonWriter>>
    {
        public override Action<Utf8JsonWriter> Read(
            ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            throw new NotSupportedException("The tool only writes JSON this way.");

        public override void Write(
            Utf8JsonWriter writer, Action<Utf8JsonWriter> value, JsonSerializerOptions options) =>
            value(writer);
    }
}
