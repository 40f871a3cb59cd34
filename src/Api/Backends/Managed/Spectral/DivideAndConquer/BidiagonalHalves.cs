namespace NumLinAlg;

/// <summary>
/// Divide and conquer for an upper bidiagonal matrix: two halves and the row between them (Gu and Eisenstat 1995).
/// The singular values are left in d, unsorted, and the vectors in u and v, which start as the identity.
/// </summary>
internal readonly ref struct BidiagonalHalves<T>(Span<double> d, Span<double> e, MatrixSpan<T> u, MatrixSpan<T> v)
    : ISubproblemSolver
    where T : INumberBase<T>
{
    private readonly Span<double> _d = d, _e = e;
    private readonly MatrixSpan<T> _u = u, _v = v;

    public (Subproblem, Subproblem) Divide(Subproblem block) => (
        new(block.Start, block.Half, Wide: true),
        new(block.Start + block.Half + 1, block.Order - block.Half - 1, block.Wide));

    /// <summary>A wide block leaves its null vector in its last column of v.</summary>
    [MethodImpl(Jit.Optimize)]
    public bool Solve(Subproblem block)
    {
        int n = block.Order, middle = block.Half;
        Span<double> d = _d[block.Rows], e = _e[block.Rows];
        MatrixSpan<T> u = _u[block.Rows, block.Rows], v = _v[block.Columns, block.Columns];
        if (block.IsLeaf)
        {
            if (block.Wide) ClearLastColumn(d, e, v);
            return BidiagonalQr.Diagonalize(d, e, u, v[.., ..n]);
        }

        // In the singular vectors of its halves the block is diag(d), with the middle row replaced by z.
        int exponent = Math.ILogB(Math.Max(Vectors.MaxPart<double>(d), Math.Abs(e[middle])));
        Vectors.ScaleB(d, -exponent);
        double diagonal = d[middle], coupling = Math.ScaleB(e[middle], -exponent);
        var z = new double[v.Columns];
        for (int j = 0; j < z.Length; j++)
            z[j] = j <= middle ? diagonal * Scalar.Real(v[middle, j]) : coupling * Scalar.Real(v[middle + 1, j]);
        if (block.Wide) PlaneRotation.Zeroing(z[middle], z[n], out z[middle]).ApplyToColumns(v, middle, n);
        d[middle] = 0;

        bool converged = new Merge<T>(d, z.AsSpan(..n), middle + 1, v[.., ..n], u).Run();
        Vectors.ScaleB(d, exponent);
        return converged;
    }

    /// <summary>Rotates the one entry of the extra column up and out of the matrix.</summary>
    private static void ClearLastColumn(Span<double> d, Span<double> e, MatrixSpan<T> v)
    {
        double entry = e[^1];
        for (int i = d.Length - 1; i >= 0; i--)
        {
            var rotation = PlaneRotation.Zeroing(d[i], entry, out d[i]);
            rotation.ApplyToColumns(v, i, d.Length);
            if (i > 0) (entry, e[i - 1]) = (-rotation.S * e[i - 1], rotation.C * e[i - 1]);
        }
    }
}
