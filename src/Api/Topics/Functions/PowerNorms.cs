namespace NumLinAlg;

/// <summary>
/// The numbers ‖Aᵏ‖^(1/k), which bound the tail of a power series. Far from normal they are much less than ‖A‖, and
/// using them avoids needless scaling (Al-Mohy and Higham 2009a).
/// </summary>
internal static class PowerNorms
{
    private const int PowerSteps = 6;

    /// <summary>An estimate of the 1-norm of a product of square matrices, from products with vectors.</summary>
    public static double OfProduct<T>(params Matrix<T>[] commutingFactors) where T : INumberBase<T>
    {
        int n = commutingFactors[0].Rows;
        if (n <= Tuning.ExactPowerNormOrder) return Norms.One<T>(commutingFactors.Aggregate(static (x, y) => x * y));
        var between = new T[n];
        return NormEstimator.OneNorm<T>(n, n, (x, result, adjoint) =>
        {
            x.CopyTo(result);
            foreach (var factor in commutingFactors)
            {
                result.CopyTo(between);
                var form = adjoint ? Transposition.ConjugateTranspose : Transposition.None;
                Kernels.Multiply<T>(T.One, factor, form, between, T.Zero, result);
            }
        });
    }

    /// <summary>An estimate of ‖Aᵏ‖₁^(1/k).</summary>
    public static double Root<T>(Matrix<T> a, int k) where T : INumberBase<T> =>
        Math.Pow(OfProduct<T>([.. Enumerable.Repeat(a, k)]), 1.0 / k);

    /// <summary>
    /// An estimate of ‖A‖₂ by a few steps of the power method; for most matrices it is within a tenth.
    /// </summary>
    public static double TwoNorm<T>(Matrix<T> a) where T : INumberBase<T>
    {
        T[] x = new RandomSource(seed: 1).NormalMatrix<T>(a.Columns, 1).Column(0);
        double norm = Vectors.Norm2<T>(x);
        for (int step = 0; step < 2 * PowerSteps && norm > 0; step++)
        {
            Vectors.Divide(x, Scalar.FromReal<T>(norm));
            x = a.Multiply(x, step % 2 == 0 ? Transposition.None : Transposition.ConjugateTranspose);
            norm = Vectors.Norm2<T>(x);
        }

        return norm;
    }

    /// <summary>
    /// log₂ of the 1-norm of the kth power of the matrix of moduli |A|, from k products with a vector.
    /// </summary>
    public static double LogOfModuli<T>(Matrix<T> a, int k) where T : INumberBase<T>
    {
        var moduli = Matrix.Create(a.Rows, a.Columns, (i, j) => Scalar.Abs(a[i, j]));
        double[] columnSums = [.. Enumerable.Repeat(1.0, a.Rows)];
        double log = 0;
        for (int step = 0; step < k; step++)
        {
            columnSums = moduli.Multiply(columnSums, Transposition.Transpose);
            double largest = Vectors.MaxPart<double>(columnSums);
            if (largest == 0) return double.NegativeInfinity;
            Vectors.Divide(columnSums, largest);
            log += Math.Log2(largest);
        }

        return log;
    }
}
