using System.Text.Json;

namespace NumLinAlg;

/// <summary>
/// A <see cref="FactorState{T}"/> as JSON. Each double is written with the digits that give back the same bits, and a
/// complex number as two in a row. The factor is its upper triangle, column by column.
/// </summary>
internal static class AccumulatorFormat
{
    private const int Version = 1;
    private const int GreatestExponent = 1023;

    /// <summary>Far above any scaled entry, and far below any whose square overflows.</summary>
    private const double GreatestEntry = 1e30;

    public static void Write<T, TWide>(Utf8JsonWriter writer, FactorState<TWide> state) where TWide : INumberBase<TWide>
    {
        writer.WriteStartObject();
        writer.WriteNumber("version", Version);
        writer.WriteString("type", TypeName<T>());
        writer.WriteNumber("columns", state.Origin.Length - 1);
        writer.WriteNumber("rows", state.Rows);
        writer.WriteNumber("weightExponent", state.WeightExponent);
        writer.WriteStartArray("exponents");
        foreach (int exponent in state.Exponents) writer.WriteNumberValue(exponent);
        writer.WriteEndArray();
        WriteNumbers(writer, "origin", state.Origin);
        var triangle = Enumerable.Range(0, state.R.Columns).SelectMany(j => state.R.Column(j)[..(j + 1)]);
        WriteNumbers(writer, "factor", triangle);
        writer.WriteEndObject();
    }

    /// <exception cref="JsonException">
    /// The JSON is not an accumulator of this type, or is of a later version.
    /// </exception>
    public static FactorState<TWide> Read<T, TWide>(JsonElement json) where TWide : INumberBase<TWide>
    {
        long version = Integer(Property(json, "version"), "version", 1, long.MaxValue);
        if (version > Version) throw Invalid($"it has version {version}, and this release reads up to {Version}");
        var type = Property(json, "type");
        if (type.ValueKind != JsonValueKind.String || !type.ValueEquals(TypeName<T>()))
            throw Invalid($"its type is {type.GetRawText()}, not \"{TypeName<T>()}\"");

        int order = 2 + (int)Integer(Property(json, "columns"), "columns", 0, int.MaxValue - 2);
        long rows = Integer(Property(json, "rows"), "rows", 0, long.MaxValue / 2);
        int weightExponent = Exponent(Property(json, "weightExponent"), "weightExponent");
        int[] exponents = [.. Items(json, "exponents", order - 1).Select(item => Exponent(item, "exponents"))];
        TWide[] origin = Numbers<TWide>(json, "origin", order - 1);
        TWide[] packed = Numbers<TWide>(json, "factor", (long)order * (order + 1) / 2);
        if (rows == 0 ? !packed.All(TWide.IsZero) : Scalar.Abs(packed[0]) < 0.5)
            throw Invalid("its factor does not agree with its number of rows");

        var r = Matrix.Create(order, order, (i, j) => i <= j ? packed[(long)j * (j + 1) / 2 + i] : TWide.Zero);
        return new(rows, exponents, weightExponent, origin, r);
    }

    private static string TypeName<T>() =>
        Scalar.IsComplex<T>() ? "complex" : typeof(T) == typeof(float) ? "float" : "double";

    private static void WriteNumbers<TWide>(Utf8JsonWriter writer, string name, IEnumerable<TWide> numbers)
        where TWide : INumberBase<TWide>
    {
        writer.WriteStartArray(name);
        foreach (var number in numbers)
        {
            writer.WriteNumberValue(Scalar.Real(number));
            if (Scalar.IsComplex<TWide>()) writer.WriteNumberValue(Scalar.Imaginary(number));
        }

        writer.WriteEndArray();
    }

    private static TWide[] Numbers<TWide>(JsonElement json, string name, long count) where TWide : INumberBase<TWide>
    {
        var parts = Items(json, name, count * Parts.PerEntry<TWide>()).Select(item =>
            item.ValueKind == JsonValueKind.Number && item.TryGetDouble(out double x) && Math.Abs(x) < GreatestEntry
                ? x
                : throw Invalid($"\"{name}\" holds {item.GetRawText()}"));
        var entries = parts.Chunk(Parts.PerEntry<TWide>());
        return [.. entries.Select(static part => Scalar.FromParts<TWide>(part[0], part[^1]))];
    }

    private static JsonElement.ArrayEnumerator Items(JsonElement json, string name, long count) =>
        Property(json, name) is { ValueKind: JsonValueKind.Array } array && array.GetArrayLength() == count
            ? array.EnumerateArray()
            : throw Invalid($"\"{name}\" must be an array of {count} numbers");

    private static int Exponent(JsonElement item, string name) =>
        (int)Integer(item, name, FactorState<double>.LeastExponent, GreatestExponent);

    private static long Integer(JsonElement item, string name, long least, long most) =>
        item.ValueKind == JsonValueKind.Number && item.TryGetInt64(out long value) && value >= least && value <= most
            ? value
            : throw Invalid($"\"{name}\" holds {item.GetRawText()}");

    private static JsonElement Property(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var value)
            ? value
            : throw Invalid($"it has no \"{name}\"");

    private static JsonException Invalid(string reason) => new($"The JSON is not a usable accumulator: {reason}.");
}
