namespace NumLinAlg.Manual;

public static class Exact
{
    public static void Fractions()
    {
        // begin-snippet: rational
        var x = Rational.Parse("7/5") - new Rational(1, 15);
        Console.WriteLine(x);                      // prints: 4/3
        Console.WriteLine(x.ToString("F20"));      // prints: 1.33333333333333333333
        Console.WriteLine((Rational)0.1);          // prints: 3602879701896397/36028797018963968
        // end-snippet
    }

    public static void Methods()
    {
        // begin-snippet: exact-methods
        var w = Gallery.Wilson<BigInteger>();
        Console.WriteLine(w.Determinant());                                 // prints: 1
        Console.WriteLine(string.Join(" ", w.Solve([1, 0, 0, 0])));         // prints: 68 -41 -17 10
        Console.WriteLine(string.Join(" ", w.Ldl().D.Diagonal()));          // prints: 5 1/5 2 1/2

        var hilbert = Gallery.Hilbert<Rational>(30);
        Console.WriteLine(hilbert.Rank());                                  // prints: 30
        Console.WriteLine(hilbert.Inverse()[0, 0]);                         // prints: 900
        // end-snippet
    }

    public static void Searches()
    {
        // begin-snippet: integer-search
        var worst = IntegerSearch.MostIllConditioned(order: 4, min: 1, max: 10, positiveDefinite: true);
        var bound = IntegerSearch.ConditionBound(order: 4, min: 1, max: 10, positiveDefinite: true);
        Console.WriteLine($"{worst.Condition:F2} {bound.Value:F2}");        // prints: 35528.59 39998.00

        var sample = IntegerSearch.Sample(order: 4, min: 1, max: 10, count: 50_000, seed: 1);
        Console.WriteLine($"{sample.FractionAbove(2984.09):F3}");           // prints: 0.002
        // end-snippet
    }

    public static void GramFactors()
    {
        // begin-snippet: gram-factors
        var w = Gallery.Wilson<BigInteger>();
        var z = w.GramFactors().Single();
        Console.WriteLine(string.Join(" ", z.Row(0)));                      // prints: 2 3 2 2
        Console.WriteLine(w.GramFactors(denominator: 16).Count());          // prints: 3
        Console.WriteLine(w.GramEquation().Solutions().Count());            // prints: 3456
        // end-snippet
    }
}
