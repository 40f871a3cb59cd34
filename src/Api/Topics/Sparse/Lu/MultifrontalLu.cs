using System.Collections.Concurrent;

namespace NumLinAlg;

/// <summary>The LU factors of the diagonal blocks of a permuted matrix, stored front by front, and the solves with them.</summary>
internal sealed class MultifrontalLu<T> where T : INumberBase<T>
{
    private readonly LuFront<T>[] _fronts;

    // The entries of the permuted matrix above its diagonal blocks.
    private readonly SparseMatrix<T> _coupling;
    private readonly int _longestSide;

    private MultifrontalLu(SparseMatrix<T> a, LuStructure structure, PivotRule rule)
    {
        (Structure, _fronts) = (structure, new LuFront<T>[structure.Tree.Count]);
        var blocks = a.Submatrix(structure.RowOrder, structure.ColumnOrder);
        _coupling = SparseMatrix.Zeros<T>(a.Rows, a.Rows);
        if (structure.Blocks > 1)
        {
            _coupling = blocks.Where((i, j, _) => structure.BlockOf[i] != structure.BlockOf[j]);
            blocks = blocks.Where((i, j, _) => structure.BlockOf[i] == structure.BlockOf[j]);
        }

        var (failure, largest) = FactorFronts(blocks, rule);
        Growth = largest / Math.Max(Vectors.MaxPart(a.Values), 1);
        if (failure != FrontSchedule.NoFailure)
            ZeroPivot = structure.ColumnOrder[_fronts[failure].Columns[_fronts[failure].Pivots]];
        foreach (var front in _fronts) _longestSide = Math.Max(_longestSide, Math.Max(front.Rows.Count, front.Columns.Count));
    }

    public LuStructure Structure { get; }

    /// <summary>A column of A that elimination left with only zeros, in which case there are no factors; or −1.</summary>
    public int ZeroPivot { get; } = -1;

    /// <summary>The largest entry of the factors, relative to that of A.</summary>
    public double Growth { get; }

    private AssemblyTree Tree => Structure.Tree;

    /// <summary>
    /// Factors a well scaled matrix whose pattern lies within the structure's. If its entries grow so much that
    /// refinement could not repair a solution, it is factored again under a stricter rule.
    /// </summary>
    public static MultifrontalLu<T> Of(SparseMatrix<T> a, LuStructure structure, PivotRule rule)
    {
        FrontMemory<T>.RequireRoom((2 * structure.Tree.NonZeros) - a.Rows, largestArray: 0, structure.Tree.LargestSize);
        var factors = new MultifrontalLu<T>(a, structure, rule);
        if (factors.Growth <= Math.Pow(Scalar.Eps<T>(), -0.6)) return factors;
        if (rule.Stricter is { } stricter) return Of(a, structure, stricter);
        return double.IsFinite(factors.Growth) ? factors : throw LuDriver.Overflow(Pivoting.Rook);
    }

    /// <summary>The entries of L, without its unit diagonal, of U and above the blocks, that are not zero.</summary>
    public long CountNonZeros() =>
        _coupling.NonZeros + _fronts.Sum(static front => (long)front.Entries.Count - front.Entries.AsSpan().Count(T.Zero));

    public ScaledProduct<T> Determinant()
    {
        var product = ScaledProduct<T>.One;
        List<int> rows = [], columns = [];
        foreach (var front in _fronts)
        {
            product *= ScaledProduct<T>.OfDiagonal(front.PivotColumns);
            foreach (int i in front.Rows.AsSpan(0, front.Pivots)) rows.Add(Structure.RowOrder[i]);
            foreach (int j in front.Columns.AsSpan(0, front.Pivots)) columns.Add(Structure.ColumnOrder[j]);
        }

        return product * Scalar.FromReal<T>(new Permutation([.. rows]).Sign * new Permutation([.. columns]).Sign);
    }

    /// <summary>X ← A⁻¹·B, or A⁻*·B.</summary>
    public void Solve(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        using Scratch<T> known = new(b.Rows, b.Columns), unknown = new(b.Rows, b.Columns);
        using var compact = new Scratch<T>(_longestSide, b.Columns);
        RowTransfer.Gather<T>(b, adjoint ? Structure.ColumnOrder : Structure.RowOrder, known.Matrix);
        if (adjoint) SolveAdjoint(known.Matrix, unknown.Matrix, compact.Matrix);
        else Solve(known.Matrix, unknown.Matrix, compact.Matrix);
        RowTransfer.Scatter<T>(unknown.Matrix, adjoint ? Structure.RowOrder : Structure.ColumnOrder, x);
    }

