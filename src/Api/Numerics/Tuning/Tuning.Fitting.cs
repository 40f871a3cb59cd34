namespace NumLinAlg;

internal static partial class Tuning
{
    /// <summary>Vectors that a Krylov iteration advances together: enough for the usual repeated values.</summary>
    public const int KrylovBlock = 4;

    /// <summary>The same for a dense matrix, which takes longer to read than to multiply by so few.</summary>
    public static int DenseKrylovBlock => Block(8, 3);

    /// <summary>Vectors that a Krylov basis has room for, beyond twice the number wanted, between restarts.</summary>
    public static int KrylovSpare => Block(48, 24);

    /// <summary>Inverse iteration beats the full decomposition for up to one eigenvector in this many.</summary>
    public static int OrderPerInverseIteration => Block(8, 2);

    /// <summary>Two stages pay for their dearer inverse iteration for up to one eigenvector in this many.</summary>
    public static int OrderPerBandIteration => Block(50, 4);

    /// <summary>
    /// Rows that an accumulator factors at a time: for a few dozen columns they stay in the L2 cache.
    /// </summary>
    public static int AccumulatorRows => Block(1024, 7);

    /// <summary>Rotations beat a new QR of a triangle for up to one added row in this many of its own.</summary>
    public const int OrderPerRotatedRow = 8;
}
