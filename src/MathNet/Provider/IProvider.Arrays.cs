namespace NumLinAlg;

// Work entry by entry. Widening Complex32 would cost more than the work, so that type is left to Math.NET.
internal partial interface IProvider<TEntry, T>
{
    void ILinearAlgebraProvider<TEntry>.AddVectorToScaledVector(TEntry[] y, TEntry alpha, TEntry[] x, TEntry[] result)
    {
        if (!AreAlike(x, y, result) || T.IsZero(Widen(alpha)) || x == result)
        {
            Fallback.AddVectorToScaledVector(y, alpha, x, result);
            return;
        }

        if (y != result) y.AsSpan().CopyTo(result);
        Vectors.AddScaled<T>(Widen(alpha), Shared(x), Shared(result));
    }

    // Math.NET's zero clears even NaN, and its one copies a complex infinity unharmed.
    void ILinearAlgebraProvider<TEntry>.ScaleArray(TEntry alpha, TEntry[] x, TEntry[] result)
    {
        if (!AreAlike(x, x, result) || T.IsZero(Widen(alpha)) || Widen(alpha) == T.One)
            Fallback.ScaleArray(alpha, x, result);
        else
            EntrywiseKernels.Combine<T>(BinaryOperation.Multiply, Shared(x), Widen(alpha), Shared(result));
    }

    void ILinearAlgebraProvider<TEntry>.ConjugateArray(TEntry[] x, TEntry[] result) =>
        Fallback.ConjugateArray(x, result);

    TEntry ILinearAlgebraProvider<TEntry>.DotProduct(TEntry[] x, TEntry[] y) => AreAlike(x, y, y)
        ? Narrow(Vectors.Dot<T>(Shared(x), Shared(y), conjugate: false))
        : Fallback.DotProduct(x, y);

    void ILinearAlgebraProvider<TEntry>.AddArrays(TEntry[] x, TEntry[] y, TEntry[] result)
    {
        if (!TryCombine(BinaryOperation.Add, x, y, result)) Fallback.AddArrays(x, y, result);
    }

    void ILinearAlgebraProvider<TEntry>.SubtractArrays(TEntry[] x, TEntry[] y, TEntry[] result)
    {
        if (!TryCombine(BinaryOperation.Subtract, x, y, result)) Fallback.SubtractArrays(x, y, result);
    }

    void ILinearAlgebraProvider<TEntry>.PointWiseMultiplyArrays(TEntry[] x, TEntry[] y, TEntry[] result)
    {
        if (!TryCombine(BinaryOperation.Multiply, x, y, result)) Fallback.PointWiseMultiplyArrays(x, y, result);
    }

    // The two libraries divide a complex number by zero differently.
    void ILinearAlgebraProvider<TEntry>.PointWiseDivideArrays(TEntry[] x, TEntry[] y, TEntry[] result)
    {
        if (Scalar.IsComplex<T>() || !TryCombine(BinaryOperation.Divide, x, y, result))
            Fallback.PointWiseDivideArrays(x, y, result);
    }

    void ILinearAlgebraProvider<TEntry>.PointWisePowerArrays(TEntry[] x, TEntry[] y, TEntry[] result) =>
        Fallback.PointWisePowerArrays(x, y, result);

    double ILinearAlgebraProvider<TEntry>.MatrixNorm(Norm norm, int rows, int columns, TEntry[] matrix)
    {
        double result = !Holds(matrix, rows, columns) ? double.NaN : norm switch
        {
            Norm.OneNorm => Norms.One<T>(Open(matrix, rows, columns)),
            Norm.InfinityNorm => Norms.Infinity<T>(Open(matrix, rows, columns)),
            Norm.LargestAbsoluteValue => Norms.Max<T>(Open(matrix, rows, columns)),
            Norm.FrobeniusNorm => VectorNorm.Of<T>(Open(matrix, rows, columns).Flat, 2),
            _ => double.NaN,
        };
        return double.IsFinite(result) ? result : Fallback.MatrixNorm(norm, rows, columns, matrix);
    }

    private static bool TryCombine(BinaryOperation operation, TEntry[] x, TEntry[] y, TEntry[] result)
    {
        if (!AreAlike(x, y, result)) return false;
        EntrywiseKernels.Combine<T>(operation, Shared(x), Shared(y), Shared(result));
        return true;
    }

    private static bool AreAlike(TEntry[]? x, TEntry[]? y, TEntry[]? result) =>
        IsShared && x is not null && y?.Length == x.Length && result?.Length == x.Length;
}
