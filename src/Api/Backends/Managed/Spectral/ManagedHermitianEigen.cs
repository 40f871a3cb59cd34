using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// The managed route of <see cref="Kernels.HermitianEigen"/>: reduce to a real tridiagonal, solve that, transform back.
/// </summary>
internal static class ManagedHermitianEigen
{
    /// <summary>
    /// A = Q·T·Q* and T = Z·Λ·Zᵀ give the vectors Q·Z, which overwrite A. False if that does not converge.
    /// </summary>
    public static bool Factor<T>(MatrixSpan<T> a, Span<double> values, bool wantVectors) where T : INumberBase<T>
    {
        Debug.Assert(a.Rows == a.Columns && values.Length == a.Rows);
        int n = a.Rows;
        if (n == 0) return true;
        using var caller = Team.CountCaller();
        using var below = new Scratch<double>(n);
        using var tau = new Scratch<T>(n - 1);
        if (!wantVectors && BandReduction.Suits<T>(n, hermitian: true))
            BandReduction.Tridiagonalize(a, values, below.Span, tau.Span);
        else
            Tridiagonalization.Reduce(a, values, below.Span, tau.Span);
        if (!wantVectors) return SolveTridiagonal<double>(values, below.Span, default);

        // Z takes the place of A, so the reflectors move out.
        using var reflectors = new Scratch<T>(n - 1, n - 1);
        a[1.., ..^1].CopyTo(reflectors.Matrix);
        bool converged = Scalar.IsComplex<T>()
            ? SolveTridiagonal(values, below.Span, RealView.Of(a))
            : SolveTridiagonal(values, below.Span, a);
        if (!converged) return false;
        RealView.Widen(a);
        Reflectors.Apply<T>(reflectors.Matrix, tau.Span, adjoint: false, a[1.., ..]);
        return true;
    }

    private static bool SolveTridiagonal<TReal>(Span<double> d, Span<double> e, MatrixSpan<TReal> vectors)
        where TReal : INumberBase<TReal>
    {
        Blocks.SetIdentity(vectors);
        bool converged = vectors.Rows <= Subproblem.LeafOrder
            ? TridiagonalQr.Diagonalize(d, e, vectors)
            : SubproblemTree.Solve(new TridiagonalHalves<TReal>(d, e, vectors), d, e);
        if (converged) SpectrumOrder.Sort(d, descending: false, vectors, default);
        return converged;
    }
}
