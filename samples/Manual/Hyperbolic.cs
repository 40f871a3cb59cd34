namespace NumLinAlg.Manual;

public static class Hyperbolic
{
    public static void Updates()
    {
        // begin-snippet: cholesky-update
        var cholesky = Matrix.Diagonal<double>([9, 1]).Cholesky();
        var larger = cholesky.Update([4, 0]);                      // the factor of A + z·zᵀ
        Console.WriteLine(larger.L[0, 0]);                         // prints: 5
        Console.WriteLine($"{larger.Downdate([3, 0]).L[0, 0]:F1}");  // prints: 4.0
        Console.WriteLine(larger.TryDowndate([5, 0], out _));      // prints: False
        // end-snippet
    }

    public static void LeastSquares()
    {
        // begin-snippet: indefinite-least-squares
        // Fit a line to five points, less a sixth row that takes the bad fifth point back out.
        var a = Matrix.FromRows<double>([1, 0], [1, 1], [1, 2], [1, 3], [1, 4], [1, 4]);
        var fit = a.IndefiniteLeastSquares([1, 3, 5, 7, 50, 50], new Signature(5, 1));
        Console.WriteLine($"{fit.X[0]:F3} + {fit.X[1]:F3} t");     // prints: 1.000 + 2.000 t
        // end-snippet
    }

    public static void Lorentz()
    {
        // begin-snippet: pseudo-orthogonal
        var sigma = new Signature([-1, 1, 1, 1]);                  // time, then three directions in space
        var q = Gallery.RandomPseudoOrthogonal<double>(sigma, condition: 16, seed: 1);
        Console.WriteLine(q.IsPseudoOrthogonal(sigma));            // prints: True

        var cs = q.HyperbolicCs(sigma);                            // a rotation, a change of speed, a rotation
        Console.WriteLine($"v/c = {cs.S[0] / cs.C[0]:F4}");        // prints: v/c = 0.8824
        // end-snippet
    }
}
