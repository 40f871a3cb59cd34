namespace NumLinAlg;

/// <summary>Refuses a result that has left the range of its element type.</summary>
internal static class Representable
{
    /// <summary>Multiplies a matrix by 2^exponent in place, and returns it if it is finite.</summary>
    /// <exception cref="OverflowException">It is not; the message calls it by the noun.</exception>
    public static Matrix<T> Scaled<T>(Matrix<T> result, int exponent, string noun) where T : INumberBase<T>
    {
        Scaling.Apply<T>(result, exponent);
        return Checked(result, noun);
    }

    /// <inheritdoc cref="Scaled" path="/exception"/>
    public static Matrix<T> Checked<T>(Matrix<T> result, string noun) where T : INumberBase<T> =>
        double.IsFinite(Norms.MaxPart<T>(result)) ? result : throw Overflow<T>(noun);

    public static OverflowException Overflow<T>(string noun) =>
        new($"The {noun} overflows: it has an entry beyond the range of {typeof(T).Name}.");
}
