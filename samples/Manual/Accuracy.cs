namespace NumLinAlg.Manual;

public static class Accuracy
{
    public static void Solving()
    {
        // begin-snippet: accuracy-solve
        var uneven = Matrix.Diagonal<double>([1e-150, 1e150]);
        Console.WriteLine($"{uneven.Solve([1, 1])[0]:G3}");        // prints: 1E+150

        var singular = Matrix.FromRows<double>([0, 1, -4], [2, -3, 2], [5, -8, 7]);
        try
        {
            singular.Solve([8, 1, 1]);
        }
        catch (SingularMatrixException)
        {
            Console.WriteLine(singular.LeastSquares([8, 1, 1]).Rank);   // prints: 2
        }
        // end-snippet
    }

    public static void Refining()
    {
        // begin-snippet: accuracy-refine
        var a = Gallery.Pascal<double>(14);                        // a test matrix that is hard to solve with
        double[] b = a.RowSums();                                  // so the exact solution is all ones

        var solution = a.SolveRefined(b);
        Console.WriteLine(solution.X.All(x => x == 1));            // prints: True
        Console.WriteLine(solution.ForwardErrorBound < 1e-14);     // prints: True
        // end-snippet
    }

    public static void Verifying()
    {
        // begin-snippet: accuracy-verify
        var a = Matrix.FromRows<double>([3, 1], [1, 4]);
        var solution = a.SolveVerified([1, 2]);                    // exactly, x is (2/11, 5/11)
        Console.WriteLine(solution.IsVerified);                    // prints: True
        Console.WriteLine(solution.Radius.Max() < 1e-16);          // prints: True

        var singular = Matrix.FromRows<double>([1, 2], [2, 4]);
        Console.WriteLine(singular.SolveVerified([1, 2]).IsVerified);   // prints: False
        // end-snippet
    }

    public static void Fitting()
    {
        // begin-snippet: accuracy-least-squares
        var a = Matrix.FromRows<double>([1, 0], [1, 1], [1, 2], [1, 3]);
        double[] b = [1, 3, 4, 20];

        var fit = a.LeastSquares(b, weights: [1, 4, 1, 0]);        // the last row is left out
        Console.WriteLine($"{fit.X[0]:F3} {fit.X[1]:F3}");         // prints: 1.333 1.500
        Console.WriteLine($"{fit.ResidualNorm:F3}");               // prints: 0.577
        // end-snippet
    }

    public static void Conditioning()
    {
        // begin-snippet: accuracy-condition
        var tenth = 0.1 * Matrix.Identity<double>(400);            // the determinant is 1e-400, yet κ is 1
        var (sign, log) = tenth.LogDeterminant();
        Console.WriteLine($"{sign} {log:F3} {tenth.EstimateCondition():F0}");   // prints: 1 -921.034 1

        var w = Gallery.Wilson<double>();                          // the determinant is 1, yet κ is large
        Console.WriteLine($"{w.Condition():F0}");                               // prints: 2984
        Console.WriteLine(ConditionBounds.MerikoskiPositiveDefinite(w));        // prints: 2.34e+4
        // end-snippet
    }
}
