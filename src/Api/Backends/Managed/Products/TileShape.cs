namespace NumLinAlg;

/// <summary>The part of a product that one micro-kernel call keeps in registers.</summary>
internal static unsafe class TileShape<T>
{
    /// <summary>Elements in one register.</summary>
    public static int Lanes
    {
        [MethodImpl(Jit.Inline)]
        get => Simd.Bits == 0 ? 1 : Simd.Bits / 8 / sizeof(T);
    }

    /// <summary>
    /// Registers down a column. Complex arithmetic needs spare ones; the scalar path needs an even height.
    /// </summary>
    public static int Packs
    {
        [MethodImpl(Jit.Inline)]
        get => Scalar.IsComplex<T>() || Simd.Bits == 0 ? 2 : 3;
    }

    public static int Rows
    {
        [MethodImpl(Jit.Inline)]
        get => Packs * Lanes;
    }

    public static int Columns
    {
        [MethodImpl(Jit.Inline)]
        get => Simd.HasManyRegisters && !Scalar.IsComplex<T>() ? 8 : 4;
    }
}
