using System.Text.Json.Nodes;

namespace NumLinAlg;

/// <summary>Numbers as the tool's JSON holds them.</summary>
internal static class JsonValues
{
    /// <summary>JSON has no infinities, so they are the strings "Infinity" and "-Infinity".</summary>
    public static JsonNode Number(double x) => double.IsFinite(x)
        ? JsonValue.Create(x + 0.0)
        : JsonValue.Create(x.ToString());

    public static JsonArray Pair(Complex z) => new(Number(z.Real), Number(z.Imaginary));

    /// <summary>
    /// An array of rows. A complex entry is [re, im], and an exact one a string, which keeps its digits.
    /// </summary>
    public static JsonArray Rows<T>(Matrix<T> a) where T : INumberBase<T> =>
        new([.. a.ToRowArrays().Select(row => new JsonArray([.. row.Select(Entry)]))]);

    private static JsonNode Entry<T>(T x) where T : INumberBase<T> => x switch
    {
        double real => Number(real),
        Complex z => Pair(z),
        _ => JsonValue.Create(x.ToString(null, null)),
    };
}
