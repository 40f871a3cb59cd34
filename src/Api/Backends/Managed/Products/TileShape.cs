namespace NumLinAlg;

/// <summary>
/// The part of C that one call of the micro-kernel keeps in registers. With 16 registers it is 3 by 4 of them, which
/// leaves three for a column of A and one for an entry of B; with 32 it is 3 by 8.
/// </summary>
internal static unsafe class TileShape<T>
{
    /// <summary>The widest tile on any processor. Work that is cut at its multiples has no narrow tiles.</summary>
    public const int MostColumns = 8;

    /// <summary>The bytes in the tallest tile's column: three registers of 512 bits.</summary>
    public const int MostBytesPerColumn = 3 * 64;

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
