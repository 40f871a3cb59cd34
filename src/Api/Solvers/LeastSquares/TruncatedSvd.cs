namespace NumLinAlg;

/// <summary>The part of the SVD of a matrix of moderate size that the rank rule keeps.</summary>
internal sealed class TruncatedSvd<T> where T : INumberBase<T>
{
    private readonly double[] _values;

    public TruncatedSvd(Matrix<T> a, double threshold)
    {
        var svd = a.Svd();
        double[] values = svd.Values;
        _values = [.. values.TakeWhile(value => value > threshold * values[0])];
        Gap = Rank > 0 && Rank < values.Length ? values[Rank - 1] / values[Rank] : double.PositiveInfinity;
        (Left, Right) = (svd.U[.., ..Rank], svd.V[.., ..Rank]);
    }

    public int Rank => _values.Length;

    /// <summary>The ratio of the last singular value that is kept to the next; +∞ if either is missing.</summary>
    public double Gap { get; }

    /// <summary>The left singular vectors that are kept.</summary>
    public Matrix<T> Left { get; }

    /// <summary>The right singular vectors that are kept.</summary>
    public Matrix<T> Right { get; }

    /// <summary>The ratio of the largest singular value to the smallest that is kept; 1 if none is.</summary>
    public double Condition => Rank == 0 ? 1 : _values[0] / _values[^1];

    /// <summary>A⁺·B.</summary>
    public Matrix<T> Solve(Matrix<T> b)
    {
        var projected = Matrix.Uninitialized<T>(Rank, b.Columns);
        Product.Write<T>(Left, Transposition.ConjugateTranspose, b, Transposition.None, projected);
        return Finish(projected);
    }

    /// <summary>A⁺.</summary>
    public Matrix<T> PseudoInverse() => Finish(Left.ConjugateTranspose());

    private Matrix<T> Finish(Matrix<T> projected)
    {
        var span = projected.AsSpan();
        for (int j = 0; j < span.Columns; j++)
        {
            for (int i = 0; i < Rank; i++) span[i, j] = Scalar.Divide(span[i, j], _values[i]);
        }

        return Right * projected;
    }
}
