namespace NumLinAlg;

/// <summary>
/// As many elements as fit in one vector register. A kernel is written once against this interface and instantiated
/// for the width in <see cref="Simd.Bits"/>; <c>default</c> is a pack of zeros. Products follow complex arithmetic.
/// </summary>
internal unsafe interface IPack<TSelf, T> where TSelf : struct, IPack<TSelf, T>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf Broadcast(T value);

    static abstract TSelf Load(T* source);

    static abstract void Store(T* destination, TSelf value);

    /// <summary>A mask of the first <paramref name="count"/> elements: none if negative, all if beyond Count.</summary>
    static abstract TSelf First(int count);

    /// <summary>Loads the elements of a mask and gives zeros for the rest, whose memory is not touched.</summary>
    static abstract TSelf Load(T* source, TSelf mask);

    static abstract void Store(T* destination, TSelf value, TSelf mask);

    static abstract TSelf Select(TSelf mask, TSelf inside, TSelf outside);

    /// <summary>
    /// c + a·b, fused where the processor can. For Complex it is cheapest with b fixed across a loop.
    /// </summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>
    /// sum ← sum + a·b. Written in place, it keeps the sum in one register, without the moves of an assignment.
    /// </summary>
    static abstract void AddProduct(ref TSelf sum, TSelf a, TSelf b);

    /// <summary>c − a·b.</summary>
    static abstract TSelf MultiplySubtract(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Conjugate(TSelf a);

    static abstract T Sum(TSelf a);

    /// <summary>Divides real and imaginary parts separately: the quotient, for a real type.</summary>
    static abstract TSelf DivideParts(TSelf a, TSelf b);

    static abstract TSelf AbsParts(TSelf a);

    /// <summary>The larger of each pair of nonnegative parts; NaN counts as larger than any number.</summary>
    static abstract TSelf MaxParts(TSelf a, TSelf b);

    /// <summary>The largest of the nonnegative parts, or NaN if there is one.</summary>
    static abstract double LargestPart(TSelf a);

    /// <summary>The first element with a part equal to <paramref name="part"/>, or Count or more if none.</summary>
    static abstract int IndexOfPart(TSelf a, double part);
}
