namespace NumLinAlg;

/// <summary>
/// A few extreme singular triplets or eigenpairs of an operator, with every copy of a repeated value. An operator too
/// small for a Krylov basis is written out and decomposed in full. The caller has checked the count.
/// </summary>
internal static class Krylov
{
    /// <summary>The residual, relative to ‖A‖₂, at which a pair has converged, from the caller's argument.</summary>
    public static double Tolerance<T>(double? tolerance)
    {
        double attainable = 16 * Scalar.Eps<T>();
        return tolerance is null ? attainable : Math.Max(Require.Tolerance<T>(tolerance, 0, 0), attainable);
    }

    /// <summary>Whether a space of this dimension is large enough for the iteration to be used.</summary>
    public static bool Suits<T>(int dimension, int count, int block = Tuning.KrylovBlock) where T : INumberBase<T> =>
        count > 0 && 2 * (KrylovIteration<T>.Capacity(count, block) + block) <= dimension;

    /// <summary>
    /// The largest singular triplets of 2^exponent·A, or null if they have not converged when A and A* have been
    /// applied to <paramref name="mostProducts"/> vectors.
    /// </summary>
    public static PartialSvd<T>? LargestTriplets<T>(
        ILinearOperator<T> a, int exponent, int count, double tolerance, int seed, long mostProducts)
        where T : INumberBase<T>
    {
        if (count == 0) return new(Matrix.Zeros<T>(a.Rows, 0), [], Matrix.Zeros<T>(a.Columns, 0), 0);
        var random = new RandomSource(seed);
        for (int block = a.BlockWidth; Suits<T>(Math.Min(a.Rows, a.Columns), count, block);)
        {
            var iteration = new LanczosBidiagonalization<T>(a, count, block, random);
            if (!iteration.Converge(tolerance, mostProducts)) return null;
            if (!iteration.MayHaveMissedCopies(tolerance)) return iteration.Result(exponent);
            mostProducts -= iteration.Products;
            block = Wider(block, count);
        }

        return PartialSvd<T>.Of(WrittenOut(a), exponent, count);
    }

    /// <summary>
    /// The largest or the smallest eigenpairs of a Hermitian 2^exponent·A, in ascending order, or null if they have not
    /// converged when A has been applied to <paramref name="mostProducts"/> vectors.
    /// </summary>
    public static Eigenpairs<T>? ExtremePairs<T>(
        ILinearOperator<T> a, int exponent, int count, bool largest, double tolerance, int seed, long mostProducts)
        where T : INumberBase<T>
    {
        if (count == 0) return new([], Matrix.Zeros<T>(a.Rows, 0));
        var random = new RandomSource(seed);
        for (int block = a.BlockWidth; Suits<T>(a.Rows, count, block);)
        {
            var iteration = new HermitianLanczos<T>(a, count, largest, block, random);
            if (!iteration.Converge(tolerance, mostProducts)) return null;
            if (!iteration.MayHaveMissedCopies(tolerance)) return iteration.Result(exponent);
            mostProducts -= iteration.Products;
            block = Wider(block, count);
        }

        var dense = WrittenOut(a);
        Blocks.MakeHermitian<T>(dense, Triangle.Lower);
        return Eigenpairs<T>.Of(dense, exponent, largest ? a.Rows - count : 0, count);
    }

    /// <summary>A block as wide as the count can miss no copy that is wanted.</summary>
    private static int Wider(int block, int count) => Math.Min(4 * block, count);

    private static Matrix<T> WrittenOut<T>(ILinearOperator<T> a) where T : INumberBase<T>
    {
        bool wide = a.Rows < a.Columns;
        int shorter = Math.Min(a.Rows, a.Columns);
        var tall = Matrix.Uninitialized<T>(Math.Max(a.Rows, a.Columns), shorter);
        a.Multiply(Matrix.Identity<T>(shorter), tall, adjoint: wide);
        return wide ? tall.ConjugateTranspose() : tall;
    }
}
