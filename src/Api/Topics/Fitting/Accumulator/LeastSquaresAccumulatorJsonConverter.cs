using System.Text.Json;
using System.Text.Json.Serialization;

namespace NumLinAlg;

/// <summary>
/// Lets <see cref="JsonSerializer"/> write and read a <see cref="LeastSquaresAccumulator{T}"/>. It applies by itself,
/// and is public so that source-generated serializers can name it.
/// </summary>
public sealed class LeastSquaresAccumulatorJsonConverter : JsonConverterFactory
{
    /// <summary>Whether the type is an accumulator of double, float or Complex.</summary>
    public override bool CanConvert(Type typeToConvert) => For(typeToConvert) is not null;

    /// <summary>The converter for a type of accumulator, or null for any other type.</summary>
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        For(typeToConvert);

    private static JsonConverter? For(Type type) =>
        type == typeof(LeastSquaresAccumulator<double>) ? new Converter<double>()
        : type == typeof(LeastSquaresAccumulator<float>) ? new Converter<float>()
        : type == typeof(LeastSquaresAccumulator<Complex>) ? new Converter<Complex>()
        : null;

    private sealed class Converter<T> : JsonConverter<LeastSquaresAccumulator<T>> where T : INumberBase<T>
    {
        public override LeastSquaresAccumulator<T> Read(
            ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(JsonElement.ParseValue(ref reader));

        public override void Write(
            Utf8JsonWriter writer, LeastSquaresAccumulator<T> value, JsonSerializerOptions options) =>
            value.Write(writer);
    }
}
