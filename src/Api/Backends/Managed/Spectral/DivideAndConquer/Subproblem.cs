namespace NumLinAlg;

/// <summary>A diagonal block of a tridiagonal or bidiagonal matrix. A wide one has one more column than rows.</summary>
internal readonly record struct Subproblem(int Start, int Order, bool Wide = false)
{
    /// <summary>QR iteration is faster at this order and below.</summary>
    public static int LeafOrder => Tuning.DivideAndConquerLeaf;

    public bool IsLeaf => Order <= LeafOrder;

    public int Half => Order / 2;

    public Range Rows => Start..(Start + Order);

    public Range Columns => Start..(Start + Order + (Wide ? 1 : 0));
}

/// <summary>What differs between divide and conquer for eigenvalues and for singular values.</summary>
internal interface ISubproblemSolver
{
    /// <summary>Tears a block in two.</summary>
    (Subproblem, Subproblem) Divide(Subproblem block);

    /// <summary>
    /// Solves a leaf, or joins the solved halves of any other block. False if that does not converge.
    /// </summary>
    bool Solve(Subproblem block);
}
