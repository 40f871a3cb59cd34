namespace NumLinAlg;

// Operators live in the type itself, so that every .NET language sees them.
public sealed partial class Matrix<T>
{
    /// <summary>The sum A + B, in O(mn) operations.</summary>
    /// <exception cref="ArgumentException">The shapes differ.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static Matrix<T> operator +(Matrix<T> left, Matrix<T> right) =>
        Entrywise.Combine(BinaryOperation.Add, left, right);

    /// <summary>The difference A − B, in O(mn) operations.</summary>
    /// <inheritdoc cref="op_Addition" path="/exception"/>
    public static Matrix<T> operator -(Matrix<T> left, Matrix<T> right) =>
        Entrywise.Combine(BinaryOperation.Subtract, left, right);

    /// <summary>The negation −A, in O(mn) operations.</summary>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static Matrix<T> operator -(Matrix<T> a) => Entrywise.Transform<T, T>(a, EntrywiseKernels.Negate);

    /// <summary>The multiple α·A, in O(mn) operations.</summary>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static Matrix<T> operator *(T factor, Matrix<T> a) => Entrywise.Combine(BinaryOperation.Multiply, a, factor);

    /// <summary>The multiple A·α, in O(mn) operations.</summary>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static Matrix<T> operator *(Matrix<T> a, T factor) => Entrywise.Combine(BinaryOperation.Multiply, a, factor);

    /// <summary>
    /// Each entry divided by a number, as <typeparamref name="T"/> divides. It takes O(mn) operations.
    /// </summary>
    /// <exception cref="DivideByZeroException">The divisor is an integer or a fraction, and is zero.</exception>
    public static Matrix<T> operator /(Matrix<T> a, T divisor) => Entrywise.Combine(BinaryOperation.Divide, a, divisor);

    /// <summary>The product A·B of an m×k and a k×n matrix, in 2mnk operations.</summary>
    /// <exception cref="ArgumentException">The inner sizes differ.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static Matrix<T> operator *(Matrix<T> left, Matrix<T> right) => left.Multiply(right);

    /// <summary>The product A·x of an m×n matrix and a vector of length n, in 2mn operations.</summary>
    /// <inheritdoc cref="op_Multiply(Matrix{T}, Matrix{T})" path="/exception"/>
    public static T[] operator *(Matrix<T> a, ReadOnlySpan<T> x) => a.Multiply(x);
}
