namespace NumLinAlg.Manual;

public static class Control
{
    public static void Pendulum()
    {
        // begin-snippet: pendulum
        // A 1 kg cart balances 0.1 kg on a 0.5 m rod: x′ = A·x + B·force,
        // where x is (position, speed, angle, angular speed).
        var a = Matrix.FromRows<double>([0, 1, 0, 0], [0, 0, -0.981, 0], [0, 0, 0, 1], [0, 0, 21.582, 0]);
        var b = Matrix.FromColumns<double>([0, 1, 0, -2]);

        // With the force held for 20 ms at a time, one exponential gives both matrices of the sampled system.
        var step = (0.02 * Matrix.FromBlocks<double>([a, b], [Matrix.Zeros<double>(1, 5)])).Exponential();
        var (ad, bd) = (step[..4, ..4], step[..4, 4..]);
        Console.WriteLine($"{ad.SpectralRadius():F3}, so it falls");       // prints: 1.097, so it falls

        // The feedback force = −Gain·x that makes the sum of x*·Q·x + R·force² least.
        var (q, r) = (Matrix.Diagonal<double>([10, 1, 100, 1]), Matrix.Identity<double>(1));
        var regulator = MatrixEquation.DiscreteRiccati(ad, bd, q, r);
        var closedLoop = ad - bd * regulator.Gain;
        Console.WriteLine($"Stable: {closedLoop.SpectralRadius() < 1}");   // prints: Stable: True

        double[] later = closedLoop.Power(500) * [0, 0, 0.2, 0];           // 10 s after a tilt of 0.2 rad
        Console.WriteLine($"Upright: {later.Norm() < 1e-3}");              // prints: Upright: True
        // end-snippet
    }

    public static void Functions()
    {
        // begin-snippet: matrix-functions
        // The chances of moving between two states in a year, and from them in a month.
        var year = Matrix.FromRows<double>([0.9, 0.1], [0.2, 0.8]);
        var month = year.Power(1.0 / 12);
        var rates = year.Logarithm();
        Console.WriteLine($"{month[0, 1]:F4} {rates[0, 1]:F4}");           // prints: 0.0098 0.1189
        Console.WriteLine(rates.Exponential().IsApproximately(year));      // prints: True
        // end-snippet
    }

    public static void Pair()
    {
        // begin-snippet: generalized-eigen
        var a = Matrix.FromRows<double>([1, 2], [3, 4]);
        var eigen = a.GeneralizedEigen(Matrix.Diagonal<double>([1, 0]));
        Console.WriteLine($"{eigen.Values[0].Real:F1} {eigen.Beta[1]}");   // prints: -0.5 0
        // end-snippet
    }
}
