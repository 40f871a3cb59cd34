namespace NumLinAlg;

/// <summary>The scatter of the data about a fitted polynomial, and the uncertainty that it leaves in the fit.</summary>
/// <param name="ResidualNorm">The length of the weighted residual.</param>
/// <param name="Deviation">The residual standard deviation; NaN without degrees of freedom.</param>
/// <param name="Terms">
/// Polynomials whose sum, with independent weights of variance 1, is distributed as the error of the fit.
/// </param>
internal sealed record FitErrors<T>(double ResidualNorm, double Deviation, Func<IEnumerable<NewtonForm<T>>> Terms)
    where T : INumberBase<T>
{
    /// <summary>The standard error of each coefficient in a basis, or null without degrees of freedom.</summary>
    public double[]? StandardErrors(PolynomialBasis basis)
    {
        if (double.IsNaN(Deviation)) return null;
        NewtonForm<T>[] terms = [.. Terms()];
        var recurrence = new Recurrence<T>(basis, terms.Length);
        var expanded = Matrix.FromRows(Array.ConvertAll(terms, term => term.Expand(basis, recurrence)));
        return [.. Enumerable.Range(0, terms.Length).Select(k => Vectors.Norm2<T>(expanded.Column(k)))];
    }
}
