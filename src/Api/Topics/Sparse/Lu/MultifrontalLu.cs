using System.Collections.Concurrent;

namespace NumLinAlg;

/// <summary>
/// The LU factors of the diagonal blocks of a permuted matrix, stored front by front, and the solves with them.
/// </summary>
internal sealed class MultifrontalLu<T> where T : INumberBase<T>
{
    private readonly LuFront<T>[] _fronts;
    private readonly PermutedEntries<T> _matrix;
    private readonly int _longestSide;

    private MultifrontalLu(SparseMatrix<T> a, LuStructure structure, PivotRule rule)
    {
        (Structure, _fronts) = (structure, new LuFront<T>[structure.Tree.Count]);
        _matrix = new PermutedEntries<T>(a, structure);
        var (failure, largest) = FactorFronts(rule);
        Growth = largest / Math.Max(Vectors.MaxPart(a.Values), 1);
        if (failure != FrontSchedule.NoFailure)
            ZeroPivot = structure.ColumnOrder[_fronts[failure].Columns[_fronts[failure].Pivots]];
        foreach (var front in _fronts)
            _longestSide = Math.Max(_longestSide, Math.Max(front.Rows.Count, front.Columns.Count));
    }

    public LuStructure Structure { get; }

    /// <summary>
    /// A column of A that elimination left with only zeros, in which case there are no factors; or −1.
    /// </summary>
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
        _matrix.CouplingCount
        + _fronts.Sum(static front => (long)front.Entries.Count - front.Entries.AsSpan().Count(T.Zero));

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
        using var workspace = new Scratch<T>(_longestSide, b.Columns);
        RowTransfer.Gather<T>(b, adjoint ? Structure.ColumnOrder : Structure.RowOrder, known.Matrix);
        if (adjoint) SolveAdjoint(known.Matrix, unknown.Matrix, workspace.Matrix);
        else Solve(known.Matrix, unknown.Matrix, workspace.Matrix);
        RowTransfer.Scatter<T>(unknown.Matrix, adjoint ? Structure.RowOrder : Structure.ColumnOrder, x);
    }

    private (int Failure, double Largest) FactorFronts(PivotRule rule)
    {
        using var memory = new FrontMemory<T>(Tree.Count);
        var idle = new ConcurrentStack<LuFrontWorker<T>>();
        int failure = FrontSchedule.Run(Tree, fronts =>
        {
            if (!idle.TryPop(out var worker)) worker = new(Structure, _matrix, _fronts, memory);
            int done = 0;
            for (; done < fronts.Length && worker.TryFactor(fronts[done], rule); done++)
                Cancellation.ThrowIfRequested();
            idle.Push(worker);
            return done < fronts.Length ? fronts[done] : FrontSchedule.NoFailure;
        });
        return (failure, idle.Aggregate(0.0, static (largest, worker) => Math.Max(largest, worker.Largest)));
    }

    /// <summary>
    /// Goes from the last block to the first. B, indexed by rows, is overwritten; X is indexed by columns.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private void Solve(MatrixSpan<T> b, MatrixSpan<T> x, MatrixSpan<T> workspace)
    {
        // Each diagonal block is one tree, and so a range of fronts that ends at a root.
        for (int end = Tree.Count, first; end > 0; end = first)
        {
            first = end - 1;
            while (first > 0 && Tree.Parents[first - 1] >= 0) first--;
            SolveBlock(first, end, b, x, workspace, adjoint: false);
            if (first > 0) SubtractCoupling(first..end, b, x, adjoint: false);
        }
    }

    /// <summary>
    /// Goes from the first block to the last. B, indexed by columns, is overwritten; X is indexed by rows.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private void SolveAdjoint(MatrixSpan<T> b, MatrixSpan<T> x, MatrixSpan<T> workspace)
    {
        for (int first = 0, end; first < Tree.Count; first = end)
        {
            end = first + 1;
            while (Tree.Parents[end - 1] >= 0) end++;
            if (first > 0) SubtractCoupling(first..end, b, x, adjoint: true);
            SolveBlock(first, end, b, x, workspace, adjoint: true);
        }
    }

    /// <summary>
    /// B ← B − C·X, or B − C*·X, where C is the part of the matrix above the block with these fronts.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private void SubtractCoupling(Range fronts, MatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        for (int j = Tree.FirstColumns[fronts.Start]; j < Tree.FirstColumns[fronts.End]; j++)
        {
            var column = _matrix.AboveBlock(j);
            for (int p = 0; p < column.Values.Length; p++)
            {
                for (int c = 0, i = column.Indices[p]; c < b.Columns; c++)
                {
                    if (adjoint) b[j, c] -= Scalar.Conjugate(column.Values[p]) * x[i, c];
                    else b[i, c] -= column.Values[p] * x[j, c];
                }
            }
        }
    }

    /// <summary>Solves with the diagonal block that has these fronts.</summary>
    [MethodImpl(Jit.Optimize)]
    private void SolveBlock(int first, int end, MatrixSpan<T> b, MatrixSpan<T> x, MatrixSpan<T> workspace, bool adjoint)
    {
        for (int f = first; f < end; f++)
        {
            Cancellation.Poll(f);
            ref readonly var front = ref _fronts[f];
            if (adjoint) front.Upper(adjoint).Forward(front.Columns, b, workspace);
            else front.Lower(adjoint).Forward(front.Rows, b, workspace);
        }

        for (int f = end - 1; f >= first; f--)
        {
            Cancellation.Poll(f);
            ref readonly var front = ref _fronts[f];
            if (adjoint) front.Lower(adjoint).Backward(front.Columns, front.Rows, b, x, workspace);
            else front.Upper(adjoint).Backward(front.Rows, front.Columns, b, x, workspace);
        }
    }
}
