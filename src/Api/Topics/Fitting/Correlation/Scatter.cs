using System.Numerics.Tensors;

namespace NumLinAlg;

/// <summary>The sums of products of centred columns, from which covariances and correlations follow.</summary>
/// <param name="centred">Rows whose sums of products are wanted, with column j divided by 2^exponents[j].</param>
/// <param name="exponents">The scaling of the columns.</param>
/// <param name="divisor">What turns a sum of products into a covariance.</param>
internal sealed class Scatter<T, TWide>(Matrix<TWide> centred, int[] exponents, double divisor)
    where T : INumberBase<T>
    where TWide : INumberBase<TWide>
{
    public static Scatter<T, TWide> Of(Matrix<T> a)
    {
        if (a.Rows < 2 && a.Columns > 0)
            throw new ArgumentException($"A covariance needs at least 2 rows, but there are {a.Rows}.", nameof(a));
        Require.Size(a.Columns, a.Columns);
        Scaling.RequireFinite<T>(a, nameof(a));
        var columns = Widening.Copy<T, TWide>(a);
        int[] exponents = FitInput.ColumnExponents(columns);
        Scaling.Apply<TWide>(columns, null, Scaling.Negated(exponents));
        for (int j = 0; j < a.Columns; j++) Centre(columns.AsSpan().Column(j));
        return new(columns, exponents, a.Rows - 1);
    }

    public Matrix<T> Covariance()
    {
        var sums = SumsOfProducts();
        for (int j = 0; j < sums.Columns; j++) Vectors.Divide(sums.AsSpan().Column(j), Scalar.FromReal<TWide>(divisor));
        Scaling.Apply<TWide>(sums, exponents, exponents);
        return Widening.Copy<TWide, T>(sums);
    }

    /// <param name="constantColumn">Makes the exception for a column without spread.</param>
    public Matrix<T> Correlation(Func<int, Exception> constantColumn)
    {
        var sums = SumsOfProducts();
        int constant = Array.FindIndex(sums.Diagonal(), TWide.IsZero);
        if (constant >= 0) throw constantColumn(constant);
        UnitDiagonal.Rescale<TWide>(sums, offDiagonalFactor: 1);
        return Widening.Copy<TWide, T>(sums);
    }

    /// <summary>
    /// The computed mean is off by rounding errors as large as eps times itself. A second pass removes those, and
    /// leaves a constant column exactly zero.
    /// </summary>
    private static void Centre(Span<TWide> column)
    {
        for (int pass = 0; pass < 2; pass++)
        {
            var mean = Scalar.Divide(TensorPrimitives.Sum<TWide>(column), column.Length);
            TensorPrimitives.Subtract(column, mean, column);
        }
    }

    private Matrix<TWide> SumsOfProducts()
    {
        var sums = Matrix.Uninitialized<TWide>(centred.Columns, centred.Columns);
        Product.Write<TWide>(centred, Transposition.ConjugateTranspose, centred, Transposition.None, sums);
        Blocks.MakeHermitian<TWide>(sums, Triangle.Lower);
        return sums;
    }
}
