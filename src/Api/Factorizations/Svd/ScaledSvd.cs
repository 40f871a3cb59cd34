namespace NumLinAlg;

/// <summary>The SVD of 2^−Exponent·A, whose singular values are in range even when those of A are not.</summary>
internal sealed record ScaledSvd<T>(Matrix<T> U, double[] Values, Matrix<T> V, int Exponent, double NormOne)
    where T : INumberBase<T>
{
    /// <summary>The values alone; U and V are empty.</summary>
    public static ScaledSvd<T> ValuesOf(Matrix<T> a) => Of(a, vectors: false, full: false, SvdDriver.DivideAndConquer);

    public static ScaledSvd<T> Of(Matrix<T> a, bool vectors, bool full, SvdDriver driver)
    {
        using var admission = Kernels.Admit(a);
        if (driver == SvdDriver.Jacobi) return JacobiSvd.Of(a, full);

        // The backends see only tall matrices: a wide one is transposed as it is copied, and U and V change places.
        int longer = Math.Max(a.Rows, a.Columns), shorter = Math.Min(a.Rows, a.Columns);
        int exponent = SafeRange.Spectral<T>().ExponentFor(Scaling.RequireFinite<T>(a, nameof(a)));
        var outer = Matrix.Uninitialized<T>(vectors ? longer : 0, !vectors ? 0 : full ? longer : shorter);
        var inner = Matrix.Uninitialized<T>(vectors ? shorter : 0, vectors ? shorter : 0);
        var values = new double[shorter];
        if (exponent != 0)
        {
            a = a.Clone();
            Scaling.Apply<T>(a, -exponent);
        }

        double norm = vectors ? Norms.One<T>(a) : 0;
        bool wide = a.Rows < a.Columns;
        for (; ; driver = SvdDriver.QrIteration)
        {
            if (Kernels.Svd<T>(new(a), values, outer, inner, driver))
                return new(wide ? inner : outer, values, wide ? outer : inner, exponent, norm);
            if (driver == SvdDriver.QrIteration)
                throw new ConvergenceException($"The SVD of a {a.Rows}×{a.Columns} matrix did not converge.");
        }
    }

    /// <summary>How many values exceed <paramref name="tolerance"/> times the largest.</summary>
    public int Rank(double tolerance) => Values.Count(value => value > tolerance * Values[0]);
}
