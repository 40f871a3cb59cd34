namespace NumLinAlg.Manual;

public static class Fitting
{
    public static void StandardErrors()
    {
        // begin-snippet: regression
        var hours = Matrix.FromColumns<double>([0, 1, 2, 3]);
        var fit = Regression.Fit(hours, [1, 3, 4, 7], intercept: true);
        Console.WriteLine($"{fit.Coefficients[1]:F2} ± {fit.StandardErrors[1]:F2}");  // prints: 1.90 ± 0.26
        Console.WriteLine($"{fit.RSquared:F3}");                                      // prints: 0.963
        // end-snippet
    }

    public static void Constraints()
    {
        // begin-snippet: constrained-fits
        // How much of each of three pure spectra is in a measured one?
        var pure = Matrix.FromColumns<double>([1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]);
        double[] measured = [0.9, 0.7, 0.1, 0.3];

        double[] amounts = pure.NonNegativeLeastSquares(measured).X;
        Console.WriteLine($"{amounts[0]:F2} {amounts[1]:F2} {amounts[2]:F2}");  // prints: 0.80 0.00 0.20

        var sumOfAll = Matrix.FromRows<double>([1, 1, 1]);
        double[] shares = pure.ConstrainedLeastSquares(measured, sumOfAll, [1]).X;
        Console.WriteLine($"{shares.Sum():F2}");                                // prints: 1.00
        // end-snippet
    }

    public static void Components()
    {
        // begin-snippet: leading-components
        var a = Matrix.Create(200, 200, (i, j) => Math.Min(i, j) + 1.0);
        var svd = a.TruncatedSvd(3);                       // U and V are 200×3
        Console.WriteLine($"{svd.Values[0]:F0}");          // prints: 16293

        var largest = a.PartialHermitianEigen(^3..);       // in ascending order
        Console.WriteLine($"{largest.Values[^1]:F0}");     // prints: 16293
        // end-snippet
    }

    public static void Correlations()
    {
        // begin-snippet: nearest-correlation
        // No data can have these correlations: the matrix has a negative eigenvalue.
        var estimated = Matrix.FromRows<double>([1, 1, 0], [1, 1, 1], [0, 1, 1]);
        var repaired = estimated.NearestCorrelation(leastEigenvalue: 1e-8);
        Console.WriteLine($"{repaired.X[0, 1]:F4}, {repaired.Distance:F4}");  // prints: 0.7607, 0.5278
        Console.WriteLine(repaired.X.TryCholesky(out _));                     // prints: True
        // end-snippet
    }

    public static void Blocks()
    {
        // begin-snippet: accumulator
        var monday = new LeastSquaresAccumulator<double>(columns: 1);
        monday.Add(Matrix.FromColumns<double>([0, 1]), [1, 3]);
        string saved = monday.ToJson();

        var total = new LeastSquaresAccumulator<double>(columns: 1);
        total.Add(Matrix.FromColumns<double>([2, 3]), [4, 7]);
        total.Merge(LeastSquaresAccumulator.FromJson<double>(saved));

        var fit = total.Fit(intercept: true);
        Console.WriteLine($"{fit.Coefficients[1]:F2} ± {fit.StandardErrors[1]:F2}");  // prints: 1.90 ± 0.26
        // end-snippet
    }
}
