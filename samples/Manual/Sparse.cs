namespace NumLinAlg.Manual;

public static class Sparse
{
    public static void Solve()
    {
        // begin-snippet: sparse-solve
        // The temperature of an evenly heated plate with cold edges. Each point touches only its four neighbours.
        const int side = 99, n = side * side;
        List<int> rows = [], columns = [];
        List<double> values = [];
        for (int point = 0; point < n; point++)
        {
            Add(point, point, 4);
            if (point % side > 0) Join(point, point - 1);
            if (point >= side) Join(point, point - side);
        }

        var a = SparseMatrix.FromTriplets<double>(n, n, [.. rows], [.. columns], [.. values]);
        double[] heat = [.. Enumerable.Repeat(1.0, n)];
        Console.WriteLine(a.NonZeros);                             // prints: 48609
        Console.WriteLine($"{a.Solve(heat)[n / 2]:F1}");           // prints: 736.7

        void Join(int i, int j)
        {
            Add(i, j, -1);
            Add(j, i, -1);
        }

        void Add(int row, int column, double value)
        {
            rows.Add(row);
            columns.Add(column);
            values.Add(value);
        }
        // end-snippet

        // begin-snippet: sparse-factor
        var factor = a.Cholesky();
        Console.WriteLine($"{factor.Solve(heat)[n / 2]:F1}");      // prints: 736.7
        Console.WriteLine($"{factor.EstimateCondition():F0}");     // prints: 5893

        var insulated = factor.Refactor(0.5 * a);                  // new values in the same positions
        Console.WriteLine($"{insulated.Solve(heat)[n / 2]:F1}");   // prints: 1473.3
        // end-snippet

        // begin-snippet: sparse-iterate
        var result = a.ConjugateGradient(heat, tolerance: 1e-8, preconditioner: a.IncompleteCholesky());
        Console.WriteLine($"{result.X[n / 2]:F1}");                // prints: 736.7
        Console.WriteLine(result.Iterations < 100);                // prints: True

        // A matrix that is never stored: 2 on the diagonal, and −1 just below it.
        var chain = IterativeSolver.Gmres<double>(
            (x, product) =>
            {
                for (int i = 0; i < x.Length; i++) product[i] = 2 * x[i] - (i > 0 ? x[i - 1] : 0);
            },
            [2, 1, 1, 1]);
        Console.WriteLine($"{chain.X[3]:F6}");                     // prints: 1.000000
        // end-snippet

        // begin-snippet: sparse-eigen
        double[] lowest = a.PartialHermitianEigen(..3).Values;
        Console.WriteLine($"{lowest[0]:F6} {lowest[1]:F6} {lowest[2]:F6}");   // prints: 0.001974 0.004933 0.004933
        // end-snippet
    }
}
