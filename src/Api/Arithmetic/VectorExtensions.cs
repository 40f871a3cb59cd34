namespace NumLinAlg;

/// <summary>
/// Vector algebra on arrays and spans of numbers. Nothing here changes its input, so <c>x += y</c> makes a new array.
/// The operators need C# 14.
/// </summary>
public static partial class VectorExtensions
{
    extension<T>(ReadOnlySpan<T>) where T : INumberBase<T>
    {
        /// <summary>The sum x + y, in n operations.</summary>
        /// <exception cref="ArgumentException">The lengths differ.</exception>
        /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
        public static T[] operator +(ReadOnlySpan<T> x, ReadOnlySpan<T> y) =>
            Entrywise.Combine(BinaryOperation.Add, x, y);

        /// <summary>The difference x − y, in n operations.</summary>
        /// <exception cref="ArgumentException">The lengths differ.</exception>
        /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
        public static T[] operator -(ReadOnlySpan<T> x, ReadOnlySpan<T> y) =>
            Entrywise.Combine(BinaryOperation.Subtract, x, y);

        /// <summary>The negation −x, in O(n) operations.</summary>
        /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
        public static T[] operator -(ReadOnlySpan<T> x) => Entrywise.Transform<T, T>(x, EntrywiseKernels.Negate);

        /// <summary>The multiple α·x, in O(n) operations.</summary>
        /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
        public static T[] operator *(T factor, ReadOnlySpan<T> x) =>
            Entrywise.Combine(BinaryOperation.Multiply, x, factor);

        /// <summary>The multiple x·α, in O(n) operations.</summary>
        /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
        public static T[] operator *(ReadOnlySpan<T> x, T factor) =>
            Entrywise.Combine(BinaryOperation.Multiply, x, factor);

        /// <summary>
        /// Each entry divided by a number, as <typeparamref name="T"/> divides. It takes O(n) operations.
        /// </summary>
        /// <exception cref="DivideByZeroException">The divisor is an integer or a fraction, and is zero.</exception>
        public static T[] operator /(ReadOnlySpan<T> x, T divisor) =>
            Entrywise.Combine(BinaryOperation.Divide, x, divisor);

        /// <summary>The product xᵀ·A of a row of length m and an m×n matrix, in 2mn operations.</summary>
        /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
        public static T[] operator *(ReadOnlySpan<T> x, Matrix<T> a)
        {
            ArgumentNullException.ThrowIfNull(a);
            if (x.Length != a.Rows) Require.ThrowShapes("multiply", 1, x.Length, a.Rows, a.Columns, nameof(a));
            return a.Multiply(x, Transposition.Transpose);
        }
    }

    /// <summary>The inner product Σ conj(xᵢ)·yᵢ, added pairwise in 2n operations.</summary>
    /// <exception cref="ArgumentException">The lengths differ.</exception>
    /// <exception cref="OverflowException">A sum or product of a fixed-size integer type overflows.</exception>
    public static T Dot<T>(this ReadOnlySpan<T> x, ReadOnlySpan<T> y) where T : INumberBase<T>
    {
        Require.SameLength("take the dot product of", x.Length, y.Length, nameof(y));
        return PairwiseSum.OfProducts(x, y);
    }

    /// <summary>The p-norm (Σ |xᵢ|ᵖ)^(1/p), by default the Euclidean length, in O(n) operations.</summary>
    /// <remarks>
    /// p = ∞ gives the largest modulus. A p below 1 uses the same formula, which is then not a true norm. The result
    /// overflows or underflows only if it is out of range, and is NaN if an entry is. Integer and exact entries are
    /// first rounded to double.
    /// </remarks>
    /// <exception cref="ArgumentException">p is not above 0.</exception>
    public static double Norm<T>(this ReadOnlySpan<T> x, double p = 2) where T : INumberBase<T>
    {
        VectorNorm.RequireOrder(p);
        return VectorNorm.Of(x, p);
    }

