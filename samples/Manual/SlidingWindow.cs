namespace NumLinAlg.Manual;

// A regression over the latest observations of a stream, at O(n²) an observation for n coefficients.
public static class SlidingWindow
{
    public static void Regression()
    {
        // begin-snippet: sliding-window
        const int Width = 50;
        var window = new Queue<double[]>(Readings().Take(Width));  // each row is (1, x₁, x₂, y)
        var factor = Refactor();

        foreach (double[] row in Readings().Skip(Width))
        {
            // Add before removing, so that the window never has too few rows.
            window.Enqueue(row);
            factor = factor.Update(row).TryDowndate(window.Dequeue(), out var next) ? next : Refactor();
        }

        // The factor of [X y]ᵀ·[X y] holds the whole fit: R₁₁·β = r₁₂, and the last pivot is the residual norm.
        var r = factor.R;
        double[] beta = r[..3, ..3].SolveTriangular(r.Column(3).AsSpan(0, 3), Triangle.Upper);
        Console.WriteLine($"{beta[0]:F1} {beta[1]:F1} {beta[2]:F1}");  // prints: 1.0 5.0 -3.0

        CholeskyFactorization<double> Refactor()
        {
            var rows = Matrix.FromRows(window.ToArray());
            return rows.Multiply(rows, Transposition.Transpose).Cholesky();
        }
        // end-snippet
    }

    // y = 1 + gain·x₁ − 3·x₂ + noise, where the gain jumps from 2 to 5 halfway through.
    private static IEnumerable<double[]> Readings()
    {
        var draws = Gallery.RandomNormal<double>(1000, 3, seed: 1);
        for (int t = 0; t < draws.Rows; t++)
        {
            double x1 = draws[t, 0], x2 = draws[t, 1], gain = t < 500 ? 2 : 5;
            yield return [1, x1, x2, 1 + gain * x1 - 3 * x2 + 0.01 * draws[t, 2]];
        }
    }
}
