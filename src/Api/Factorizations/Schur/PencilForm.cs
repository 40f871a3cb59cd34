namespace NumLinAlg;

/// <summary>
/// The generalized Schur form A = 2^ExponentA·Q·S·Z*, B = 2^ExponentB·Q·R·Z* of a finite pair. Rounding in the QZ
/// iteration would turn infinite eigenvalues into huge ones, so they are split off first, by rank decisions on B (the
/// staircase algorithm of Van Dooren 1979).
/// </summary>
internal sealed class PencilForm<T> where T : INumberBase<T>
{
    /// <summary>Each stair costs O(n³). Longer chains of infinite eigenvalues are left to the iteration.</summary>
    private const int MostStairs = 8;

    /// <exception cref="ConvergenceException">The iteration reached its cap.</exception>
    public PencilForm(Matrix<T> a, Matrix<T> b, bool wantQ)
    {
        (S, R) = (a.Clone(), b.Clone());
        (Q, Z) = (Matrix.Identity<T>(wantQ ? a.Rows : 0, a.Rows), Matrix.Identity<T>(a.Rows));
        (ExponentA, ExponentB) = (Scaling.IntoRange<T>(S, SafeRange.Unit), Scaling.IntoRange<T>(R, SafeRange.Unit));
        Triangularize(SplitOffInfinite());
    }

    private PencilForm(PencilForm<T> other)
    {
        (S, R, Q, Z) = (other.S.Clone(), other.R.Clone(), other.Q.Clone(), other.Z.Clone());
        (ExponentA, ExponentB) = (other.ExponentA, other.ExponentB);
    }

    public Matrix<T> S { get; }

    public Matrix<T> R { get; }

    /// <summary>It has no rows if it was not wanted.</summary>
    public Matrix<T> Q { get; }

    public Matrix<T> Z { get; }

    public int ExponentA { get; }

    public int ExponentB { get; }

    public Pencil<T> Pencil => new(S, R, Q, Z);

    public PencilForm<T> Clone() => new(this);

    /// <summary>An eigenvalue of (A, B) from one of (S, R): +∞ where β is 0.</summary>
    public Complex Ratio((Complex Alpha, double Beta) value) => value.Beta == 0
        ? new(double.PositiveInfinity, 0)
        : Scalar.ScaleB(Scalar.Divide(value.Alpha, value.Beta), ExponentA - ExponentB);

    /// <summary>
    /// Refuses a singular pair. Its B is singular too, so only a pair with an infinite eigenvalue is tested, by the
    /// condition of A − λ·B at a few unremarkable values of λ.
    /// </summary>
    /// <exception cref="SingularMatrixException">It is singular to working precision at all of them.</exception>
    public void RequireRegular()
    {
        if (Substitution.FirstZeroPivot<T>(R) < 0) return;
        double best = 0, floor = 4 * Scalar.Eps<T>();
        foreach (double point in (double[])[0.6180339887, -2.7182818285, 0.0141421356])
        {
            double norm = Norms.Frobenius<T>(S) + Math.Abs(point) * Norms.Frobenius<T>(R);
            var shifted = S - Scalar.FromReal<T>(point) * R;
            if (norm > 0) best = Math.Max(best, Separation.FromPoint<T>(shifted, 0, floor * norm) / norm);
            if (best > floor) return;
        }

        throw new SingularMatrixException(
            "The pair is singular to working precision: A − λ·B is singular for every λ, so its eigenvalues are not " +
            "determined. A null vector that A and B share is the usual cause.", best);
    }

    private static void MultiplyFromRight(Matrix<T> target, Matrix<T> factor) =>
        (target * factor).AsReadOnlySpan().CopyTo(target);

    private static void MultiplyByAdjoint(Matrix<T> factor, Matrix<T> target) =>
        factor.Multiply(target, Transposition.ConjugateTranspose).AsReadOnlySpan().CopyTo(target);

    private static void PermuteColumns(MatrixSpan<T> target, ReadOnlySpan<int> order)
    {
        using var old = new Scratch<T>(target.Rows, order.Length);
        target[.., ..order.Length].CopyTo(old.Matrix);
        for (int j = 0; j < order.Length; j++) old.Matrix.Column(order[j]).CopyTo(target.Column(j));
    }

