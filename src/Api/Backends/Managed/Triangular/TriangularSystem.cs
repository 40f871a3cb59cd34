namespace NumLinAlg;

/// <summary>Which of the forms of a triangular system is meant.</summary>
internal readonly record struct TriangularSystem(Side Side, Triangle Triangle, Transposition Form, bool UnitDiagonal)
{
    /// <summary>Whether the unknowns are found from first to last.</summary>
    public bool IsForward
    {
        [MethodImpl(Jit.Inline)]
        get => (Triangle == Triangle.Upper) == EquationsAreColumns;
    }

    /// <summary>Whether each equation takes its coefficients from a column of A, as in x·A = b and Aᵀ·x = b.</summary>
    private bool EquationsAreColumns
    {
        [MethodImpl(Jit.Inline)]
        get => (Side == Side.Right) == (Form == Transposition.None);
    }

    /// <summary>
    /// Views every form as x·U = b with U upper triangular, the unknowns taken in the order in which they are found:
    /// entry (i, j) of U lies at i·earlier + j·later from the result.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public unsafe T* AsForward<T>(T* a, int order, nint stride, out nint earlier, out nint later)
    {
        (earlier, later) = EquationsAreColumns ? (1, stride) : (stride, (nint)1);
        if (IsForward) return a;
        (earlier, later) = (-earlier, -later);
        return a + (order - 1) * (stride + 1);
    }
}
