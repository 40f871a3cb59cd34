namespace NumLinAlg;

/// <summary>
/// A regression worked out by refined QR of the independent columns. The covariance of the coefficients is s²·F·F*,
/// where F is the inverse of the triangular factor.
/// </summary>
internal sealed class LinearModel<T, TWide>
    where T : INumberBase<T>
    where TWide : INumberBase<TWide>
{
    private readonly Observations<TWide> _data;
    private readonly int[] _kept;
    private readonly bool[] _isEstimable;
    private readonly TallSystem<TWide>? _system;
    private readonly Orthonormalization<TWide>? _factors;

    public LinearModel(Observations<TWide> data, double tolerance)
    {
        int n = data.Design.Columns, rows = data.Weights.Roots?.Length ?? data.Design.Rows;
        (_data, _kept, _isEstimable) = (data, [.. Enumerable.Range(0, n)], [.. Enumerable.Repeat(true, n)]);
        if (rows >= n && n > 0) _system = new(data.Design, data.Weights);
        if (_system?.HasIndependentColumns(tolerance) != true)
        {
            var dependence = new ColumnDependence<TWide>(_system?.R ?? WeightedDesign(), tolerance);
            foreach (int j in dependence.Relations.SelectMany(relation => relation.Sources.Append(relation.Column)))
                _isEstimable[j] = false;
            _kept = [.. dependence.Kept];
            var independent = Matrix.FromColumns(Array.ConvertAll(_kept, data.Design.Column));
            _system = _kept.Length > 0 ? new(independent, data.Weights) : null;
        }

        if (_system is not null) _factors = new(_system);
    }

    /// <summary>The diagonal of the projection on the fitted values, in the order in which rows were given.</summary>
    public double[] Leverages()
    {
        var leverages = new double[_data.Design.Rows];
        if (_factors is null) return leverages;
        var squares = new double[_factors.Q.Rows];
        RowSquares.Add<TWide>(_factors.Q, 1, 1, squares);
        for (int i = 0; i < squares.Length; i++) leverages[_data.Weights.SourceRow(i)] = Math.Min(squares[i], 1);
        return leverages;
    }

    public RegressionFigures<T> Figures()
    {
        var coefficients = new T[_isEstimable.Length];
        double total = TotalNorm(), residual = _system is null ? total : Solve(_system, coefficients);
        long freedom = _data.Count - _kept.Length;
        double deviation = freedom > 0 ? residual / Math.Sqrt(freedom) : double.NaN;
        var (errors, covariance) = Uncertainty(deviation);
        double unexplained = total > 0 ? Math.Min(residual / total, 1) : double.NaN;
        return new()
        {
            Coefficients = coefficients,
            StandardErrors = errors,
            Covariance = covariance,
            IsEstimable = _isEstimable,
            Kept = _kept,
            HasIntercept = _data.HasIntercept,
            Observations = _data.Count,
            ResidualNorm = Math.ScaleB(residual, _data.ResponseExponent),
            ResidualStandardDeviation = Math.ScaleB(deviation, _data.ResponseExponent),
            RSquared = (1 - unexplained) * (1 + unexplained),
        };
    }

    /// <summary>Writes the coefficients of the kept columns, and returns the length of the scaled residual.</summary>
    private double Solve(TallSystem<TWide> system, T[] coefficients)
    {
        var fit = new AugmentedRefinement<TWide>(system, _data.Response, Scalar.Eps<TWide>() / 4);
        for (int i = 0; i < _kept.Length; i++)
            coefficients[_kept[i]] = Rounded(fit.High[i, 0], fit.Shifts[0] + CoefficientExponent(i));
        return fit.ResidualNorms[0];
    }

    /// <summary>The residual of the model without predictors, against which R² is measured.</summary>
    private double TotalNorm()
    {
        var constant = _data.Design[.., ..(_data.HasIntercept ? 1 : 0)];
        return LeastSquaresSolver.Solve(constant, _data.Response, _data.Weights, null, Cancellation.Token)
            .ResidualNorms[0];
    }

    private (double[] Errors, Matrix<T> Covariance) Uncertainty(double deviation)
    {
        int n = _isEstimable.Length, shift = double.IsNaN(deviation) ? 0 : SafeRange.Unit.ExponentFor(deviation);
        double[] errors = [.. Enumerable.Repeat(double.NaN, n)];
        var covariance = Matrix.Create(n, n, (_, _) => Scalar.FromReal<T>(double.NaN));
        if (_factors is null) return (errors, covariance);

        double unit = Math.ScaleB(deviation, -shift);
        var product = _factors.InverseR * _factors.InverseR.ConjugateTranspose();
        Blocks.MakeHermitian<TWide>(product, Triangle.Lower);
        int[] estimable = [.. Enumerable.Range(0, _kept.Length).Where(i => _isEstimable[_kept[i]])];
        foreach (int j in estimable)
        {
            int exponent = shift + CoefficientExponent(j);
            errors[_kept[j]] = Math.ScaleB(unit * Math.Sqrt(Scalar.Real(product[j, j])), exponent);
            foreach (int i in estimable)
            {
                var entry = Scalar.Multiply(product[i, j], unit * unit);
                covariance[_kept[i], _kept[j]] = Rounded(entry, exponent + shift + CoefficientExponent(i));
            }
        }

        return (errors, covariance);
    }

    /// <summary>The power of two that takes coefficient i of the factored system to the caller's units.</summary>
    private int CoefficientExponent(int i) =>
        _data.ResponseExponent - _data.ColumnExponents[_kept[i]] - _system!.ColumnExponents[i];

    private Matrix<TWide> WeightedDesign()
    {
        var weighted = _data.Weights.Apply(_data.Design, SafeRange.Unit, out _);
        _data.Weights.MultiplyByRoots(weighted);
        return weighted;
    }

    private static T Rounded(TWide x, int exponent) => Widening.Convert<TWide, T>(Scalar.ScaleB(x, exponent));
}
