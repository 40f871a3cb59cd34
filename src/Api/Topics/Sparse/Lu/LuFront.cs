using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>What one front of a sparse LU factorization leaves behind.</summary>
/// <param name="Rows">
/// Its rows of the permuted matrix: those of its pivots, those that it put off, and those of later fronts.
/// </param>
/// <param name="Columns">Its columns, arranged likewise.</param>
/// <param name="Pivots">How many pivots it took.</param>
/// <param name="Delayed">
/// How many rows, and as many columns, it found no stable pivot for and left to its parent.
/// </param>
/// <param name="Entries">The columns of the pivots, with L below and U above, and then the rest of their rows.</param>
internal readonly record struct LuFront<T>(
    ArraySegment<int> Rows, ArraySegment<int> Columns, int Pivots, int Delayed, ArraySegment<T> Entries)
    where T : INumberBase<T>
{
    // The spans are not public, since a record would try to print them.
    internal MatrixSpan<T> PivotColumns
    {
        [MethodImpl(Jit.Inline)]
        get => Block(0, Rows.Count, Pivots, Rows.Count);
    }

    /// <summary>U to the right of the pivots.</summary>
    internal MatrixSpan<T> PivotRows
    {
        [MethodImpl(Jit.Inline)]
        get => Block(Rows.Count * Pivots, Pivots, Columns.Count - Pivots, Pivots);
    }

    private MatrixSpan<T> Triangles
    {
        [MethodImpl(Jit.Inline)]
        get => Block(0, Pivots, Pivots, Rows.Count);
    }

    /// <summary>Its part of L, or of L*.</summary>
    [MethodImpl(Jit.Optimize)]
    public FrontFactor<T> Lower(bool adjoint) =>
        new(Triangles, Block(Pivots, Rows.Count - Pivots, Pivots, Rows.Count), adjoint, unitDiagonal: true);

    /// <summary>Its part of U, or of U*.</summary>
    [MethodImpl(Jit.Optimize)]
    public FrontFactor<T> Upper(bool adjoint) => new(Triangles, PivotRows, adjoint, unitDiagonal: false);

    [MethodImpl(Jit.Inline)]
    private MatrixSpan<T> Block(int start, int rows, int columns, int leadingDimension) => new(
        ref MemoryMarshal.GetReference(Entries.AsSpan(start)), rows, columns, leadingDimension);
}
