namespace NumLinAlg;

/// <summary>
/// Every block size and crossover of the managed code, a file for each family of kernels. They change the speed and
/// the order of rounding, never an error bound. Each states its unit and its reason; the values were measured.
/// </summary>
internal static partial class Tuning
{
    /// <summary>The tuned value, or the tiny one under <see cref="Switches.TinyBlocks"/>.</summary>
    [MethodImpl(Jit.Inline)]
    private static int Block(int tuned, int tiny) => Switches.TinyBlocks ? tiny : tuned;

    /// <summary>Entries. Up to here a plain loop ends before a vector kernel has set up its masks.</summary>
    public static int ShortVectorLength => Block(11, 2);

    /// <summary>Order. Up to here the test for Hermitian symmetry is a plain loop rather than a tiled pass.</summary>
    public static int ShortSymmetryCheckOrder => Block(12, 3);

    /// <summary>Order of the blocks that such a pass compares: long runs from memory, and a pair fits in L2.</summary>
    public static int SymmetryCheckBlock => Block(128, 5);
}
