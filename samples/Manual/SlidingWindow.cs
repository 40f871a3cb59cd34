namespace NumLinAlg.Manual;

// A regression over the latest observations of a stream, at O(n²) an observation for n coefficients.
public static class SlidingWindow
{
    public static void Regression()
    {
        // begin-snippet: sliding-window
        const int Width = 50;
        var readings = Enumerable.Range(0, 1000)                   // each row is (1, x₁, x₂, y)
            .Select(t => (X1: Math.Sin(t), X2: Math.Cos(2 * t), Gain: t < 500 ? 2 : 5))
            .Select(s => new[] { 1, s.X1, s.X2, 1 + s.Gain * s.X1 - 3 * s.X2 + 0.01 * Math.Sin(99 * s.X1) });
        var window = new Queue<double[]>(readings.Take(Width));
        var factor = Refactor();

        foreach (double[] row in readings.Skip(Width))
        {
            // Add before removing, so that the window never has too few rows.
            window.Enqueue(row);
            factor = factor.Update(row).TryDowndate(window.Dequeue(), out var next) ? next : Refactor();
        }

        // R is Lᵀ. Its first three rows are a triangular system for the coefficients.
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
}
