namespace NumLinAlg;

/// <summary>
/// Least squares in the Newton basis on Leja points of the data. That design matrix is the L of a pivoted elimination,
/// so it is well conditioned; it is formed in doubled precision, and so is the solution.
/// </summary>
/// <typeparam name="T">The caller's element type.</typeparam>
/// <typeparam name="TWide">The type to work in: Complex for Complex, and otherwise double.</typeparam>
internal static class PolynomialFitter<T, TWide>
    where T : INumberBase<T>
    where TWide : INumberBase<TWide>
{
    /// <summary>Fits 2^exponent·y. The data are finite and the weights, if any, positive.</summary>
    public static (NewtonForm<T> Form, FitErrors<T> Errors) Fit(
        T[] x, T[] y, int exponent, int degree, double[]? weights)
    {
        int distinct = x.Distinct().Take(Math.Min(degree, x.Length) + 1).Count();
        if (degree >= distinct)
            throw new ArgumentException(
                $"A fit of degree {degree} needs {degree + 1L} distinct values of x, " +
                $"but there are {distinct}" + (weights is null ? "." : " of positive weight."),
                nameof(degree));

        TWide[] nodes = Array.ConvertAll(x, Convert<T, TWide>);
        var newton = NewtonBasis<TWide>.ForFitting(nodes, degree + 1, weights);
        var (high, low) = Design(nodes, newton);
        var rows = weights is null ? WeightedRows<TWide>.Equal : WeightedRows<TWide>.Of(weights, x.Length);
        var system = new TallSystem<TWide>(high, rows, low);
        if (system.Condition * Scalar.Eps<TWide>() >= 1)
            throw new ArgumentException($"The values of x are too close together for degree {degree}.", nameof(degree));

        var fit = new AugmentedRefinement<TWide>(system, Matrix.FromColumns(Array.ConvertAll(y, Convert<T, TWide>)), 0);
        if (weights is not null && DrownsLightPoints(system, high, fit.ResidualNorms[0], Vectors.MaxPart<T>(y)))
            throw new ArgumentException(
                "The weights are too uneven: the misfit of the heavy points drowns the light ones.", nameof(weights));

        var coefficients = new Doubled<TWide>[degree + 1];
        for (int k = 0; k <= degree; k++) coefficients[k] = (Doubled<TWide>)fit.High[k, 0] + fit.Low[k, 0];
        T[] centres = Array.ConvertAll(newton.Nodes, Convert<TWide, T>);
        var (r, columnExponents) = (system.R, system.ColumnExponents);

        int freedom = x.Length - degree - 1;
        double deviation = freedom > 0 ? fit.ResidualNorms[0] / Math.Sqrt(freedom) : double.NaN;
        var errors = new FitErrors<T>(
            Math.ScaleB(fit.ResidualNorms[0], exponent), Math.ScaleB(deviation, exponent),
            () => ErrorTerms(r, deviation).Select(term => Form(term, SafeRange.Unit.ExponentFor(deviation))));
        return (Form(coefficients, fit.Shifts[0]), errors);

        // The polynomial whose coefficients, for the scaled columns, are 2^shift times these.
        NewtonForm<T> Form(Doubled<TWide>[] scaled, int shift)
        {
            var unscaled = scaled.Select((coefficient, k) => coefficient.ScaleB(shift - columnExponents[k]));
            var narrowed = unscaled.Select(static wide => new Doubled<T>(wide.Real, wide.Imaginary));
            return new(centres, newton.Scales, [.. narrowed], exponent);
        }
    }

    /// <summary>The columns of R⁻¹, times the residual deviation without its exponent.</summary>
    private static IEnumerable<Doubled<TWide>[]> ErrorTerms(Matrix<TWide> r, double deviation)
    {
        double unit = Math.ScaleB(deviation, -SafeRange.Unit.ExponentFor(deviation));
        var terms = Scalar.FromReal<TWide>(unit) * Matrix.Identity<TWide>(r.Rows);
        Kernels.SolveTriangular<TWide>(Side.Left, Triangle.Upper, Transposition.None, unitDiagonal: false, r, terms);
        return Enumerable.Range(0, r.Rows).Select(j => Array.ConvertAll(terms.Column(j), c => (Doubled<TWide>)c));
    }

    /// <summary>
    /// Doubled precision leaves about eps² of the weighted residual in each term, which can drown a term that only the
    /// light points decide.
    /// </summary>
    private static bool DrownsLightPoints(
        TallSystem<TWide> system, ReadOnlyMatrixSpan<TWide> design, double residualNorm, double largestValue)
    {
        double eps = Scalar.Eps<TWide>(), noise = eps * eps * system.Condition * residualNorm;
        for (int k = 0; k < design.Columns; k++)
        {
            double error = Math.ScaleB(noise / system.Lengths[k], -system.ColumnExponents[k]);
            if (error * Vectors.MaxPart(design.Column(k)) > Math.Sqrt(Scalar.Eps<T>()) * largestValue) return true;
        }

        return false;
    }

    [MethodImpl(Jit.Optimize)]
    private static (Matrix<TWide> High, Matrix<TWide> Low) Design(TWide[] x, NewtonBasis<TWide> newton)
    {
        int count = newton.Nodes.Length;
        Matrix<TWide> high = Matrix.Uninitialized<TWide>(x.Length, count);
        Matrix<TWide> low = Matrix.Uninitialized<TWide>(x.Length, count);
        var values = new Doubled<TWide>[x.Length];
        Array.Fill(values, TWide.One);
        for (int k = 0; k < count; k++)
        {
            Cancellation.ThrowIfRequested();
            Span<TWide> rounded = high.AsSpan().Column(k), errors = low.AsSpan().Column(k);
            for (int i = 0; i < x.Length; i++)
            {
                (rounded[i], errors[i]) = (values[i].High, values[i].Low);
                values[i] *= NewtonForm<TWide>.Factor(x[i], newton.Nodes[k], newton.Scales[k]);
            }
        }

        return (high, low);
    }

    private static TTo Convert<TFrom, TTo>(TFrom x)
        where TFrom : INumberBase<TFrom>
        where TTo : INumberBase<TTo> =>
        Scalar.FromParts<TTo>(Scalar.Real(x), Scalar.Imaginary(x));
}
