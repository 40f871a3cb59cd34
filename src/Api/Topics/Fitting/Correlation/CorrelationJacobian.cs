namespace NumLinAlg;

/// <summary>
/// The derivative V of y ↦ diag((A + diag y)₊), which is V·h = diag(P·(Ω ∘ (P*·diag(h)·P))·P*) for the eigenvectors P.
/// Ω holds the divided differences of max(λ, 0): 1 between positive eigenvalues and 0 between negative ones. Those of
/// max(−λ, 0) give I − V likewise, so only the columns of Ω on the side with fewer eigenvalues are ever needed.
/// </summary>
internal sealed class CorrelationJacobian<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _all, _fewer, _scaled, _inner;

    /// <summary>Those columns of Ω. The mixed block counts twice, to stand for its mirror image too.</summary>
    private readonly Matrix<double> _weights;

    private readonly bool _isComplement;

    public CorrelationJacobian(PositivePart<T> point)
    {
        double[] values = point.Eigenvalues;
        int n = values.Length;
        _isComplement = point.Negative < n - point.Negative;
        var (first, end) = _isComplement ? (0, point.Negative) : (point.Negative, n);
        (_all, _fewer) = (point.Eigenvectors, point.Eigenvectors[.., first..end]);
        (_scaled, _inner) = (Matrix.Uninitialized<T>(n, end - first), Matrix.Uninitialized<T>(n, end - first));
        _weights = Matrix.Create(n, end - first, (i, j) =>
            i >= first && i < end ? 1 : 2 * values[first + j] / (values[first + j] - values[i]));
    }

    /// <summary>The diagonal of V, in one matrix product.</summary>
    public double[] Diagonal()
    {
        var squares = Matrix.Uninitialized<double>(_all.Rows, _all.Rows).AsSpan();
        for (int j = 0; j < _all.Rows; j++)
        {
            ReadOnlySpan<T> vector = _all.AsReadOnlySpan().Column(j);
            var column = squares.Column(j);
            for (int i = 0; i < column.Length; i++) column[i] = Scalar.AbsSquared(vector[i]);
        }

        var weighted = Matrix.Uninitialized<double>(_all.Rows, _fewer.Columns);
        Kernels.Multiply<double>(1, squares, Transposition.None, _weights, Transposition.None, 0, weighted);
        var diagonal = new double[_all.Rows];
        for (int j = 0; j < _fewer.Columns; j++)
        {
            ReadOnlySpan<T> vector = _fewer.AsReadOnlySpan().Column(j);
            var column = weighted.AsReadOnlySpan().Column(j);
            for (int i = 0; i < diagonal.Length; i++) diagonal[i] += column[i] * Scalar.AbsSquared(vector[i]);
        }

        return _isComplement ? Array.ConvertAll(diagonal, static entry => 1 - entry) : diagonal;
    }

    /// <summary>V·h, in two matrix products.</summary>
    [MethodImpl(Jit.Optimize)]
    public double[] Multiply(double[] h)
    {
        for (int j = 0; j < _fewer.Columns; j++)
            MultiplyEntries(_fewer.AsReadOnlySpan().Column(j), h, _scaled.AsSpan().Column(j));
        Kernels.Multiply<T>(T.One, _all, Transposition.ConjugateTranspose, _scaled, Transposition.None, T.Zero, _inner);
        for (int j = 0; j < _fewer.Columns; j++)
            MultiplyEntries(_inner.AsSpan().Column(j), _weights.AsReadOnlySpan().Column(j), _inner.AsSpan().Column(j));
        Kernels.Multiply<T>(T.One, _all, Transposition.None, _inner, Transposition.None, T.Zero, _scaled);

        var product = new double[h.Length];
        for (int j = 0; j < _fewer.Columns; j++)
        {
            ReadOnlySpan<T> left = _scaled.AsSpan().Column(j), right = _fewer.AsReadOnlySpan().Column(j);
            for (int i = 0; i < h.Length; i++) product[i] += Scalar.Real(left[i] * Scalar.Conjugate(right[i]));
        }

        return _isComplement ? [.. h.Zip(product, static (whole, part) => whole - part)] : product;
    }

    [MethodImpl(Jit.Optimize)]
    private static void MultiplyEntries(ReadOnlySpan<T> x, ReadOnlySpan<double> factors, Span<T> result)
    {
        for (int i = 0; i < x.Length; i++) result[i] = Scalar.Multiply(x[i], factors[i]);
    }
}
