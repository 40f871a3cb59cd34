namespace NumLinAlg;

/// <summary>
/// The SVD with every singular value accurate relative to itself, when A is a well-conditioned matrix with its rows or
/// its columns scaled (Drmač and Veselić 2008). QR with sorted rows and pivoted columns perturbs each row and column
/// only in proportion to itself, and leaves all the scaling in the rows of R. Every later step multiplies R on the
/// right by a unitary matrix, which again perturbs each row only in proportion to itself.
/// </summary>
internal static class JacobiSvd
{
    /// <summary>Bits left for the lengths of columns and the sums in a reflection.</summary>
    private const int Headroom = 20;

    /// <summary>Over a wider spread of pivots, an ordinary SVD knows too little of the small vectors to help.</summary>
    private const double PreconditionedSpread = 1e14;

    public static ScaledSvd<T> Of<T>(Matrix<T> a, bool full) where T : INumberBase<T>
    {
        double largest = Scaling.RequireFinite<T>(a, nameof(a));
        int exponent = SafeRange.WithHeadroom<T>(Headroom).ExponentFor(largest);
        int longer = Math.Max(a.Rows, a.Columns);
        if (full) Require.Size(longer, longer);
        if (typeof(T) != typeof(float)) return OfScaled(a.Clone(), exponent, full);

        // In double no spread of float underflows.
        var wide = OfScaled(a.Convert<double>(), exponent, full);
        return new(wide.U.Convert<T>(), wide.Values, wide.V.Convert<T>(), exponent, wide.NormOne);
    }

    /// <summary>The SVD of 2^−exponent·A, which overwrites A.</summary>
    private static ScaledSvd<T> OfScaled<T>(Matrix<T> a, int exponent, bool full) where T : INumberBase<T>
    {
        Scaling.Apply<T>(a, -exponent);

        // A reflector holds the ratios of rows, which can underflow; those of columns are never formed.
        var adjoint = a.ConjugateTranspose();
        bool transpose = a.Rows == a.Columns ? Spread(adjoint) > Spread(a) : a.Rows < a.Columns;
        var (u, values, v) = transpose ? OfTall(adjoint, ColumnSizes(a), full) : OfTall(a, ColumnSizes(adjoint), full);
        return new(transpose ? v : u, values, transpose ? u : v, exponent, Norms.One<T>(a));
    }

    private static (Matrix<T> U, double[] Values, Matrix<T> V) OfTall<T>(Matrix<T> a, double[] rowSizes, bool full)
        where T : INumberBase<T>
    {
        int m = a.Rows, n = a.Columns;
        var rowOrder = Descending(rowSizes);
        var first = rowOrder.ApplyToRows(a);
        T[] firstTau = new T[n], secondTau = new T[n];
        var columnOrder = new int[n];
        Kernels.PivotedQr<T>(first, firstTau, columnOrder);

        // R = L·Q₂*, and the columns of L are much nearer to orthogonal than those of R.
        var second = Blocks.Triangular<T>(first[..n, ..], Triangle.Upper).ConjugateTranspose();
        Kernels.Qr<T>(second, secondTau);
        var (left, values, right) = OfLower(Blocks.Triangular<T>(second, Triangle.Upper).ConjugateTranspose());

        var u = Matrix.Uninitialized<T>(m, full ? m : n);
        Blocks.SetIdentity<T>(u);
        left.AsReadOnlySpan().CopyTo(u[..n, ..n]);
        Kernels.ApplyQ<T>(first, firstTau, adjoint: false, u);
        Kernels.ApplyQ<T>(second, secondTau, adjoint: false, right);
        return (rowOrder.Inverse().ApplyToRows(u), values, new Permutation(columnOrder).Inverse().ApplyToRows(right));
    }

    private static (Matrix<T> U, double[] Values, Matrix<T> V) OfLower<T>(Matrix<T> lower) where T : INumberBase<T>
    {
        // Any unitary start is as accurate as any other, and a good one leaves two or three sweeps of about ten.
        int n = lower.Rows;
        double[] pivots = RankRule.Pivots<T>(lower, n);
        bool precondition = n >= Tuning.JacobiPreconditionedOrder && pivots.Max() / pivots.Min() < PreconditionedSpread;
        var v = precondition
            ? ScaledSvd<T>.Of(lower, vectors: true, full: false, SvdDriver.DivideAndConquer).V
            : Matrix.Identity<T>(n);
        var u = precondition ? lower * v : lower;
        double[] values = Kernels.OrthogonalizeColumns(u, v)
            ?? throw new ConvergenceException($"The Jacobi SVD of a matrix of order {n} did not converge.");

        var order = Descending(values);
        u = order.ApplyToColumns(u);
        CompleteBasis(u, values.Count(static value => value > 0));
        return (u, order.Apply<double>(values), order.ApplyToColumns(v));
    }

    /// <summary>Replaces the columns past the rank by a basis of the complement of those before.</summary>
    private static void CompleteBasis<T>(Matrix<T> u, int rank) where T : INumberBase<T>
    {
        if (rank == u.Columns) return;
        var reflectors = u[.., ..rank].Clone();
        var tau = new T[rank];
        Kernels.Qr<T>(reflectors, tau);
        u[..rank, rank..].AsSpan().Fill(T.Zero);
        Blocks.SetIdentity<T>(u[rank.., rank..]);
        Kernels.ApplyQ<T>(reflectors, tau, adjoint: false, u[.., rank..]);
    }

    private static double[] ColumnSizes<T>(Matrix<T> a) where T : INumberBase<T> =>
        [.. Enumerable.Range(0, a.Columns).Select(j => Vectors.MaxPart(a.AsReadOnlySpan().Column(j)))];

    /// <summary>By how many powers of two the nonzero columns differ.</summary>
    private static int Spread<T>(Matrix<T> a) where T : INumberBase<T>
    {
        int[] exponents = [.. ColumnSizes(a).Where(static size => size > 0).Select(Math.ILogB).DefaultIfEmpty()];
        return exponents.Max() - exponents.Min();
    }

    private static Permutation Descending(double[] sizes) =>
        new([.. Enumerable.Range(0, sizes.Length).OrderByDescending(i => sizes[i])]);
}
