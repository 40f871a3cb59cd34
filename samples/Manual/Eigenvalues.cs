namespace NumLinAlg.Manual;

public static class Eigenvalues
{
    public static void Svd()
    {
        // begin-snippet: svd
        var a = Matrix.FromRows<double>([3, 2, 2], [2, 3, -2]);
        var svd = a.Svd();                                                 // U is 2×2 and V is 3×2
        Console.WriteLine($"{svd.Values[0]:F3} {svd.Values[1]:F3}");       // prints: 5.000 3.000

        var nearest = svd.Truncate(1);                                     // the best matrix of rank 1
        Console.WriteLine($"{(a - nearest).Norm(MatrixNorm.Two):F3}");     // prints: 3.000
        Console.WriteLine(nearest.Rank(tolerance: 1e-12));                 // prints: 1
        // end-snippet
    }

    public static void Hermitian()
    {
        // begin-snippet: hermitian-eigen
        // Two masses between three springs. With masses of 1, the eigenvalues are the squared frequencies.
        var stiffness = Matrix.FromRows<double>([3, -2], [-2, 6]);
        var eigen = stiffness.HermitianEigen();
        Console.WriteLine($"{eigen.Values[0]:F3} {eigen.Values[1]:F3}");   // prints: 2.000 7.000

        var modes = stiffness.HermitianEigen(Matrix.Diagonal<double>([1, 2]));
        double slowest = Math.Sqrt(modes.Values[0]);
        Console.WriteLine($"{slowest:F3} rad/s");                          // prints: 1.259 rad/s
        // end-snippet
    }

    public static void General()
    {
        // begin-snippet: eigenvalues
        // The eigenvalues of this matrix are the roots of x³ − 4x² + 9x − 10.
        var companion = Matrix.FromRows<double>([4, -9, 10], [1, 0, 0], [0, 1, 0]);
        Complex[] roots = companion.Eigenvalues();
        Console.WriteLine($"{roots[1].Real:F3} ± {roots[1].Imaginary:F3}i");  // prints: 1.000 ± 2.000i
        Console.WriteLine($"{roots[2].Real:F3}");                          // prints: 2.000
        // end-snippet
    }

    public static void Skew()
    {
        // begin-snippet: skew-hermitian-eigen
        var spin = Matrix.FromRows<double>([0, 2, -1], [-2, 0, 2], [1, -2, 0]);
        Complex[] values = spin.SkewHermitianEigen().Values;
        Console.WriteLine($"{values[2].Real} + {values[2].Imaginary:F3}i");   // prints: 0 + 3.000i
        Console.WriteLine(values[1] == Complex.Zero);                      // prints: True
        // end-snippet
    }
}
