using System.Text.Json;

namespace NumLinAlg;

/// <summary>Restores a <see cref="LeastSquaresAccumulator{T}"/>.</summary>
public static class LeastSquaresAccumulator
{
    /// <summary>
    /// The accumulator that <see cref="LeastSquaresAccumulator{T}.ToJson"/> wrote, bit for bit, in O(n²) operations.
    /// </summary>
    /// <exception cref="JsonException">
    /// The text is not an accumulator of this type, or is of a later version.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static LeastSquaresAccumulator<T> FromJson<T>(string json) where T : INumberBase<T> =>
        new(JsonElement.Parse(json));
}
