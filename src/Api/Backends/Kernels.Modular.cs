namespace NumLinAlg;

internal static partial class Kernels
{
    /// <summary>An elimination modulo primes for matrices of this shape, whose products run on the backend.</summary>
    public static ModularLu ModularLu(int rows, int columns) => new(rows, columns, static (left, right, from) =>
        Multiply(-1, left, Transposition.None, right, Transposition.None, 1, from));
}
