namespace NumLinAlg;

/// <summary>The factor L of P·A·Pᵀ = L·L*, computed and stored front by front (Liu 1992).</summary>
internal sealed class MultifrontalCholesky<T> where T : INumberBase<T>
{
    private readonly T[] _panels;

    /// <summary>Factors a Hermitian matrix of moderate entries, whose pattern the structure was made for.</summary>
    public MultifrontalCholesky(SparseMatrix<T> a, CholeskyStructure structure)
    {
        (Structure, _panels) = (structure, ResultArrays.Uninitialized<T>(structure.PanelStarts[^1]));
        using var updates = new FrontMemory<T>(Tree.Count);
        int[] failedPivots = new int[Tree.Count];
        int failure = FrontSchedule.Run(Tree, fronts =>
        {
            foreach (int front in fronts)
            {
                Cancellation.ThrowIfRequested();
                if ((failedPivots[front] = FactorFront(front, a, updates)) >= 0) return front;
            }

            return FrontSchedule.NoFailure;
        });
        if (failure != FrontSchedule.NoFailure)
            Failure = Tree.Order[Tree.FirstColumns[failure] + failedPivots[failure]];
    }

    public CholeskyStructure Structure { get; }

    /// <summary>The column of A whose pivot was not positive, in which case there is no factor; or −1.</summary>
    public int Failure { get; } = -1;

    private AssemblyTree Tree => Structure.Tree;

    /// <summary>The columns of L that a front eliminates. What lies above the diagonal is not part of them.</summary>
    [MethodImpl(Jit.Inline)]
    public MatrixSpan<T> Panel(int front) =>
        new(ref _panels[Structure.PanelStarts[front]], Tree.Sizes[front], Tree.Pivots(front), Tree.Sizes[front]);

    /// <summary>
    /// The column of A whose pivot is the least fraction of its diagonal entry, given the roots of those.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public (int Column, double Fraction) WeakestPivot(double[] roots)
    {
        (int Column, double Fraction) weakest = (-1, 1);
        for (int front = 0; front < Tree.Count; front++)
        {
            var panel = Panel(front);
            for (int k = 0; k < panel.Columns; k++)
            {
                int column = Tree.Order[Tree.FirstColumns[front] + k];
                double ratio = Scalar.Real(panel[k, k]) / roots[column];
                if (ratio * ratio < weakest.Fraction) weakest = (column, ratio * ratio);
            }
        }

        return weakest;
    }

    /// <summary>X ← A⁻¹·B.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Solve(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x)
    {
        using Scratch<T> permuted = new(b.Rows, b.Columns), compact = new(Tree.LargestSize, b.Columns);
        MatrixSpan<T> y = permuted.Matrix, workspace = compact.Matrix;
        RowTransfer.Gather<T>(b, Tree.Order, y);
        for (int front = 0; front < Tree.Count; front++)
            Factor(front, adjoint: false).Forward(Structure.Rows.Column(front), y, workspace);
        for (int front = Tree.Count - 1; front >= 0; front--)
        {
            var rows = Structure.Rows.Column(front);
            Factor(front, adjoint: true).Backward(rows, rows, y, y, workspace);
        }

        RowTransfer.Scatter<T>(y, Tree.Order, x);
    }

    [MethodImpl(Jit.Optimize)]
    private FrontFactor<T> Factor(int front, bool adjoint)
    {
        Cancellation.Poll(front);
        var panel = Panel(front);
        return new(panel[..panel.Columns, ..], panel[panel.Columns.., ..], adjoint, unitDiagonal: false);
    }

    /// <summary>Computes the panel and the update of a front. Returns the pivot that is not positive, or −1.</summary>
    [MethodImpl(Jit.Optimize)]
    private int FactorFront(int front, SparseMatrix<T> a, FrontMemory<T> updates)
    {
        var panel = Panel(front);
        int pivots = panel.Columns;
        CopyColumns(front, a, panel);
        foreach (int child in Tree.Children.Column(front))
        {
            var places = PlacesInParent(child, pivots, out int inPanel);
            ExtendAdd<T>.Run(updates[child][.., ..inPanel], places, places[..inPanel], panel, lower: true);
        }

        MatrixSpan<T> top = panel[..pivots, ..], below = panel[pivots.., ..];
        int failure = Kernels.Cholesky(top);
        if (failure >= 0) return failure;
        Kernels.SolveTriangular<T>(Side.Right, Triangle.Lower, Transposition.ConjugateTranspose, false, top, below);

        // The product goes in first, as it overwrites, and the update then needs no clearing.
        var update = updates.Allocate(front, below.Rows, below.Rows);
        Kernels.NegatedOuterProduct<T>(below, update);
        foreach (int child in Tree.Children.Column(front))
        {
            var places = PlacesInParent(child, pivots, out int inPanel)[inPanel..];
            ExtendAdd<T>.Run(updates[child][inPanel.., inPanel..], places, places, update, origin: pivots, lower: true);
            updates.Free(child);
        }

        return -1;
    }

    [MethodImpl(Jit.Inline)]
    private void CopyColumns(int front, SparseMatrix<T> a, MatrixSpan<T> panel)
    {
        _panels.AsSpan(Structure.PanelStarts[front], panel.Rows * panel.Columns).Clear();
        for (int k = 0; k < panel.Columns; k++)
        {
            int j = Tree.Order[Tree.FirstColumns[front] + k];
            var column = panel.Column(k);
            for (int p = a.Pattern.Starts[j]; p < a.Pattern.Starts[j + 1]; p++)
            {
                if (Structure.PlacesOfEntries[p] is >= 0 and var place) column[place] = a.Entries[p];
            }
        }
    }

    /// <summary>Where a child's update goes, and how many of its columns go among the pivots of the parent.</summary>
    [MethodImpl(Jit.Inline)]
    private ReadOnlySpan<int> PlacesInParent(int child, int parentPivots, out int inPanel)
    {
        var places = Structure.PlacesInParent.Column(child)[Tree.Pivots(child)..];
        inPanel = 0;
        while (inPanel < places.Length && places[inPanel] < parentPivots) inPanel++;
        return places;
    }
}
