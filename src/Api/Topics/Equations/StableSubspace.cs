namespace NumLinAlg;

/// <summary>
/// A first solution of a Riccati equation. The columns of [I; X] span the subspace that belongs to the n stable
/// eigenvalues of a matrix or pair of order 2n, and an ordered Schur form gives a basis [U₁; U₂] of it: X = U₂·U₁⁻¹.
/// </summary>
internal static class StableSubspace
{
    /// <summary>X, exactly Hermitian, or null if there is no such subspace.</summary>
    public static Matrix<T>? Solve<T>(RiccatiProblem<T> problem) where T : INumberBase<T>
    {
        var (a, b, q, r, isDiscrete) = problem;
        var g = b * (isDiscrete ? RoughlyWeighted(b, r) : Divide(r, b.ConjugateTranspose()));
        if (!double.IsFinite(Norms.MaxPart<T>(g))) return null;

        // New states D⁻¹·x turn X into D·X·D.
        int[] up = StateBalancing.Exponents(a, g, q), down = Scaling.Negated(up);
        (a, b, q) = (a.Clone(), b.Clone(), q.Clone());
        Scaling.Apply<T>(a, down, up);
        Scaling.Apply<T>(b, down, null);
        Scaling.Apply<T>(q, up, up);
        Scaling.Apply<T>(g, down, down);
        if ((isDiscrete ? OfSymplecticPair(a, b, q, r) : OfHamiltonian(a, g, q)) is not { } basis) return null;

        int n = a.Rows;
        var adjoint = basis[.., ..n].ConjugateTranspose();
        var x = LinearEquation<T>.HermitianPart(Divide(adjoint[.., ..n], adjoint[.., n..]));
        Scaling.Apply<T>(x, down, down);
        return double.IsFinite(Norms.MaxPart<T>(x)) ? x : null;
    }

    /// <summary>
    /// B* over the size of R, or of B*·X·B if that is larger. It stands in for R⁻¹·B*, which may not exist.
    /// </summary>
    private static Matrix<T> RoughlyWeighted<T>(Matrix<T> b, Matrix<T> r) where T : INumberBase<T> =>
        b.ConjugateTranspose() / Scalar.FromReal<T>(Math.Max(Norms.MaxPart<T>(r), 1));

    /// <summary>Schur vectors of [A −G; −Q −A*], with the left half-plane first (Laub 1979).</summary>
    private static Matrix<T>? OfHamiltonian<T>(Matrix<T> a, Matrix<T> g, Matrix<T> q) where T : INumberBase<T>
    {
        var schur = new SchurForm<T>(Matrix.FromBlocks<T>([a, -g], [-q, -a.ConjugateTranspose()]), balance: false);
        bool[] stable = Array.ConvertAll(SchurForm<T>.EigenvaluesOf(schur.Form), static z => z.Real < 0);
        return IsHalf(stable) && Kernels.ReorderSchur<T>(schur.Form, schur.Q, stable) ? schur.Q : null;
    }

    /// <summary>
    /// Right Schur vectors, with the inside of the unit circle first, of the pair [0 0 R; A 0 B; −Q I 0] and
    /// [0 −B* 0; I 0 0; 0 A* 0], once a QR factorization has removed its last columns. Neither A nor R is inverted (Van
    /// Dooren 1981).
    /// </summary>
    private static Matrix<T>? OfSymplecticPair<T>(Matrix<T> a, Matrix<T> b, Matrix<T> q, Matrix<T> r)
        where T : INumberBase<T>
    {
        int n = a.Rows, m = b.Columns;
        Matrix<T> identity = Matrix.Identity<T>(n), zero = Matrix.Zeros<T>(n, n), flatZero = Matrix.Zeros<T>(m, n);
        var left = Matrix.FromBlocks<T>([flatZero, flatZero], [a, zero], [-q, identity]);
        var right = Matrix.FromBlocks<T>(
            [flatZero, -b.ConjugateTranspose()], [identity, zero], [zero, a.ConjugateTranspose()]);
        var lastColumns = Matrix.VerticalConcat(r, b);
        var tau = new T[m];
        Kernels.Qr<T>(lastColumns, tau);
        Kernels.ApplyQ<T>(lastColumns, tau, adjoint: true, left[..(m + n), ..]);
        Kernels.ApplyQ<T>(lastColumns, tau, adjoint: true, right[..(m + n), ..]);

        var form = new PencilForm<T>(left[m.., ..], right[m.., ..], wantQ: false);
        bool[] stable = Array.ConvertAll(form.Pencil.Eigenvalues(), value => Scalar.Abs(form.Ratio(value)) < 1);
        return IsHalf(stable) && Kernels.ReorderGeneralizedSchur(form.Pencil, stable) ? form.Z : null;
    }

    /// <summary>A⁻¹·B, however ill conditioned; not finite if A is singular.</summary>
    private static Matrix<T> Divide<T>(Matrix<T> a, Matrix<T> b) where T : INumberBase<T> =>
        new PlainMatrix<T>(a).Factor()(new(b)).Value;

    private static bool IsHalf(bool[] stable) => 2 * stable.Count(static isStable => isStable) == stable.Length;
}
