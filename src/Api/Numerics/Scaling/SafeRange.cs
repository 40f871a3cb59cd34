namespace NumLinAlg;

/// <summary>
/// The sizes, as binary exponents, at which an algorithm neither overflows nor loses digits to underflow. It answers
/// one question: by which power of two should data be divided, given its largest entry? Data inside the range are left
/// alone, so ordinary input is never touched. <see cref="Scaling"/> describes how the answer is used.
/// </summary>
/// <param name="Least">The lowest exponent that needs no scaling.</param>
/// <param name="Most">The highest exponent that needs no scaling.</param>
/// <param name="RaiseTo">The exponent to which smaller data are raised.</param>
/// <param name="LowerTo">
/// The exponent to which larger data are lowered. Raising loses nothing, but lowering can flush the small entries
/// beside a huge one to zero, so most ranges lower no further than they must.
/// </param>
internal readonly record struct SafeRange(int Least, int Most, int RaiseTo, int LowerTo)
{
    /// <summary>Brings the largest entry between 1 and 2, whatever its size.</summary>
    public static SafeRange Unit => Between(0, 0);

    /// <summary>Moves data outside two exponents to the nearer of them.</summary>
    [MethodImpl(Jit.Inline)]
    public static SafeRange Between(int least, int most) => new(least, most, least, most);

    /// <summary>
    /// Fourth powers of the largest entry stay in range, and extreme data are brought near 1. The usual choice for a
    /// result that is accurate relative to the norm.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static SafeRange Moderate<T>()
    {
        int reach = Scalar.MaxExponent<T>() / 5 - 1;
        return new(-reach, reach, RaiseTo: 0, LowerTo: 0);
    }

    /// <summary>For singular values and eigenvalues: sums of products of two entries stay in range.</summary>
    [MethodImpl(Jit.Inline)]
    public static SafeRange Spectral<T>()
    {
        int most = typeof(T) == typeof(float) ? 25 : 400;
        return new(Moderate<T>().Least, most, RaiseTo: 0, LowerTo: most);
    }

    /// <summary>
    /// For a column of LU or QR, whose entries are only added: an eighth of the range is left for growth.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static SafeRange Elimination<T>()
    {
        int most = Scalar.MaxExponent<T>() * 7 / 8;
        return new(-Scalar.MaxExponent<T>() / 3, most, RaiseTo: 0, LowerTo: most);
    }

    /// <summary>Raises anything below 1, and leaves room above for entries to grow by a factor 2^bits.</summary>
    [MethodImpl(Jit.Inline)]
    public static SafeRange WithHeadroom<T>(int bits) => Between(0, Scalar.MaxExponent<T>() - bits);

    /// <summary>
    /// The e for which 2⁻ᵉ·largest is in range, for a finite modulus; 0 if it already is, or is zero.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public int ExponentFor(double largest) => largest == 0 ? 0 : Excess(Math.ILogB(largest));

    /// <summary>Whether data with this largest modulus need no scaling.</summary>
    [MethodImpl(Jit.Inline)]
    public bool Contains(double largest) => ExponentFor(largest) == 0;

    /// <summary>As <see cref="ExponentFor"/>, for a size that is known by its exponent, as it may overflow.</summary>
    [MethodImpl(Jit.Inline)]
    public int Excess(int exponent) => exponent < Least ? exponent - RaiseTo : exponent > Most ? exponent - LowerTo : 0;
}
