namespace NumLinAlg;

/// <summary>
/// What the kernels in this folder must know of a matrix before they answer. The limits lie well inside those of the
/// general methods, to which every other matrix goes, so only those ever refuse one.
/// </summary>
internal static unsafe class FastPathLimits
{
    /// <summary>The bits of a double that hold its exponent; alone they make a power of two.</summary>
    public const long ExponentBits = 0x7FFL << 52;

    /// <summary>Rows, or columns, need no scaling if their largest entries are within this power of two.</summary>
    public const double EvenRatio = 8;

    /// <summary>
    /// Sizes from the reciprocal of this up to it are moderate: a product of four stays in the range of T. Every float
    /// is moderate as a double.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static double MostModerate<T>() => typeof(T) == typeof(float) ? 1e9 : 1e45;

    /// <summary>Whether a size is moderate, which 0, ∞ and NaN are not.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool IsModerate<T>(double size) => size >= 1 / MostModerate<T>() && size <= MostModerate<T>();

    /// <summary>The largest power of two that is no more than a moderate size.</summary>
    [MethodImpl(Jit.Inline)]
    public static double PowerOfTwoBelow(double size) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(size) & ExponentBits);

    /// <summary>
    /// Whether a matrix needs no scaling, given its largest entry and the least of those that are largest in a row or
    /// a column.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static bool AreEven(double largest, double weakest) =>
        PowerOfTwoBelow(largest) <= EvenRatio * PowerOfTwoBelow(weakest);

    /// <summary>Whether a matrix is its own factorization, so that pivoting would only blur its zeros.</summary>
    [MethodImpl(Jit.Inline)]
    public static bool IsLowerTriangular<T>(T* a, nint rowStep, nint columnStep, nint order) where T : INumberBase<T>
    {
        for (nint j = 1; j < order; j++)
        {
            for (nint i = 0; i < j; i++)
            {
                if (!T.IsZero(a[i * rowStep + j * columnStep])) return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Whether the pivots of LU, which lie <paramref name="step"/> apart, show that κ₁ is at most the limit: κ₁ ≤ n·κ₂,
    /// and κ₂ &lt; 2·(‖A‖_F/√n)ⁿ/|det A| (Guggenheimer, Edelman and Johnson 1995). <paramref name="squares"/> is at
    /// least ‖A‖_F². False if any of these is not finite.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static bool DeterminantBoundsCondition<T>(T* pivots, nint step, int order, double squares, double limit)
        where T : INumberBase<T>
    {
        double weight = order / squares, squaredRatio = 1;
        for (int k = 0; k < order; k++) squaredRatio *= Scalar.AbsSquared(pivots[k * step]) * weight;
        return squaredRatio * (limit * limit) >= 4.0 * order * order;
    }

    /// <summary>
    /// The largest κ₁ that is clear of singularity for entries of type T. Rounding errors move a matrix by about
    /// (8 + √n)·eps; the general solver looks closer within 4 times that, and this keeps twice as far away.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static double Condition<T>(int order) => 1 / (8 * (8 + Math.Sqrt(order)) * Scalar.Eps<T>());

    /// <summary>
    /// The largest κ₁ of a matrix that had to be scaled, for arithmetic in type T. Past it, the general solver looks
    /// for a better scaling.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static double ScaledCondition<T>() => 1 / Math.Sqrt(Scalar.Eps<T>());

    /// <summary>The most by which partial pivoting may let the entries grow; about √n is usual.</summary>
    [MethodImpl(Jit.Inline)]
    public static double Growth(int order) => order + 8;
}
