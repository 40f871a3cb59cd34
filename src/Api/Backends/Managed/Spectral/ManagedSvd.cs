using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The managed route of <see cref="Kernels.Svd"/>: reduce to a real bidiagonal, solve that, transform back.
/// </summary>
internal static class ManagedSvd
{
    /// <summary>A = U·Σ·V*, with the shapes and the result of <see cref="Kernels.Svd"/>. A is only read.</summary>
    public static bool Factor<T>(TallView<T> a, Span<double> values, MatrixSpan<T> u, MatrixSpan<T> v, SvdDriver driver)
        where T : INumberBase<T>
    {
        Debug.Assert(a.Rows >= a.Columns && values.Length == a.Columns);
        if (a.Columns == 0)
        {
            Blocks.SetIdentity(u);
            return true;
        }

        using var caller = Team.CountCaller();
        if (u.Columns <= a.Columns && RowBlockSvd.Suits(a)) return RowBlockSvd.Factor(a, values, u, v, driver);
        using var copy = new Scratch<T>(a.Rows, a.Columns);
        a.CopyTo(copy.Matrix, ..);
        return a.Rows >= Tuning.TallSvdAspect(vectors: !u.IsEmpty) * a.Columns
            ? FactorTall(copy.Matrix, values, u, v, driver)
            : FactorDirectly(copy.Matrix, values, u, v, driver);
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

    /// <summary>A = Q·B·P* and B = Û·Σ·V̂ᵀ give U = Q·Û and V = P·V̂. A is destroyed.</summary>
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

        // The vectors of B are real. For a complex type they are found in the same memory, and then widened.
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

    /// <summary>The sorted SVD of a real bidiagonal matrix. u and v are empty if only values are wanted.</summary>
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

    /// <summary>The QR of A in place, with a copy of R.</summary>
    public static void Triangularize<T>(MatrixSpan<T> a, Span<T> tau, MatrixSpan<T> r) where T : INumberBase<T>
    {
        ManagedQr.Factor(a, tau);
        r.Fill(T.Zero);
        for (int j = 0; j < a.Columns; j++) a.Column(j)[..(j + 1)].CopyTo(r.Column(j));
    }

    /// <summary>U ← Q·diag(U₁₁, I), where U₁₁ is the leading n×n block.</summary>
    public static void ExtendAndReflect<T>(ReadOnlyMatrixSpan<T> reflectors, ReadOnlySpan<T> tau, MatrixSpan<T> u)
        where T : INumberBase<T>
    {
        int n = tau.Length;
        u[n.., ..n].Fill(T.Zero);
        u[..n, n..].Fill(T.Zero);
        Blocks.SetIdentity(u[n.., n..]);
        Reflectors.Apply(reflectors, tau, adjoint: false, u);
    }
}
