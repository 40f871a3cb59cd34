namespace NumLinAlg;

/// <summary>
/// A polynomial through or near given points, made by <see cref="Polynomial"/>. It is evaluated from distances to those
/// points and not from <see cref="Coefficients"/>, so it stays accurate for years, timestamps and high degrees.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class Polynomial<T> where T : INumberBase<T>
{
    private readonly NewtonForm<T> _form;
    private readonly Lazy<T[]> _coefficients;
    private readonly Lazy<double[]> _standardErrors;

    internal Polynomial(NewtonForm<T> form, PolynomialBasis basis, Func<T[]> coefficients, FitErrors<T>? errors = null)
    {
        (_form, Basis) = (form, basis);
        (ResidualNorm, ResidualStandardDeviation) = (errors?.ResidualNorm ?? 0, errors?.Deviation ?? double.NaN);
        _coefficients = new(coefficients, LazyThreadSafetyMode.PublicationOnly);
        _standardErrors = new(
            () => errors?.StandardErrors(basis) ?? [.. Enumerable.Repeat(double.NaN, form.Count)],
            LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>One less than the number of coefficients, of which the last may be 0.</summary>
    public int Degree => _form.Count - 1;

    /// <summary>The basis of <see cref="Coefficients"/>.</summary>
    public PolynomialBasis Basis { get; }

    /// <summary>A copy of the coefficients, constant term first. The first reading costs O(n²).</summary>
    /// <exception cref="OverflowException">A coefficient is out of range in this basis.</exception>
    public T[] Coefficients => [.. _coefficients.Value];

    /// <summary>√(Σ wᵢ·|yᵢ − p(xᵢ)|²) over the data; 0 for an interpolant.</summary>
    public double ResidualNorm { get; }

    /// <summary>
    /// The residual norm over the root of the degrees of freedom, which are the points less the coefficients. It is NaN
    /// if there are none, as for an interpolant.
    /// </summary>
    public double ResidualStandardDeviation { get; }

    /// <summary>
    /// The estimated standard deviation of each coefficient, for independent errors in y whose variances are equal, or
    /// inversely proportional to the weights. They are NaN without degrees of freedom. The first reading costs O(n³).
    /// </summary>
    /// <exception cref="OverflowException">A standard error is out of range in this basis.</exception>
    public double[] StandardErrors => [.. _standardErrors.Value];

    /// <summary>The value at t, in O(n) operations.</summary>
    public T Evaluate(T t) => _form.Value(t);

    /// <summary>The value at each point, in O(n) operations each.</summary>
    public T[] Evaluate(ReadOnlySpan<T> points) => Array.ConvertAll(points.ToArray(), _form.Value);

    /// <summary>A derivative at t, in O(n·order) operations.</summary>
    /// <exception cref="ArgumentException">The order is negative.</exception>
    public T EvaluateDerivative(T t, int order = 1)
    {
        Require.InRange(order, 0, int.MaxValue);
        return _form.Derivative(t, order);
    }
}