    private (int Failure, double Largest) FactorFronts(SparseMatrix<T> blocks, PivotRule rule)
    {
        using var memory = new FrontMemory<T>(Tree.Count);
        var byRows = blocks.Transpose();
        var idle = new ConcurrentStack<LuFrontWorker<T>>();
        int failure = FrontSchedule.Run(Tree, fronts =>
        {
            if (!idle.TryPop(out var worker)) worker = new(Structure, blocks, byRows, _fronts, memory);
            int done = 0;
            for (; done < fronts.Length && worker.TryFactor(fronts[done], rule); done++) Cancellation.ThrowIfRequested();
            idle.Push(worker);
            return done < fronts.Length ? fronts[done] : FrontSchedule.NoFailure;
        });
        return (failure, idle.Aggregate(0.0, static (largest, worker) => Math.Max(largest, worker.Largest)));
    }

    /// <summary>Goes from the last block to the first. B, indexed by rows, is overwritten; X is indexed by columns.</summary>
    [MethodImpl(Jit.Optimize)]
    private void Solve(MatrixSpan<T> b, MatrixSpan<T> x, MatrixSpan<T> compact)
    {
        for (int end = Tree.Count, first; end > 0; end = first)
        {
            first = end - 1;
            while (first > 0 && Tree.Parents[first - 1] >= 0) first--;
            for (int f = first; f < end; f++) Forward(f, b, compact, adjoint: false);
            for (int f = end - 1; f >= first; f--) Backward(f, b, x, compact, adjoint: false);
            for (int c = 0; c < b.Columns && first > 0; c++)
            {
                for (int j = Tree.FirstColumns[first]; j < Tree.FirstColumns[end]; j++)
                {
                    for (int p = _coupling.Pattern.Starts[j]; p < _coupling.Pattern.Starts[j + 1]; p++)
                        b[_coupling.Pattern.Indices[p], c] -= _coupling.Entries[p] * x[j, c];
                }
            }
        }
    }

    /// <summary>Goes from the first block to the last. B, indexed by columns, is overwritten; X is indexed by rows.</summary>
    [MethodImpl(Jit.Optimize)]
    private void SolveAdjoint(MatrixSpan<T> b, MatrixSpan<T> x, MatrixSpan<T> compact)
    {
        for (int first = 0, end; first < Tree.Count; first = end)
        {
            end = first + 1;
            while (Tree.Parents[end - 1] >= 0) end++;
            for (int c = 0; c < b.Columns && first > 0; c++)
            {
                for (int j = Tree.FirstColumns[first]; j < Tree.FirstColumns[end]; j++)
                {
                    for (int p = _coupling.Pattern.Starts[j]; p < _coupling.Pattern.Starts[j + 1]; p++)
                        b[j, c] -= Scalar.Conjugate(_coupling.Entries[p]) * x[_coupling.Pattern.Indices[p], c];
                }
            }

            for (int f = first; f < end; f++) Forward(f, b, compact, adjoint: true);
            for (int f = end - 1; f >= first; f--) Backward(f, b, x, compact, adjoint: true);
        }
    }

    /// <summary>A front's step of B ← L⁻¹·B, or U⁻*·B.</summary>
    [MethodImpl(Jit.Optimize)]
    private void Forward(int index, MatrixSpan<T> b, MatrixSpan<T> compact, bool adjoint)
    {
        Cancellation.Poll(index);
        ref readonly var front = ref _fronts[index];
        ReadOnlySpan<int> lines = adjoint ? front.Columns : front.Rows;
        MatrixSpan<T> part = compact[..lines.Length, ..], pivots = front.PivotColumns[..front.Pivots, ..];
        RowTransfer.Gather<T>(b, lines, part);
        if (adjoint) FrontSolves.Forward<T>(pivots, Triangle.Upper, front.PivotRows, Transposition.ConjugateTranspose, false, part);
        else FrontSolves.Forward<T>(pivots, Triangle.Lower, front.PivotColumns[front.Pivots.., ..], Transposition.None, true, part);
        RowTransfer.Scatter<T>(part, lines, b);
    }

    /// <summary>A front's step of X ← U⁻¹·B, or L⁻*·B.</summary>
    [MethodImpl(Jit.Optimize)]
    private void Backward(int index, MatrixSpan<T> b, MatrixSpan<T> x, MatrixSpan<T> compact, bool adjoint)
    {
        Cancellation.Poll(index);
        ref readonly var front = ref _fronts[index];
        ReadOnlySpan<int> known = adjoint ? front.Columns : front.Rows, unknown = adjoint ? front.Rows : front.Columns;
        int k = front.Pivots;
        MatrixSpan<T> part = compact[..unknown.Length, ..], panel = front.PivotColumns;
        RowTransfer.Gather<T>(b, known[..k], part);
        RowTransfer.Gather<T>(x, unknown[k..], part[k.., ..]);
        if (adjoint) FrontSolves.Backward<T>(panel[..k, ..], Triangle.Lower, panel[k.., ..], Transposition.ConjugateTranspose, true, part);
        else FrontSolves.Backward<T>(panel[..k, ..], Triangle.Upper, front.PivotRows, Transposition.None, false, part);
        RowTransfer.Scatter<T>(part, unknown[..k], x);
    }
}
