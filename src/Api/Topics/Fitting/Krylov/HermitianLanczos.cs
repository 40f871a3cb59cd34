namespace NumLinAlg;

/// <summary>
/// Extreme eigenpairs of a Hermitian operator by the block Lanczos process (Golub and Underwood 1977). It keeps
/// A·V = V·H but for a term along the next block of V, which gives the residuals.
/// </summary>
internal sealed class HermitianLanczos<T> : KrylovIteration<T> where T : INumberBase<T>
{
    private readonly ILinearOperator<T> _a;
    private readonly bool _largest;
    private readonly KrylovBasis<T> _basis;
    private readonly Matrix<T> _projected;
    private Matrix<T> _weights = Matrix.Zeros<T>(0, 0);

    public HermitianLanczos(ILinearOperator<T> a, int wanted, bool largest, int block, RandomSource random)
        : base(wanted, block)
    {
        int capacity = (int)Capacity(wanted, block);
        (_a, _largest) = (a, largest);
        _basis = new(a.Rows, capacity + block, random);
        _projected = Matrix.Zeros<T>(capacity + block, capacity);
        _basis.AppendRandom(block);
    }

    /// <summary>The wanted pairs in ascending order, once they have converged.</summary>
    public Eigenpairs<T> Result(int exponent)
    {
        var weights = _weights[.., ..Wanted];
        double[] values = Values[..Wanted];
        if (_largest) Reverse(values, weights);
        return new(Scaling.Restore(values, exponent), _basis.Combine(weights));
    }

    protected override void Expand()
    {
        _a.Multiply(_basis.Last(Block), _basis.Next(Block), adjoint: false);
        _basis.Append(_projected.AsSpan()[..(Order + Block), (Order - Block)..Order]);
        Products += Block;
    }

    protected override Matrix<T> FindRitzPairs()
    {
        _weights = _projected[..Order, ..Order].Clone();
        Blocks.MakeHermitian<T>(_weights, Triangle.Upper);
        Values = HermitianSpectrum.Of<T>(_weights, wantVectors: true);
        if (_largest) Reverse(Values, _weights);
        return _projected[Order..(Order + Block), (Order - Block)..Order] * _weights[^Block.., ..Wanted];
    }

    protected override void Restart(int kept)
    {
        _basis.Compress(_weights.AsReadOnlySpan()[.., ..kept]);
        SetToValues(_projected, kept);
    }

    private static void Reverse(double[] values, MatrixSpan<T> vectors)
    {
        Array.Reverse(values);
        for (int j = 0; j < vectors.Columns / 2; j++)
            Vectors.Swap(vectors.Column(j), vectors.Column(vectors.Columns - 1 - j));
    }
}
