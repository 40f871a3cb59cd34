namespace NumLinAlg;

internal static partial class Tuning
{
    /// <summary>Columns in a block of one-sided Jacobi: two blocks, with their part of V, stay in L2.</summary>
    public static int JacobiBlockWidth => Block(12, 2);

    /// <summary>Order. From here an ordinary SVD costs less than the Jacobi sweeps that it saves.</summary>
    public static int JacobiPreconditionedOrder => Block(32, 6);

    /// <summary>Right-hand sides. From here splitting the matrix for exact products pays in least squares.</summary>
    public static int ManyRightHandSides => Block(6, 3);

    /// <summary>Right-hand sides refined by one set of products: enough for full speed, with bounded memory.</summary>
    public static int SplitProductWidth => Block(128, 4);
}
