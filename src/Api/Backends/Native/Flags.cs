namespace NumLinAlg;

/// <summary>The letters by which BLAS and LAPACK take options.</summary>
internal static class Flags
{
    public static char Of<T>(Transposition form) => form switch
    {
        Transposition.None => 'N',
        Transposition.ConjugateTranspose when Scalar.IsComplex<T>() => 'C',
        _ => 'T',
    };

    public static char Of(Triangle triangle) => triangle == Triangle.Lower ? 'L' : 'U';

    public static char Of(Side side) => side == Side.Left ? 'L' : 'R';
}