    /// <summary>Makes R triangular, with zero rows at the end. Returns the order of the block that is left.</summary>
    private int SplitOffInfinite()
    {
        int order = S.Rows;
        double largest = 0, tolerance = Math.Min(order * Scalar.Eps<T>(), Math.Sqrt(Scalar.Eps<T>()));
        for (int stair = 0; order > 0; stair++)
        {
            TriangularizeR(order);
            largest = Math.Max(largest, Scalar.Abs(R[0, 0]));
            int rank = order;
            while (rank > 0 && Scalar.Abs(R[rank - 1, rank - 1]) <= RankRule.Threshold(tolerance, largest)) rank--;
            if (rank == order || stair == MostStairs) break;
            R.AsSpan()[rank..order, ..order].Fill(T.Zero);
            CompressRows(rank, order);
            order = rank;
        }

        return order;
    }

    /// <summary>Makes the leading block of R triangular with a falling diagonal, by pivoted QR.</summary>
    private void TriangularizeR(int order)
    {
        var tau = new T[order];
        var columns = new int[order];
        var block = R.AsSpan()[..order, ..order];
        Kernels.PivotedQr(block, tau, columns);
        Kernels.ApplyQ<T>(block, tau, adjoint: true, S.AsSpan()[..order, ..]);
        Kernels.ApplyQ<T>(block, tau, adjoint: true, R.AsSpan()[..order, order..]);
        if (!Q.IsEmpty)
        {
            var q = Matrix.Uninitialized<T>(order, order);
            Kernels.FormQ<T>(block, tau, q);
            MultiplyFromRight(Q[.., ..order], q);
        }

        for (int j = 0; j < order; j++) block.Column(j)[(j + 1)..].Clear();
        PermuteColumns(S.AsSpan()[..order, ..], columns);
        PermuteColumns(Z, columns);
    }

    /// <summary>
    /// Turns rows rank..order of S, where R is zero, into [0, upper triangle] by an RQ factorization.
    /// </summary>
    private void CompressRows(int rank, int order)
    {
        var reflectors = SchurForm<T>.ReversedColumns(S[rank..order, ..order].ConjugateTranspose());
        var tau = new T[order - rank];
        var v = Matrix.Uninitialized<T>(order, order);
        Kernels.Qr<T>(reflectors, tau);
        Kernels.FormQ<T>(reflectors, tau, v);
        v = SchurForm<T>.ReversedColumns(v);
        MultiplyFromRight(S[..order, ..order], v);
        MultiplyFromRight(R[..rank, ..order], v);
        MultiplyFromRight(Z[.., ..order], v);
        for (int j = 0; j < order; j++) S.AsSpan().Column(j)[Math.Max(rank, j + 1)..order].Clear();
    }

    /// <summary>Runs the QZ algorithm on the leading block, and updates the rest.</summary>
    private void Triangularize(int order)
    {
        if (order == 0) return;
        bool needsQ = !Q.IsEmpty || order < S.Rows;
        Matrix<T> q = Matrix.Uninitialized<T>(order, order), z = Matrix.Uninitialized<T>(order, order);
        var block = new Pencil<T>(S[..order, ..order], R[..order, ..order], needsQ ? q.AsSpan() : default, z);
        if (!Kernels.GeneralizedSchur(block))
            throw new ConvergenceException($"The generalized Schur form of a pair of order {S.Rows} did not converge.");
        MultiplyByAdjoint(q, S[..order, order..]);
        MultiplyByAdjoint(q, R[..order, order..]);
        MultiplyFromRight(Q[.., ..order], q);
        MultiplyFromRight(Z[.., ..order], z);
        for (int k = 0; k < order; k++) MakeDiagonalPositive(k);
    }

    private void MakeDiagonalPositive(int k)
    {
        T phase = Scalar.Conjugate(Scalar.Sign(R[k, k]));
        if (T.IsZero(phase) || phase == T.One) return;
        Vectors.Scale(phase, S.AsSpan().Column(k)[..Math.Min(k + 2, S.Rows)]);
        Vectors.Scale(phase, R.AsSpan().Column(k)[..k]);
        Vectors.Scale(phase, Z.AsSpan().Column(k));
        R[k, k] = Scalar.FromReal<T>(Scalar.Abs(R[k, k]));
    }
}
