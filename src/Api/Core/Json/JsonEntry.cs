using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace NumLinAlg;

/// <summary>One entry of a matrix as JSON, in the forms that <see cref="MatrixJsonConverter{T}"/> describes.</summary>
internal static class JsonEntry
{
    public static void Write<T>(Utf8JsonWriter writer, T value) where T : INumberBase<T>
    {
        if (value is Complex z)
        {
            writer.WriteStartArray();
            Write(writer, z.Real);
            Write(writer, z.Imaginary);
            writer.WriteEndArray();
        }
        else if (value is double x && double.IsFinite(x))
        {
            writer.WriteNumberValue(x);
        }
        else if (value is float y && float.IsFinite(y))
        {
            writer.WriteNumberValue(y);
        }
        else
        {
            string text = value.ToString(null, CultureInfo.InvariantCulture);
            if (T.IsFinite(value) && !text.Contains('/')) writer.WriteRawValue(text);
            else writer.WriteStringValue(text);
        }
    }

    /// <summary>Reads the entry that starts at the current token, and stops on its last token.</summary>
    public static bool TryRead<T>(ref Utf8JsonReader reader, [MaybeNullWhen(false)] out T value)
        where T : INumberBase<T>
    {
        value = default;
        if (Scalar.IsComplex<T>() && reader.TokenType == JsonTokenType.StartArray)
        {
            if (!reader.Read() || !TryRead(ref reader, out double real)) return false;
            if (!reader.Read() || !TryRead(ref reader, out double imaginary)) return false;
            value = Scalar.FromParts<T>(real, imaginary);
            return reader.Read() && reader.TokenType == JsonTokenType.EndArray;
        }

        if (reader.TokenType == JsonTokenType.String) return NumberText.TryParse(reader.GetString(), out value);
        if (reader.TokenType != JsonTokenType.Number) return false;
        if (!Scalar.IsFloating<T>())
        {
            string digits = reader.HasValueSequence
                ? Encoding.UTF8.GetString(reader.ValueSequence)
                : Encoding.UTF8.GetString(reader.ValueSpan);
            return NumberText.TryParse(digits, out value);
        }

        // A float is read as a float, since rounding twice can change its last digit.
        value = Scalar.FromReal<T>(typeof(T) == typeof(float) ? reader.GetSingle() : reader.GetDouble());
        return T.IsFinite(value);
    }
}
