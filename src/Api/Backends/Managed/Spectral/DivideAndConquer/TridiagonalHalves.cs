namespace NumLinAlg;

/// <summary>
/// Divide and conquer for a symmetric tridiagonal matrix: two halves plus a matrix of rank one (Cuppen 1981).
/// The eigenvalues are left in d, unsorted, and the vectors in q, which starts as the identity.
/// </summary>
internal readonly ref struct TridiagonalHalves<T>(Span<double> d, Span<double> e, MatrixSpan<T> q) : ISubproblemSolver
    where T : INumberBase<T>
{
    private readonly Span<double> _d = d, _e = e;
    private readonly MatrixSpan<T> _q = q;

    public (Subproblem, Subproblem) Divide(Subproblem block)
    {
        int middle = block.Start + block.Half;
        _d[middle - 1] -= Math.Abs(_e[middle - 1]);
        _d[middle] -= Math.Abs(_e[middle - 1]);
        return (new(block.Start, block.Half), new(middle, block.Order - block.Half));
    }

    [MethodImpl(Jit.Optimize)]
    public bool Solve(Subproblem block)
    {
        Span<double> d = _d[block.Rows], e = _e[block.Rows];
        var q = _q[block.Rows, block.Rows];
        if (block.IsLeaf) return TridiagonalQr.Diagonalize(d, e, q);

        // In the eigenvectors of its halves the block is diag(d) + z·zᵀ.
        int half = block.Half;
        double coupling = e[half - 1];
        int exponent = Math.ILogB(Math.Max(Vectors.MaxPart<double>(d), 2 * Math.Abs(coupling)));
        double root = Math.Sqrt(Math.ScaleB(Math.Abs(coupling), -exponent));
        double signedRoot = Math.CopySign(root, coupling);
        var z = new double[block.Order];
        for (int j = 0; j < z.Length; j++)
            z[j] = j < half ? root * Scalar.Real(q[half - 1, j]) : signedRoot * Scalar.Real(q[half, j]);

        Vectors.ScaleB(d, -exponent);
        bool converged = new Merge<T>(d, z, half, q, default).Run();
        Vectors.ScaleB(d, exponent);
        return converged;
    }
}
