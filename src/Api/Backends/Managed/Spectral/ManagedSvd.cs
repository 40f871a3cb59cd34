namespace NumLinAlg;

/// <summary>
/// The managed route of <see cref="Kernels.Svd"/>: reduce to a real bidiagonal, solve that, transform back.
/// </summary>
internal static class ManagedSvd
{
    public static bool Factor<T>(
        MatrixSpan<T> a, Span<double> values, MatrixSpan<T> u, MatrixSpan<T> v, SvdDriver driver)
        where T : INumberBase<T>
    {
        if (a.Columns == 0)
        {
            Blocks.SetIdentity(u);
            return true;
        }

        using var presence = Team.Arrive();
        int blocks = a.Rows / BlockHeight<T>(a.Columns);
        if (blocks >= Tuning.Block(8, 2) && u.Columns <= a.Columns)
            return FactorByRows(a, blocks, values, u, v, driver);
        bool tall = a.Rows >= (u.IsEmpty ? 1.3 : 1.7) * a.Columns;
        return tall ? FactorTall(a, values, u, v, driver) : FactorDirectly(a, values, u, v, driver);
    }

    // A block should stay in cache, and be tall enough that its triangle is small beside it.
    private static int BlockHeight<T>(int columns) =>
        Math.Max(Tuning.Block(192 << 10, 0) / Unsafe.SizeOf<T>() / columns, Tuning.Block(16, 2) * columns);

    /// <summary>
    /// Blocks of rows have their own QR, and the stack of their triangles has the values and V of the whole (Demmel,
    /// Grigori, Hoemmen and Langou 2012). A is read from memory once or twice, and no sum runs down a whole column.
    /// </summary>
    private static bool FactorByRows<T>(
        MatrixSpan<T> a, int blocks, Span<double> values, MatrixSpan<T> u, MatrixSpan<T> v, SvdDriver driver)
        where T : INumberBase<T>
    {
        int n = a.Columns;
        using Scratch<T> tau = new(n, blocks), stack = new(blocks * n, n);
        using var stackVectors = new Scratch<T>(u.IsEmpty ? 0 : blocks * n, u.Columns);
        Team.Run(blocks, new RowBlocks<T>(a, tau.Matrix, stack.Matrix, default));
        if (!Factor(stack.Matrix, values, stackVectors.Matrix, v, driver)) return false;
        if (!u.IsEmpty) Team.Run(blocks, new RowBlocks<T>(a, tau.Matrix, stackVectors.Matrix, u));
        return true;
    }

    // QR runs at the speed of a product and leaves only an n×n matrix for the slower reduction (Chan 1982).
    private static bool FactorTall<T>(
        MatrixSpan<T> a, Span<double> values, MatrixSpan<T> u, MatrixSpan<T> v, SvdDriver driver)
        where T : INumberBase<T>
    {
        int n = a.Columns;
        using var tau = new Scratch<T>(n);
        using (var r = new Scratch<T>(n, n))
        {
            Triangularize(a, tau.Span, r.Matrix);
            if (!FactorDirectly(r.Matrix, values, u.IsEmpty ? u : u[..n, ..n], v, driver)) return false;
        }

        if (!u.IsEmpty) ExtendAndReflect<T>(a, tau.Span, u);
        return true;
    }

    private static bool FactorDirectly<T>(
        MatrixSpan<T> a, Span<double> values, MatrixSpan<T> u, MatrixSpan<T> v, SvdDriver driver)
        where T : INumberBase<T>
    {
        int n = a.Columns;
        using var above = new Scratch<double>(n);
        using var tau = new Scratch<T>(n, 2);
        Span<T> leftTau = tau.Matrix.Column(0), rightTau = tau.Matrix.Column(1)[..(n - 1)];
        if (u.IsEmpty && BandReduction.Suits<T>(n, hermitian: false))
            BandReduction.Bidiagonalize(a, values, above.Span);
        else
            Bidiagonalization.Reduce(a, values, above.Span, leftTau, rightTau);
        if (u.IsEmpty) return SolveBidiagonal<double>(values, above.Span, default, default, SvdDriver.QrIteration);

        var top = u[..n, ..n];
        bool converged = Scalar.IsComplex<T>()
            ? SolveBidiagonal(values, above.Span, RealView.Of(top), RealView.Of(v), driver)
            : SolveBidiagonal(values, above.Span, top, v, driver);
        if (!converged) return false;
        RealView.Widen(top);
        RealView.Widen(v);
        ExtendAndReflect<T>(a, leftTau, u);

        // The left reflectors have been used, so the right ones can move from the rows into their place.
        Blocks.MirrorTriangle(a[..n, ..], Triangle.Upper);
        Reflectors.Apply<T>(a[1..n, ..(n - 1)], rightTau, adjoint: false, v[1.., ..]);
        return true;
    }

    private static bool SolveBidiagonal<TReal>(
        Span<double> d, Span<double> e, MatrixSpan<TReal> u, MatrixSpan<TReal> v, SvdDriver driver)
        where TReal : INumberBase<TReal>
    {
        Blocks.SetIdentity(u);
        Blocks.SetIdentity(v);
        bool converged = driver == SvdDriver.QrIteration || d.Length <= Subproblem.LeafOrder
            ? BidiagonalQr.Diagonalize(d, e, u, v)
            : SubproblemTree.Solve(new BidiagonalHalves<TReal>(d, e, u, v), d, e);
        if (converged) SpectrumOrder.Sort(d, descending: true, u, v);
        return converged;
    }

    private static void Triangularize<T>(MatrixSpan<T> a, Span<T> tau, MatrixSpan<T> r) where T : INumberBase<T>
    {
        ManagedQr.Factor(a, tau);
        r.Fill(T.Zero);
        for (int j = 0; j < a.Columns; j++) a.Column(j)[..(j + 1)].CopyTo(r.Column(j));
    }

    /// <summary>U ← Q·diag(U₁₁, I), where U₁₁ is the leading n×n block.</summary>
    private static void ExtendAndReflect<T>(ReadOnlyMatrixSpan<T> reflectors, ReadOnlySpan<T> tau, MatrixSpan<T> u)
        where T : INumberBase<T>
    {
        int n = tau.Length;
        u[n.., ..n].Fill(T.Zero);
        u[..n, n..].Fill(T.Zero);
        Blocks.SetIdentity(u[n.., n..]);
        Reflectors.Apply(reflectors, tau, adjoint: false, u);
    }

    /// <summary>Factors each block into the stack or, given U, expands the vectors of the stack into it.</summary>
    private readonly ref struct RowBlocks<T>(MatrixSpan<T> a, MatrixSpan<T> tau, MatrixSpan<T> stack, MatrixSpan<T> u)
        : IJob where T : INumberBase<T>
    {
        private readonly MatrixSpan<T> _a = a, _tau = tau, _stack = stack, _u = u;

        public void Run(int task)
        {
            Cancellation.ThrowIfRequested();
            int n = _a.Columns;
            var rows = Team.Share(_a.Rows, task, _tau.Columns, Tuning.Block(16, 1));
            var square = _stack.Slice(task * n, 0, n, n);
            if (_u.IsEmpty)
            {
                Triangularize(_a[rows, ..], _tau.Column(task), square);
                return;
            }

            square.CopyTo(_u[rows, ..][..n, ..]);
            ExtendAndReflect<T>(_a[rows, ..], _tau.Column(task), _u[rows, ..]);
        }
    }
}
