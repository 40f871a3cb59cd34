using System.Text.Json;
using System.Text.Json.Serialization;

namespace NumLinAlg;

[JsonConverter(typeof(MatrixJsonConverter))]
public sealed partial class Matrix<T>;

/// <summary>
/// Gives System.Text.Json the <see cref="MatrixJsonConverter{T}"/> for each of .NET's number types and for
/// <see cref="Rational"/>. It is found without set-up, by reflection and by source generation.
/// </summary>
public sealed class MatrixJsonConverter : JsonConverterFactory
{
    /// <summary>Whether the type is a <see cref="Matrix{T}"/>.</summary>
    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert is { IsGenericType: true } && typeToConvert.GetGenericTypeDefinition() == typeof(Matrix<>);

    /// <summary>The converter for a type of matrix.</summary>
    /// <exception cref="NotSupportedException">The element type needs a converter in the options.</exception>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(typeToConvert);

        // Native AOT cannot make a generic type at run time, so each is named here.
        return For<double>() ?? For<float>() ?? For<Complex>() ?? For<BigInteger>() ?? For<Rational>()
            ?? For<int>() ?? For<long>() ?? For<short>() ?? For<sbyte>() ?? For<Int128>() ?? For<nint>()
            ?? For<uint>() ?? For<ulong>() ?? For<ushort>() ?? For<byte>() ?? For<UInt128>() ?? For<nuint>()
            ?? For<decimal>() ?? For<Half>()
            ?? throw new NotSupportedException(
                $"Add a MatrixJsonConverter<T> for {typeToConvert} to the converters of the options.");

        JsonConverter? For<T>() where T : INumberBase<T> =>
            typeToConvert == typeof(Matrix<T>) ? new MatrixJsonConverter<T>() : null;
    }
}
