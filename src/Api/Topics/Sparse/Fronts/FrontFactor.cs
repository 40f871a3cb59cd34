namespace NumLinAlg;

/// <summary>
/// One front's part of a triangular factor, for a step of a solve: a k×k triangle T at its pivots, and a rectangle R
/// that joins them to its other lines. With op(·) the identity or the adjoint, a lower factor has [op(T); op(R)] and an
/// upper one [op(T) op(R)].
/// </summary>
[method: MethodImpl(Jit.Inline)]
internal readonly ref struct FrontFactor<T>(
    ReadOnlyMatrixSpan<T> triangle, ReadOnlyMatrixSpan<T> rectangle, bool adjoint, bool unitDiagonal)
    where T : INumberBase<T>
{
    private readonly ReadOnlyMatrixSpan<T> _triangle = triangle, _rectangle = rectangle;

    private Transposition Form => adjoint ? Transposition.ConjugateTranspose : Transposition.None;

    /// <summary>For a lower factor and a block X = [X₁; X₂]: X₁ ← op(T)⁻¹·X₁, then X₂ ← X₂ − op(R)·X₁.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Forward(MatrixSpan<T> x)
    {
        var top = x[.._triangle.Rows, ..];
        var stored = adjoint ? Triangle.Upper : Triangle.Lower;
        Kernels.SolveTriangular(Side.Left, stored, Form, unitDiagonal, _triangle, top);
        Kernels.Multiply<T>(-T.One, _rectangle, Form, top, Transposition.None, T.One, x[top.Rows.., ..]);
    }

    /// <summary>The forward step on some rows of B, with a workspace that is at least as tall.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Forward(ReadOnlySpan<int> rows, in MatrixSpan<T> b, in MatrixSpan<T> workspace)
    {
        if (IsTiny(rows.Length, b.Columns))
        {
            ForwardByEntries(rows, b.Column(0));
            return;
        }

        var block = workspace[..rows.Length, ..];
        RowTransfer.Gather<T>(b, rows, block);
        Forward(block);
        RowTransfer.Scatter<T>(block, rows, b);
    }

    /// <summary>
    /// For an upper factor: X₁ ← op(T)⁻¹·(B₁ − op(R)·X₂). B₁ is the first k of the equations' rows of B, and [X₁; X₂]
    /// the unknowns' rows of X, which may be the same matrix.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public void Backward(
        ReadOnlySpan<int> equations, ReadOnlySpan<int> unknowns, in MatrixSpan<T> b, in MatrixSpan<T> x,
        in MatrixSpan<T> workspace)
    {
        if (IsTiny(unknowns.Length, b.Columns))
        {
            BackwardByEntries(equations, unknowns, b.Column(0), x.Column(0));
            return;
        }

        int k = _triangle.Rows;
        MatrixSpan<T> top = workspace[..k, ..], rest = workspace[k..unknowns.Length, ..];
        RowTransfer.Gather<T>(b, equations[..k], top);
        RowTransfer.Gather<T>(x, unknowns[k..], rest);
        Kernels.Multiply<T>(-T.One, _rectangle, Form, rest, Transposition.None, T.One, top);
        var stored = adjoint ? Triangle.Lower : Triangle.Upper;
        Kernels.SolveTriangular(Side.Left, stored, Form, unitDiagonal, _triangle, top);
        RowTransfer.Scatter<T>(top, unknowns[..k], x);
    }

    /// <summary>Most fronts are too small for one vector to repay the copies and the calls of the kernels.</summary>
    [MethodImpl(Jit.Inline)]
    private bool IsTiny(long lines, int columns) => columns == 1 && lines * _triangle.Rows <= Tuning.TinyFrontEntries;

    [MethodImpl(Jit.Optimize)]
    private void ForwardByEntries(ReadOnlySpan<int> rows, Span<T> b)
    {
        ReadOnlySpan<int> pivots = rows[.._triangle.Rows], others = rows[_triangle.Rows..];
        for (int k = 0; k < pivots.Length; k++)
        {
            T solved = b[pivots[k]] = Divided(b[pivots[k]], k);
            if (T.IsZero(solved)) continue;
            for (int i = k + 1; i < pivots.Length; i++) b[pivots[i]] -= Entry(_triangle, i, k) * solved;
            for (int i = 0; i < others.Length; i++) b[others[i]] -= Entry(_rectangle, i, k) * solved;
        }
    }

    [MethodImpl(Jit.Optimize)]
    private void BackwardByEntries(ReadOnlySpan<int> equations, ReadOnlySpan<int> unknowns, Span<T> b, Span<T> x)
    {
        ReadOnlySpan<int> pivots = unknowns[.._triangle.Rows], others = unknowns[_triangle.Rows..];
        for (int k = pivots.Length - 1; k >= 0; k--)
        {
            T sum = b[equations[k]];
            for (int j = 0; j < others.Length; j++) sum -= Entry(_rectangle, k, j) * x[others[j]];
            for (int j = pivots.Length - 1; j > k; j--) sum -= Entry(_triangle, k, j) * x[pivots[j]];
            x[pivots[k]] = Divided(sum, k);
        }
    }

    [MethodImpl(Jit.Inline)]
    private T Divided(T value, int k) => unitDiagonal ? value : Scalar.Quotient(value, Entry(_triangle, k, k));

    [MethodImpl(Jit.Inline)]
    private T Entry(in ReadOnlyMatrixSpan<T> a, int i, int j) => adjoint ? Scalar.Conjugate(a.At(j, i)) : a.At(i, j);
}
