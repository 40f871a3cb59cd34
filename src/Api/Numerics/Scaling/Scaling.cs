using System.Diagnostics.CodeAnalysis;

namespace NumLinAlg;

/// <summary>
/// Scaling by powers of two, which is exact, to keep work inside the floating-point range. It has four parts:
/// <list type="bullet">
/// <item><see cref="SafeRange"/> chooses an exponent e from the largest entry. Data are always <i>divided</i> by
/// 2ᵉ.</item>
/// <item>This class applies exponents to a matrix and takes them back from results. <see cref="RowScaling{T}"/> does
/// so for columns whose rows have exponents too, and <see cref="ScaledSolve"/> around a linear solver.</item>
/// <item><see cref="InputScale"/> records, for a factorization, what was done to its input.</item>
/// <item><see cref="ScaledProduct{T}"/> and <c>ScaledNorm</c> are numbers that keep their exponent apart.</item>
/// </list>
/// The pass that finds the largest entry also finds NaN and ∞, so the check for those is here as well.
/// </summary>
internal static class Scaling
{
    /// <summary>
    /// The most by which unscaling may magnify the errors of a solution, relative to its norm, if one step of
    /// refinement is to make up for it.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static double SafeMagnification<T>() => 1 / Math.Sqrt(Scalar.Eps<T>());

    /// <summary>The same for an inverse, which is not refined.</summary>
    [MethodImpl(Jit.Inline)]
    public static double SafeMagnificationOfInverse<T>() => Math.Sqrt(SafeMagnification<T>());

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

    /// <summary>A checked copy 2⁻ᵉ·A that lies in <see cref="SafeRange.Moderate{T}"/>.</summary>
    public static Matrix<T> ModerateCopy<T>(ReadOnlyMatrixSpan<T> a, string name, out int exponent)
        where T : INumberBase<T>
    {
        exponent = SafeRange.Moderate<T>().ExponentFor(RequireFinite(a, name));
        var copy = Matrix.From(a);
        Vectors.ScaleB(copy.Memory.Span, -exponent);
        return copy;
    }

    /// <summary>Overwrites a finite matrix A with 2⁻ᵉ·A, which lies in the range, and returns e.</summary>
    public static int IntoRange<T>(MatrixSpan<T> a, SafeRange range) where T : INumberBase<T>
    {
        int exponent = range.ExponentFor(Norms.MaxPart<T>(a));
        Apply(a, -exponent);
        return exponent;
    }

    /// <summary>A copy of the values times 2ᵉ, which undoes the scaling of the matrix that they came from.</summary>
    public static double[] Restore(double[] values, int exponent) =>
        Array.ConvertAll(values, value => Math.ScaleB(value, exponent));

    /// <summary>
    /// The exponent of the largest of column[i]/2^rows[i], found without forming them; null if all are 0.
    /// </summary>
    public static int? TopExponent<T>(ReadOnlySpan<T> column, int[]? rows) where T : INumberBase<T>
    {
        int top = int.MinValue;
        for (int i = 0; i < column.Length; i++)
        {
            if (!T.IsZero(column[i])) top = Math.Max(top, Scalar.Exponent(column[i]) - (rows?[i] ?? 0));
        }

        return top == int.MinValue ? null : top;
    }

    /// <summary>Multiplies every entry by 2^shift.</summary>
    public static void Apply<T>(MatrixSpan<T> a, int shift) where T : INumberBase<T>
    {
        if (shift != 0) Apply(a, null, null, shift);
    }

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