    /// <summary>x divided by its p-norm, even if that norm is out of range, in O(n) operations.</summary>
    /// <exception cref="ArgumentException">x is zero, and so has no direction; or p is not above 0.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static T[] Normalize<T>(this ReadOnlySpan<T> x, double p = 2) where T : INumberBase<T>
    {
        Require.Floating<T>();
        VectorNorm.RequireOrder(p);
        double largest = Vectors.MaxPart(x);
        if (largest == 0 && !x.IsEmpty) throw new ArgumentException("A zero vector cannot be normalized.", nameof(x));
        var unit = x.ToArray();
        if (double.IsFinite(largest)) Vectors.ScaleB<T>(unit, -SafeRange.Moderate<T>().ExponentFor(largest));
        EntrywiseKernels.Combine<T>(BinaryOperation.Divide, unit, Scalar.FromReal<T>(VectorNorm.Of<T>(unit, p)), unit);
        return unit;
    }

    /// <summary>
    /// The m×n outer product with entries xᵢ·yⱼ, in mn operations. As in NumPy, neither vector is conjugated; for
    /// x·y*, pass <c>y.Conjugate()</c>.
    /// </summary>
    /// <exception cref="ArgumentException">The entries do not fit in one array.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static Matrix<T> Outer<T>(this ReadOnlySpan<T> x, ReadOnlySpan<T> y) where T : INumberBase<T>
    {
        var result = Matrix.Uninitialized<T>(x.Length, y.Length);
        for (int j = 0; j < y.Length; j++)
            EntrywiseKernels.Combine(BinaryOperation.Multiply, x, y[j], result.AsSpan().Column(j));
        return result;
    }

    /// <summary>The cross product x × y of two vectors of length 3, without conjugation.</summary>
    /// <exception cref="ArgumentException">A length is not 3.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static T[] Cross<T>(this ReadOnlySpan<T> x, ReadOnlySpan<T> y) where T : INumberBase<T>
    {
        if (x.Length != 3 || y.Length != 3)
            throw new ArgumentException(
                $"A cross product needs two 3×1 vectors, not {x.Length}×1 and {y.Length}×1.",
                x.Length != 3 ? nameof(x) : nameof(y));
        checked
        {
            return [x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2], x[0] * y[1] - x[1] * y[0]];
        }
    }

    /// <summary>A copy as an n×1 matrix, in O(n) operations.</summary>
    public static Matrix<T> ToColumnMatrix<T>(this ReadOnlySpan<T> x) where T : INumberBase<T> =>
        Matrix.FromColumnMajor(x.Length, 1, x);

    /// <summary>A copy as a 1×n matrix, in O(n) operations.</summary>
    public static Matrix<T> ToRowMatrix<T>(this ReadOnlySpan<T> x) where T : INumberBase<T> =>
        Matrix.FromColumnMajor(1, x.Length, x);

    /// <summary>
    /// Whether x and y have the same length and ‖x − y‖ ≤ tolerance·max(‖x‖, ‖y‖), in O(n) operations. Infinite entries
    /// must be equal, and NaN is close to nothing. Exact entries are rounded to double.
    /// </summary>
    /// <param name="x">One vector.</param>
    /// <param name="y">The other.</param>
    /// <param name="tolerance">The relative distance allowed. The default, √eps, asks for half the digits.</param>
    /// <param name="absoluteTolerance">A distance that is always allowed; needed for a comparison with zero.</param>
    /// <exception cref="ArgumentException">A tolerance is negative or NaN.</exception>
    public static bool IsApproximately<T>(
        this ReadOnlySpan<T> x, ReadOnlySpan<T> y, double? tolerance = null, double absoluteTolerance = 0)
        where T : INumberBase<T> =>
        EntryComparison.AreClose(
            ReadOnlyMatrixSpan<T>.OfColumn(x), ReadOnlyMatrixSpan<T>.OfColumn(y), tolerance, absoluteTolerance);
}
