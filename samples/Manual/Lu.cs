namespace NumLinAlg.Manual;

public static class Lu
{
    public static void Factor()
    {
        // begin-snippet: lu-basics
        var lu = Matrix.FromRows<double>([4, 2], [2, 3]).Lu();
        Console.WriteLine(string.Join(" ", lu.Solve([8, 8])));     // prints: 1 2
        Console.WriteLine(string.Join(" ", lu.Solve([2, -1])));    // prints: 1 -1
        Console.WriteLine(lu.Determinant());                       // prints: 8
        // end-snippet
    }

    public static void Pivots()
    {
        // begin-snippet: lu-pivoting
        var a = Gallery.WilkinsonGrowth<double>(20);               // the worst case for partial pivoting
        Console.WriteLine(a.Lu().GrowthFactor);                    // prints: 524288

        var lu = a.Lu(Pivoting.Rook);
        Console.WriteLine(lu.GrowthFactor);                        // prints: 2
        Console.WriteLine(lu.BackwardError(a).Normwise < 1e-15);   // prints: True
        // end-snippet
    }

    public static void Band()
    {
        // begin-snippet: band-lu
        const int n = 9999;                                        // −u″ = 8 on (0, 1), with u(0) = u(1) = 0
        double h = 1.0 / (n + 1);
        var a = BandMatrix.Create(n, lower: 1, upper: 1, (i, j) => (i == j ? 2 : -1) / (h * h));

        double[] u = a.Lu().Solve(Enumerable.Repeat(8.0, n).ToArray());
        Console.WriteLine($"{u[n / 2]:F6}");                       // prints: 1.000000
        // end-snippet
    }

    public static void Blocks()
    {
        // begin-snippet: block-lu
        var a = Matrix.FromRows<double>([0, 1, 2], [1, 0, 1], [1, 1, 5]);
        Console.WriteLine(a.HasUniqueLu());                        // prints: False

        var lu = a.BlockLu([2, 1]);
        Console.WriteLine(string.Join(" ", lu.Solve([3, 2, 7])));  // prints: 1 1 1
        Console.WriteLine(a.SchurComplement(2)[0, 0]);             // prints: 2
        // end-snippet
    }

    public static void Hermitian()
    {
        // begin-snippet: ldl
        // Minimize x² + y² subject to x + y = 2. The third unknown is Lagrange's multiplier.
        var ldl = Matrix.FromRows<double>([2, 0, 1], [0, 2, 1], [1, 1, 0]).Ldl();
        Console.WriteLine(string.Join(" ", ldl.Solve([0, 0, 2])));  // prints: 1 1 -2
        Console.WriteLine(ldl.Inertia.Negative);                    // prints: 1

        var covariance = Matrix.FromRows<double>([1, 2, 1], [2, 4, 2], [1, 2, 2]);
        Console.WriteLine(covariance.PivotedCholesky().Rank());     // prints: 2
        // end-snippet
    }
}
