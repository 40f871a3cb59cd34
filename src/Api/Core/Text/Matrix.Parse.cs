using System.Diagnostics.CodeAnalysis;

namespace NumLinAlg;

public static partial class Matrix
{
    /// <summary>
    /// The matrix written in MATLAB's form <c>[1 2; 3 4]</c>, in NumPy's or JSON's <c>[[1, 2], [3, 4]]</c>, or as lines
    /// of numbers separated by spaces, tabs, commas or semicolons. The time is proportional to the length.
    /// </summary>
    /// <remarks>
    /// The decimal separator is a point in every culture. An entry may be <c>Inf</c>, <c>NaN</c>, a fraction
    /// <c>1/3</c>, or a complex number <c>1+2i</c> or <c>1+2j</c>. A flat list is one row. A name such as <c>A =</c>
    /// before the brackets and a call of <c>array(…)</c> around them are passed over.
    /// </remarks>
    /// <exception cref="FormatException">
    /// The text is malformed or ambiguous, its rows differ in length, or <typeparamref name="T"/> cannot hold an entry.
    /// The message gives the line and the column.
    /// </exception>
    public static Matrix<T> Parse<T>(string text) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(text);
        return new MatrixParser<T>(text).Parse();
    }

    /// <summary>As <see cref="Parse"/>, but returns false rather than throwing, at the same cost.</summary>
    public static bool TryParse<T>([NotNullWhen(true)] string? text, [NotNullWhen(true)] out Matrix<T>? result)
        where T : INumberBase<T>
    {
        try
        {
            result = text is null ? null : Parse<T>(text);
        }
        catch (FormatException)
        {
            result = null;
        }

        return result is not null;
    }
}
