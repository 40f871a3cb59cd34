using System.Diagnostics.CodeAnalysis;

namespace NumLinAlg;

/// <summary>Refuses NaN and ∞, and scales by powers of two, which is exact, to keep work inside the range.</summary>
internal static class Scaling
{
    /// <summary>The largest |re| or |im| of a matrix, which must be finite throughout.</summary>
    public static double RequireFinite<T>(ReadOnlyMatrixSpan<T> a, string name) where T : INumberBase<T>
    {
        double largest = Norms.MaxPart(a);
        if (!double.IsFinite(largest)) ThrowNotFinite(a, name);
        return largest;
    }

    /// <summary>The largest |re| or |im| of a vector, which must be finite throughout.</summary>
    public static double RequireFinite<T>(ReadOnlySpan<T> x, string name) where T : INumberBase<T>
    {
        double largest = Vectors.MaxPart(x);
        for (int i = 0; !double.IsFinite(largest); i++)
        {
            if (!T.IsFinite(x[i])) throw NotFinite($"{i}", x[i], name);
        }

        return largest;
    }

    /// <summary>
    /// A checked copy 2⁻ᵉ·A in which squares of the larger entries neither overflow nor underflow. e is 0 unless the
    /// entries are extreme.
    /// </summary>
    public static Matrix<T> ModerateCopy<T>(ReadOnlyMatrixSpan<T> a, string name, out int exponent)
        where T : INumberBase<T>
    {
        exponent = ModeratingExponent<T>(RequireFinite(a, name));
        var copy = Matrix.From(a);
        Vectors.ScaleB(copy.Memory.Span, -exponent);
        return copy;
    }

    /// <summary>The exponent of a largest entry, or 0 if that is 0 or its fourth power is in range.</summary>
    public static int ModeratingExponent<T>(double largest) =>
        largest == 0 || Math.Abs(Math.ILogB(largest)) < Scalar.MaxExponent<T>() / 5 ? 0 : Math.ILogB(largest);

    /// <summary>
    /// Multiplies entry (i, j) by 2 to the power shift + rows[i] + columns[j]; null stands for zeros.
    /// </summary>
    public static void Apply<T>(MatrixSpan<T> a, int[]? rows, int[]? columns, int shift = 0) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns && a.Rows > 0; j++)
        {
            Cancellation.Poll(j);
            var column = a.Column(j);
            int exponent = shift + (columns?[j] ?? 0);
            if (rows is null) Vectors.ScaleB(column, exponent);
            else for (int i = 0; i < column.Length; i++) column[i] = Scalar.ScaleB(column[i], exponent + rows[i]);
        }
    }

    [return: NotNullIfNotNull(nameof(exponents))]
    public static int[]? Negated(int[]? exponents) => exponents?.Select(static e => -e).ToArray();

    [DoesNotReturn]
    public static void ThrowNotFinite<T>(ReadOnlyMatrixSpan<T> a, string name) where T : INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
        {
            for (int i = 0; i < a.Rows; i++)
            {
                if (!T.IsFinite(a[i, j])) throw NotFinite($"{i}, {j}", a[i, j], name);
            }
        }

        throw new InvalidOperationException("The matrix was changed while it was being read.");
    }

    public static ArgumentException NotFinite<T>(string position, T value, string name) =>
        new(FormattableString.Invariant($"Entry [{position}] is {value}; every entry must be finite."), name);
}
