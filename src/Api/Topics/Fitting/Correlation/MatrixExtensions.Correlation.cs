namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The n×n sample covariance of the columns, C*·C/(m − 1) where C is A less its column means, in O(mn²) operations.
    /// A mean far larger than the spread costs no accuracy.
    /// </summary>
    /// <exception cref="ArgumentException">There are fewer than two rows, or an entry is not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Matrix<T> Covariance<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        using var scope = Cancellation.Enter(cancellationToken);
        return Scalar.IsComplex<T>() ? Scatter<T, Complex>.Of(a).Covariance() : Scatter<T, double>.Of(a).Covariance();
    }

    /// <summary>
    /// The n×n correlations of the columns: their <see cref="Covariance{T}"/>, scaled to have exactly 1 on the
    /// diagonal. It takes O(mn²) operations.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// There are fewer than two rows, an entry is not finite, or a column is constant and so has no correlations.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Matrix<T> Correlation<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        using var scope = Cancellation.Enter(cancellationToken);
        Func<int, Exception> constant = column => new ArgumentException(
            $"Column {column} is constant, so its correlations are undefined.", nameof(a));
        return Scalar.IsComplex<T>()
            ? Scatter<T, Complex>.Of(a).Correlation(constant)
            : Scatter<T, double>.Of(a).Correlation(constant);
    }

    /// <summary>
    /// The nearest correlation matrix in the Frobenius norm: positive semidefinite, with exactly 1 on the diagonal. It
    /// uses Newton's method (Qi and Sun 2006; Borsdorf and Higham 2010), and typically costs five to ten
    /// eigendecompositions. A matrix that is valid already is returned as it is.
    /// </summary>
    /// <param name="a">An n×n matrix that is Hermitian to rounding, unless a triangle is named.</param>
    /// <param name="leastEigenvalue">
    /// A floor for the eigenvalues, from 0 to 1. With 0 the result is usually singular; a value well above n·eps, such
    /// as 1e-8 for double, gives one that has a Cholesky factor.
    /// </param>
    /// <param name="triangle">The half to read; the other is then ignored.</param>
    /// <param name="tolerance">
    /// The 2-norm of the error in the diagonal at which to stop and rescale. By default only rounding is left.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square, not Hermitian or not finite, or a number is out of range.
    /// </exception>
    /// <exception cref="ConvergenceException">
    /// The entries are so far outside −1 to 1 that rounding hides the unit diagonal.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static NearestMatrix<T> NearestCorrelation<T>(
        this Matrix<T> a, double leastEigenvalue = 0, Triangle? triangle = null, double? tolerance = null,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var given = Symmetry.HermitianCopy(a, triangle);
        RequireLeastEigenvalue(leastEigenvalue, most: 1);
        double goal = Require.Tolerance<T>(tolerance ?? 0, 0, 0, nameof(tolerance));
        return new(Scalar.IsComplex<T>() ? Nearest<Complex>() : Nearest<double>(), given);

        Matrix<T> Nearest<TWide>() where TWide : INumberBase<TWide> => Widening.Copy<TWide, T>(
            CorrelationNewton<TWide>.Nearest(Widening.Copy<T, TWide>(given), leastEigenvalue, goal));
    }

    /// <summary>
    /// The nearest Hermitian positive semidefinite matrix, in the Frobenius norm, to any square matrix: (A + A*)/2 with
    /// its negative eigenvalues raised to 0 (Higham 1988). It costs one eigendecomposition.
    /// </summary>
    /// <param name="a">An n×n matrix.</param>
    /// <param name="leastEigenvalue">
    /// A floor for the eigenvalues in place of 0. One well above n·eps·‖A‖₂ gives a result with a Cholesky factor.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The matrix is not square or not finite, or the floor is negative.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static NearestMatrix<T> NearestPositiveSemidefinite<T>(
        this Matrix<T> a, double leastEigenvalue = 0, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Square(a);
        RequireLeastEigenvalue(leastEigenvalue, most: double.MaxValue);
        using var scope = Cancellation.Enter(cancellationToken);
        double largest = Math.Max(Scaling.RequireFinite<T>(a, nameof(a)), leastEigenvalue);
        int exponent = SafeRange.Spectral<T>().ExponentFor(largest);
        var x = a.Clone();
        Scaling.Apply<T>(x, -exponent);
        x = (x + x.ConjugateTranspose()) * Scalar.FromReal<T>(0.5);

        double floor = Math.ScaleB(leastEigenvalue, -exponent);
        var spectrum = new PositivePart<T>(x, _ => -floor);
        if (spectrum.Negative > 0) x = spectrum.Assemble(floor);
        Scaling.Apply<T>(x, exponent);
        return new(x, a);
    }

    private static void RequireLeastEigenvalue(double leastEigenvalue, double most)
    {
        if (!(leastEigenvalue >= 0 && leastEigenvalue <= most))
            throw new ArgumentException(
                $"The least eigenvalue must be from 0 to {most:G3}, not {leastEigenvalue}.", nameof(leastEigenvalue));
    }
}
