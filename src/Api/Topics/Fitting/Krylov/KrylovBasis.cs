namespace NumLinAlg;

/// <summary>
/// Orthonormal columns that grow a block at a time, by Gram–Schmidt with reorthogonalization. There must be fewer of
/// them than rows, so that a new direction always exists.
/// </summary>
internal sealed class KrylovBasis<T>(int length, int capacity, RandomSource random) where T : INumberBase<T>
{
    /// <summary>A projection that keeps this share of a vector's length has left it orthogonal.</summary>
    private const double SafeShare = 0.7;

    private const int MostProjections = 3;

    private readonly Matrix<T> _columns = Matrix.Uninitialized<T>(length, capacity);

    public int Count { get; private set; }

    /// <summary>The newest columns.</summary>
    public MatrixSpan<T> Last(int width) => _columns.AsSpan()[.., (Count - width)..Count];

    /// <summary>The place in which to write a block before <see cref="Append"/>.</summary>
    public MatrixSpan<T> Next(int width) => _columns.AsSpan()[.., Count..(Count + width)];

    public void AppendRandom(int width)
    {
        for (int j = 0; j < width; j++) MakeRandom(Count++);
    }

    /// <summary>
    /// Orthonormalizes the block W at <see cref="Next"/> and takes it in, so that W = basis·coefficients. A column that
    /// brings nothing new is replaced by a random one, whose coefficient is 0.
    /// </summary>
    /// <param name="coefficients">Only written. A column for each of W, and a row for each of the new basis.</param>
    public void Append(MatrixSpan<T> coefficients)
    {
        int first = Count, width = coefficients.Columns;
        coefficients.Fill(T.Zero);
        Project(..first, Next(width), coefficients);
        var lengths = new double[width];
        for (int j = 0; j < width; j++) lengths[j] = Vectors.Norm2<T>(Next(width).Column(j));
        Project(..first, Next(width), coefficients);

        for (int j = 0; j < width; j++, Count++)
        {
            var own = coefficients[.., j..(j + 1)];
            Project(first..Count, Next(1), own);
            double kept = FinishProjecting(lengths[j], own);
            own[Count, 0] = Scalar.FromReal<T>(kept);
            if (kept > 0) Vectors.Divide(Next(1).Column(0), own[Count, 0]);
            else MakeRandom(Count);
        }
    }

    /// <summary>The combinations of the leading columns that the columns of <paramref name="weights"/> give.</summary>
    public Matrix<T> Combine(ReadOnlyMatrixSpan<T> weights)
    {
        var result = Matrix.Uninitialized<T>(length, weights.Columns);
        var leading = _columns.AsReadOnlySpan()[.., ..weights.Rows];
        Kernels.Multiply<T>(T.One, leading, Transposition.None, weights, Transposition.None, T.Zero, result);
        return result;
    }

    /// <summary>Replaces the leading columns by fewer combinations of them, and moves the others up.</summary>
    public void Compress(ReadOnlyMatrixSpan<T> weights)
    {
        var columns = _columns.AsSpan();
        Combine(weights).AsReadOnlySpan().CopyTo(columns[.., ..weights.Columns]);
        int dropped = weights.Rows - weights.Columns;
        for (int j = weights.Rows; j < Count; j++) columns.Column(j).CopyTo(columns.Column(j - dropped));
        Count -= dropped;
    }

    /// <summary>
    /// Projects the next column again for as long as that cancels much of it (Daniel, Gragg, Kaufman and Stewart 1976).
    /// Returns its length, or 0 if only rounding errors are left.
    /// </summary>
    private double FinishProjecting(double lengthBefore, MatrixSpan<T> coefficients)
    {
        for (int pass = 0; pass < MostProjections; pass++)
        {
            double kept = Vectors.Norm2<T>(Next(1).Column(0));
            if (kept < Scalar.MinNormal<T>() / Scalar.Eps<T>()) break;
            if (kept >= SafeShare * lengthBefore) return kept;
            Project(..Count, Next(1), coefficients);
            lengthBefore = kept;
        }

        return 0;
    }

    /// <summary>Removes from a block its part along some columns, and adds that part to their coefficients.</summary>
    private void Project(Range columns, MatrixSpan<T> block, MatrixSpan<T> coefficients)
    {
        var basis = _columns.AsReadOnlySpan()[.., columns];
        if (basis.IsEmpty) return;
        using var scratch = new Scratch<T>(basis.Columns, block.Columns);
        var parts = scratch.Matrix;
        Kernels.Multiply<T>(T.One, basis, Transposition.ConjugateTranspose, block, Transposition.None, T.Zero, parts);
        Kernels.Multiply<T>(-T.One, basis, Transposition.None, parts, Transposition.None, T.One, block);
        for (int j = 0; j < block.Columns; j++)
            Vectors.AddScaled<T>(T.One, parts.Column(j), coefficients.Column(j)[columns]);
    }

    private void MakeRandom(int index)
    {
        var column = _columns.AsSpan().Column(index);
        do
        {
            foreach (ref T entry in column) entry = random.Normal<T>();
        }
        while (!SingularVectors.Orthonormalize(_columns.AsReadOnlySpan()[.., ..index], column).IsOrthogonal);
    }
}
