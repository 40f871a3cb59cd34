namespace NumLinAlg.Manual;

// Every public method in this project is an example for the docs. The tests run each one, and check that it prints
// the text of each "prints:" comment, in order. `./build.sh docs` copies the marked snippets into the pages.
public static class Basics
{
    public static void Matrices()
    {
        // begin-snippet: matrices
        var a = Matrix.FromRows<double>([1, 2, 3], [4, 5, 6]);
        var block = a[.., 1..];                    // shares a's memory; Clone() copies
        block[0, 0] = 20;
        Console.WriteLine(a[0, 1]);                // prints: 20

        double[] x = [1, 0, 1];
        Console.WriteLine(string.Join(" ", a * x));            // prints: 4 10
        Console.WriteLine((a * a.Transpose()).Trace());        // prints: 487
        // end-snippet
    }

    public static void Factorizations()
    {
        // begin-snippet: factor-once
        var a = Matrix.FromRows<double>([4, 2], [2, 10]);
        var cholesky = a.Cholesky();               // factor once, use from any thread

        Console.WriteLine(string.Join(" ", cholesky.Solve([6, 12])));   // prints: 1 1
        Console.WriteLine(cholesky.Determinant());                      // prints: 36
        Console.WriteLine($"{cholesky.EstimateCondition():F1}");        // prints: 4.0
        // end-snippet
    }

    public static void WithoutAllocation()
    {
        // begin-snippet: in-place
        var a = new MatrixSpan<double>(stackalloc double[] { 2, 4, 1, 3 }, 2, 2);   // column after column
        Span<int> pivots = stackalloc int[2];
        Span<double> b = [4, 10];

        InPlace.Lu(a, pivots);
        InPlace.LuSolve<double>(a, pivots, b);
        Console.WriteLine($"{b[0]} {b[1]}");       // prints: 1 2
        // end-snippet
    }
}
