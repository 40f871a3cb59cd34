using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace NumLinAlg;

/// <summary>
/// Writes and reads a matrix as an array of rows, <c>[[1,2],[3,4]]</c>, without loss. Add one to the options only to
/// change its limit, or for an element type of your own; the usual ones need no set-up.
/// </summary>
/// <remarks>
/// What JSON has no number for is a string: <c>"NaN"</c>, <c>"-Infinity"</c>, <c>"1/3"</c>. A complex entry is the pair
/// <c>[re, im]</c>, and a plain number is read as a real one. A matrix with no rows is <c>[]</c>, which is read as 0×0.
/// Rows of different lengths, too many entries, or an entry that the type cannot hold give a
/// <see cref="JsonException"/>.
/// </remarks>
/// <typeparam name="T">The element type.</typeparam>
public sealed class MatrixJsonConverter<T> : JsonConverter<Matrix<T>> where T : INumberBase<T>
{
    /// <summary>The most entries, and the most rows, that are read; by default 100 million.</summary>
    public int MaxEntries { get; init; } = 100_000_000;

    /// <summary>Reads an array of rows, in time proportional to its length.</summary>
    /// <exception cref="JsonException">The text is not such a matrix, or has too many entries.</exception>
    public override Matrix<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            throw new JsonException("A matrix is an array of rows, such as [[1,2],[3,4]].");

        // Memory grows only with what has been read, so a long first row cannot reserve a huge matrix.
        List<T> entries = [];
        int rows = 0, columns = 0;
        for (; reader.Read() && reader.TokenType != JsonTokenType.EndArray; rows++)
        {
            if (rows >= MaxEntries) throw TooLarge();
            int length = ReadRow(ref reader, rows, entries);
            if (rows == 0) columns = length;
            if (length != columns)
                throw new JsonException($"Row {rows} has {length} entries, but the first has {columns}.");
        }

        return Matrix.FromRowMajor<T>(rows, columns, CollectionsMarshal.AsSpan(entries));
    }

    /// <summary>Writes a matrix as an array of rows, in O(mn) operations.</summary>
    public override void Write(Utf8JsonWriter writer, Matrix<T> value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        var a = value.AsReadOnlySpan();
        writer.WriteStartArray();
        for (int i = 0; i < a.Rows; i++)
        {
            writer.WriteStartArray();
            for (int j = 0; j < a.Columns; j++) JsonEntry.Write(writer, a[i, j]);
            writer.WriteEndArray();
        }

        writer.WriteEndArray();
    }

    /// <summary>Appends the entries of one row, and returns their number.</summary>
    private int ReadRow(ref Utf8JsonReader reader, int row, List<T> entries)
    {
        if (reader.TokenType == JsonTokenType.Null) throw new JsonException($"Row {row} is null.");
        if (reader.TokenType != JsonTokenType.StartArray) throw new JsonException($"Row {row} is not an array.");
        int length = 0;
        for (; reader.Read() && reader.TokenType != JsonTokenType.EndArray; length++)
        {
            if (entries.Count >= MaxEntries) throw TooLarge();
            if (!JsonEntry.TryRead<T>(ref reader, out var entry))
                throw new JsonException($"Entry [{row}][{length}] is not a number that {typeof(T).Name} can hold.");
            entries.Add(entry);
        }

        return length;
    }

    private JsonException TooLarge() => new($"The matrix has more than {MaxEntries} entries or rows, the limit.");
}
