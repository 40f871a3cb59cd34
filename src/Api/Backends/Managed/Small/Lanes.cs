namespace NumLinAlg;

/// <summary>
/// Arithmetic on interleaved matrices, where each lane of a vector belongs to a matrix of its own (Kim and others
/// 2017). A mask has all bits set in the lanes for which something holds.
/// </summary>
/// <remarks>
/// Lanes are doubles for float items too. The kernels take only ordinary items and leave the rest to the methods for
/// one matrix. They never mix lanes, and a step that only some lanes need leaves the others exactly as they are, so no
/// item's result depends on its neighbours.
/// </remarks>
internal static unsafe class Lanes
{
    public static int Count
    {
        [MethodImpl(Jit.Inline)]
        get => Vector<double>.Count;
    }

    /// <summary>The first address at a whole vector in a block that has one vector to spare.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<double>* Aligned(Vector<double>* block) =>
        (Vector<double>*)(((nint)block + sizeof(Vector<double>) - 1) & -sizeof(Vector<double>));

    /// <summary>The lanes in which every entry is zero or of moderate size, and so finite.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<long> AreModerate(Vector<double>* entries, nint length)
    {
        var moderate = Vector<long>.AllBitsSet;
        for (nint i = 0; i < length; i++) moderate &= IsZero(entries[i]) | IsModerate(entries[i]);
        return moderate;
    }

    /// <summary>The lanes in which aᵢⱼ and aⱼᵢ differ by at most tolerance·√|aᵢᵢ·aⱼⱼ|, for moderate entries.</summary>
    [MethodImpl(Jit.Optimize)]
    public static Vector<long> AreSymmetric(Vector<double>* a, nint order, double tolerance)
    {
        var symmetric = Vector<long>.AllBitsSet;
        for (nint j = 0; j < order; j++)
        {
            var allowance = Vector.Abs(a[j + j * order]) * (tolerance * tolerance);
            for (nint i = j + 1; i < order; i++)
            {
                var gap = a[i + j * order] - a[j + i * order];
                symmetric &= Vector.LessThanOrEqual(gap * gap, allowance * Vector.Abs(a[i + i * order]));
            }
        }

        return symmetric;
    }

    /// <summary>
    /// Makes the matrices symmetric from the half that is named, or else from the lower one. Returns the lanes that are
    /// moderate and, if no half is named, were symmetric to the tolerance.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static Vector<long> Symmetrize(Vector<double>* a, nint order, Triangle? triangle, double tolerance)
    {
        if (triangle is { } given)
        {
            Mirror(a, order, given);
            return AreModerate(a, order * order);
        }

        var valid = AreModerate(a, order * order) & AreSymmetric(a, order, tolerance);
        Mirror(a, order, Triangle.Lower);
        return valid;
    }

    [MethodImpl(Jit.Inline)]
    public static Vector<long> HaveZeroDiagonal(Vector<double>* a, nint order)
    {
        var zero = Vector<long>.AllBitsSet;
        for (nint i = 0; i < order; i++) zero &= IsZero(a[i + i * order]);
        return zero;
    }

    [MethodImpl(Jit.Inline)]
    public static void SetIdentity(Vector<double>* a, nint order)
    {
        for (nint i = 0; i < order * order; i++) a[i] = Vector<double>.Zero;
        for (nint i = 0; i < order; i++) a[i + i * order] = Vector<double>.One;
    }

    /// <summary>Exchanges two runs of entries in the lanes of a mask.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Swap(Vector<long> mask, Vector<double>* x, Vector<double>* y, nint length)
    {
        for (nint i = 0; i < length; i++)
            (x[i], y[i]) = (Vector.ConditionalSelect(mask, y[i], x[i]), Vector.ConditionalSelect(mask, x[i], y[i]));
    }

    /// <summary>y ← y − factor·x.</summary>
    [MethodImpl(Jit.Inline)]
    public static void SubtractScaled(Vector<double> factor, Vector<double>* x, Vector<double>* y, nint length)
    {
        var negated = -factor;
        for (nint i = 0; i < length; i++) y[i] = Vector.MultiplyAddEstimate(negated, x[i], y[i]);
    }

    /// <summary>The largest power of two that is no more than |x|, or 0 for 0.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<double> PowerOfTwoBelow(Vector<double> x) =>
        x & Vector.AsVectorDouble(new Vector<long>(FastPathLimits.ExponentBits));

    [MethodImpl(Jit.Inline)]
    public static Vector<long> IsZero(Vector<double> x) => Vector.Equals(x, Vector<double>.Zero);

    [MethodImpl(Jit.Inline)]
    public static Vector<long> IsWithin(Vector<double> x, double least, double most) =>
        Vector.GreaterThanOrEqual(x, new Vector<double>(least)) & Vector.LessThanOrEqual(x, new Vector<double>(most));

    [MethodImpl(Jit.Inline)]
    public static bool Any(Vector<long> mask) => mask != Vector<long>.Zero;

    [MethodImpl(Jit.Inline)]
    private static Vector<long> IsModerate(Vector<double> x) =>
        IsWithin(Vector.Abs(x), 1 / FastPathLimits.MostModerate<double>(), FastPathLimits.MostModerate<double>());

    [MethodImpl(Jit.Inline)]
    private static void Mirror(Vector<double>* a, nint order, Triangle given)
    {
        for (nint j = 0; j < order; j++)
        {
            for (nint i = j + 1; i < order; i++)
            {
                if (given == Triangle.Lower) a[j + i * order] = a[i + j * order];
                else a[i + j * order] = a[j + i * order];
            }
        }
    }
}
