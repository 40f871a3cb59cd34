namespace NumLinAlg.Manual;

public static class Readme
{
    public static void Tour()
    {
        // begin-snippet: readme
        // Solve 2x + y = 4 and x + 3y = 7.
        var a = Matrix.FromRows<double>([2, 1], [1, 3]);
        double[] solution = a.Solve([4, 7]);
        Console.WriteLine(string.Join(" ", solution));                      // prints: 1 2

        // Fit a line to four measurements.
        var hours = Matrix.FromColumns<double>([1, 2, 3, 4]);
        var line = Regression.Fit(hours, [2.1, 3.9, 6.2, 7.8], intercept: true);
        var (slope, error) = (line.Coefficients[1], line.StandardErrors[1]);
        Console.WriteLine($"slope {slope:F2} ± {error:F2}");                // prints: slope 1.94 ± 0.09
        // end-snippet
    }
}
