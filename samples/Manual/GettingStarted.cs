namespace NumLinAlg.Manual;

public static class GettingStarted
{
    public static void Solve()
    {
        // begin-snippet: first-solve
        // Each row is one order: so many coffees, teas and cakes. The vector holds the three bills.
        var orders = Matrix.FromRows<double>([2, 1, 0], [1, 1, 2], [0, 3, 1]);
        double[] bills = [8.5, 13.5, 11.5];

        double[] prices = orders.Solve(bills);
        Console.WriteLine($"{prices[0]:F2} {prices[1]:F2} {prices[2]:F2}");     // prints: 3.00 2.50 4.00
        Console.WriteLine((orders * prices - bills).Norm() < 1e-12);            // prints: True
        // end-snippet
    }

    public static void Fit()
    {
        // begin-snippet: first-fit
        // Each row is one flat: its area in square metres, and its distance from the centre in kilometres.
        var flats = Matrix.FromRows<double>([30, 1], [45, 6], [50, 2], [70, 8], [85, 3], [100, 10]);
        double[] rents = [790, 800, 1030, 1090, 1490, 1440];

        var fit = Regression.Fit(flats, rents, intercept: true);
        string[] names = ["base", "area", "distance"];
        for (int k = 0; k < names.Length; k++)
            Console.WriteLine($"{names[k]}: {fit.Coefficients[k]:F1} ± {fit.StandardErrors[k]:F1}");
        // prints: base: 394.8 ± 6.6
        // prints: area: 14.3 ± 0.1
        // prints: distance: -38.3 ± 1.0
        // end-snippet
    }

    public static void Trust()
    {
        // begin-snippet: first-warning
        var close = Matrix.FromRows<double>([1, 1], [1, 1.000001]);             // two nearly equal equations
        Console.WriteLine($"{close.EstimateCondition():E0}");                   // prints: 4E+006
        Console.WriteLine($"{close.Solve([2, 2.000001])[1]:F1}");               // prints: 1.0
        Console.WriteLine($"{close.Solve([2, 2.000002])[1]:F1}");               // prints: 2.0

        var dependent = Matrix.FromRows<double>([1, 2], [2, 4]);                // the second row is twice the first
        try
        {
            dependent.Solve([3, 6]);
        }
        catch (SingularMatrixException)
        {
            var best = dependent.LeastSquares([3, 6]);
            Console.WriteLine($"rank {best.Rank}: {best.X[0]:F1} {best.X[1]:F1}");  // prints: rank 1: 0.6 1.2
        }
        // end-snippet
    }
}
