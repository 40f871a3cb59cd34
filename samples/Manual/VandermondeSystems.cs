namespace NumLinAlg.Manual;

public static class VandermondeSystems
{
    public static void Interpolating()
    {
        // begin-snippet: polynomial-interpolate
        var p = Polynomial.Interpolate<double>([2, 0, 1], [7, 1, 3]);
        Console.WriteLine(string.Join(" ", p.Coefficients));       // prints: 1 1 1
        Console.WriteLine(p.Evaluate(3));                          // prints: 13

        // A repeated node stands for a derivative: p(0) = 0, p′(0) = 0, p(1) = 1, p′(1) = 0.
        var step = Polynomial.InterpolateHermite<double>([0, 0, 1, 1], [0, 0, 1, 0]);
        Console.WriteLine(step.EvaluateDerivative(0.5));           // prints: 1.5

        var trend = Polynomial.Fit<double>([2020, 2021, 2022, 2023, 2024], [3, 4, 7, 12, 19], degree: 2);
        Console.WriteLine(trend.Evaluate(2025));                   // prints: 28
        // end-snippet
    }

    public static void Weights()
    {
        // begin-snippet: vandermonde-weights
        double[] simpson = Vandermonde.QuadratureWeights<double>([0, 3, 6], lower: 0, upper: 6);
        Console.WriteLine(string.Join(" ", simpson.Select(w => $"{w:F1}")));   // prints: 1.0 4.0 1.0

        double[] stencil = Vandermonde.FiniteDifferenceWeights<double>([-1, 0, 1], derivative: 2, at: 0);
        Console.WriteLine(string.Join(" ", stencil));                          // prints: 1 -2 1
        // end-snippet
    }

    public static void Bases()
    {
        // begin-snippet: vandermonde-bases
        double[] nodes = [.. Enumerable.Range(0, 100).Select(j => 5 + 5 * Math.Cos((j + 0.5) * Math.PI / 100))];
        Console.WriteLine(Vandermonde.Of<double>(nodes).Condition(MatrixNorm.Infinity).Log10 > 100);   // prints: True

        var basis = PolynomialBasis.Chebyshev.OnInterval(0, 10);
        var v = Vandermonde.Of<double>(nodes, basis);
        Console.WriteLine(v.Condition(MatrixNorm.Two));                        // prints: 1.41

        double[] coefficients = v.SolveTransposed(Array.ConvertAll(nodes, Math.Sin));
        Console.WriteLine($"{basis.Evaluate<double>(coefficients, 1):F12}");   // prints: 0.841470984808
        // end-snippet
    }
}
