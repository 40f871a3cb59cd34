namespace NumLinAlg;

public sealed partial class SparseMatrix<T>
{
    /// <summary>
    /// A norm, free of overflow and underflow, in O(m + n + nonzeros) operations. The 2-norm is dearer: it comes from
    /// an iteration for the largest singular value.
    /// </summary>
    /// <exception cref="ArgumentException">The norm is not defined.</exception>
    public double Norm(MatrixNorm norm = MatrixNorm.Two, CancellationToken cancellationToken = default)
    {
        Require.Defined(norm);
        using var scope = Cancellation.Enter(cancellationToken);
        return norm switch
        {
            MatrixNorm.One => NormOne(),
            MatrixNorm.Infinity => NormInfinity(),
            MatrixNorm.Max => Vectors.MaxAbs(Values),
            MatrixNorm.Two => NormTwo(),
            _ => Vectors.Norm2(Values),
        };
    }

    [MethodImpl(Jit.Optimize)]
    internal double NormOne()
    {
        double norm = 0;
        for (int j = 0; j < Columns; j++)
        {
            double sum = 0;
            foreach (T entry in ColumnValues(j)) sum += Scalar.Abs(entry);
            norm = Math.Max(norm, sum);
        }

        return norm;
    }

    [MethodImpl(Jit.Optimize)]
    internal double NormInfinity()
    {
        double[] sums = new double[Rows];
        for (int p = 0; p < NonZeros; p++) sums[Pattern.Indices[p]] += Scalar.Abs(Entries[p]);
        return Vectors.MaxPart<double>(sums);
    }

    private double NormTwo()
    {
        double largest = Vectors.MaxPart(Values);
        return largest == 0 || !double.IsFinite(largest) ? largest : TruncatedSvd(1).Values[0];
    }
}
