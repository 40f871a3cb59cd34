namespace NumLinAlg;

/// <summary>
/// The largest singular triplets by the block Golub–Kahan–Lanczos process (Baglama and Reichel 2006). It keeps
/// A·V = U·B, and A*·U = V·B* but for a term along the next block of V, which gives the residuals.
/// </summary>
internal sealed class LanczosBidiagonalization<T> : KrylovIteration<T> where T : INumberBase<T>
{
    private readonly ILinearOperator<T> _a;
    private readonly KrylovBasis<T> _left, _right;
    private readonly Matrix<T> _projected, _adjointCoefficients;
    private Matrix<T> _leftWeights, _rightWeights;

    public LanczosBidiagonalization(ILinearOperator<T> a, int wanted, int block, RandomSource random)
        : base(wanted, block)
    {
        int capacity = (int)Capacity(wanted, block);
        _a = a;
        _left = new(a.Rows, capacity, random);
        _right = new(a.Columns, capacity + block, random);
        _projected = Matrix.Zeros<T>(capacity, capacity);
        _adjointCoefficients = Matrix.Zeros<T>(capacity + block, block);
        _leftWeights = _rightWeights = Matrix.Zeros<T>(0, 0);
        _right.AppendRandom(block);
    }

    /// <summary>The wanted triplets, once they have converged.</summary>
    public PartialSvd<T> Result(int exponent) => new(
        _left.Combine(_leftWeights.AsReadOnlySpan()[.., ..Wanted]),
        Values[..Wanted],
        _right.Combine(_rightWeights.AsReadOnlySpan()[.., ..Wanted]),
        exponent);

    protected override void Expand()
    {
        _a.Multiply(_right.Last(Block), _left.Next(Block), adjoint: false);
        _left.Append(_projected.AsSpan()[..Order, (Order - Block)..Order]);
        _a.Multiply(_left.Last(Block), _right.Next(Block), adjoint: true);
        _right.Append(_adjointCoefficients.AsSpan()[..(Order + Block), ..]);
        Products += 2 * Block;
    }

    protected override Matrix<T> FindRitzPairs()
    {
        var svd = _projected[..Order, ..Order].Svd(cancellationToken: Cancellation.Token);
        (_leftWeights, Values, _rightWeights) = (svd.U, svd.Values, svd.V);
        return _adjointCoefficients[Order..(Order + Block), ..] * _leftWeights[^Block.., ..Wanted];
    }

    protected override void Restart(int kept)
    {
        _left.Compress(_leftWeights.AsReadOnlySpan()[.., ..kept]);
        _right.Compress(_rightWeights.AsReadOnlySpan()[.., ..kept]);
        SetToValues(_projected, kept);
    }
}
