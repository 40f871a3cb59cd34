namespace NumLinAlg;

/// <summary>
/// A = L·U for an n×n matrix in blocks. Solves substitute block by block, using a pivoted LU of each diagonal block of
/// U.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class BlockLuFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    // The blocks of L below the diagonal ones, and those of Û on and above them.
    private readonly Matrix<T> _factors;
    private readonly Range[] _blocks;
    private readonly PivotBlock<T>[] _pivots;
    private Matrix<T>? _lower, _upper;

    internal BlockLuFactorization(Matrix<T> factors, Range[] blocks, PivotBlock<T>[] pivots, InputScale scale)
        : base(factors.Rows, factors.Rows, scale)
    {
        (_factors, _blocks, _pivots) = (factors, blocks, pivots);
        int singular = Array.FindIndex(pivots, static pivot => pivot.IsSingular);
        ZeroPivot = singular < 0 ? -1 : blocks[singular].Start.Value + pivots[singular].ZeroPivot;
    }

    /// <summary>The orders of the diagonal blocks.</summary>
    public int[] BlockSizes => Array.ConvertAll(_blocks, static block => block.End.Value - block.Start.Value);

    /// <summary>The block lower triangular factor, whose diagonal blocks are identities.</summary>
    public Matrix<T> L => (_lower ??= FormLower()).Lend();

    /// <summary>The block upper triangular factor, whose diagonal blocks are full.</summary>
    public Matrix<T> U => (_upper ??= FormUpper()).Lend();

    /// <summary>
    /// Whether a diagonal block of U has a pivot that is exactly zero, in which case solves are refused.
    /// </summary>
    public bool IsSingular => ZeroPivot >= 0;

    internal override int ZeroPivot { get; }

    // A* = U*·L*, so the adjoint swaps the roles of the two factors.
    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        b.CopyTo(x);
        for (int k = 0; k < _blocks.Length; k++)
        {
            if (adjoint) _pivots[k].Solve(x[_blocks[k], ..], adjoint);
            Substitute(x, _blocks[k], _blocks[k].End.., adjoint);
        }

        for (int k = _blocks.Length - 1; k >= 0; k--)
        {
            if (!adjoint) _pivots[k].Solve(x[_blocks[k], ..], adjoint);
            Substitute(x, _blocks[k], .._blocks[k].Start, adjoint);
        }
    }

    private protected override ScaledProduct<T> ScaledDeterminant() =>
        _pivots.Aggregate(ScaledProduct<T>.One, static (product, pivot) => product * pivot.Determinant);

    /// <summary>Takes the part that the known rows of X account for out of the others.</summary>
    private void Substitute(MatrixSpan<T> x, Range known, Range others, bool adjoint)
    {
        var factors = _factors.AsReadOnlySpan();
        Kernels.Multiply<T>(
            -T.One, adjoint ? factors[known, others] : factors[others, known],
            adjoint ? Transposition.ConjugateTranspose : Transposition.None, x[known, ..], Transposition.None,
            T.One, x[others, ..]);
    }

    private Matrix<T> FormLower()
    {
        var lower = Matrix.Identity<T>(Rows);
        foreach (var block in _blocks) _factors.AsReadOnlySpan()[block.End.., block].CopyTo(lower[block.End.., block]);
        return lower;
    }

    private Matrix<T> FormUpper()
    {
        var upper = _factors.Clone();
        foreach (var block in _blocks) upper.AsSpan()[block.End.., block].Fill(T.Zero);
        Scaling.Apply<T>(upper, null, Scale.Columns);
        return upper;
    }
}
