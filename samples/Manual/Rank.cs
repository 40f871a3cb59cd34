namespace NumLinAlg.Manual;

public static class Rank
{
    public static void Redundancy()
    {
        // begin-snippet: rank-basics
        // The third column is the sum of the other two.
        var a = Matrix.FromColumns<double>([1, 2, 3, 4], [1, 0, 1, 0], [2, 2, 4, 4]);
        Console.WriteLine(a.Rank());                          // prints: 2

        double[] c = a.NullSpace().Column(0);
        Console.WriteLine($"1 {c[1] / c[0]:F0} {c[2] / c[0]:F0}");  // prints: 1 1 -1
        // end-snippet
    }

    public static void Reveal()
    {
        // begin-snippet: rank-revealing
        var a = Gallery.WithSingularValues<double>(8, 5, [3, 2, 1, 1e-9, 1e-10], seed: 1);
        var f = a.RankRevealing(RankMethod.PivotedQr, tolerance: 1e-6);

        Console.WriteLine(f.Rank());                          // prints: 3
        Console.WriteLine(f.NullSpace().Columns);             // prints: 2
        Console.WriteLine(f.Quality().IsRankCertain());       // prints: True
        // end-snippet
    }

    public static void Quality()
    {
        // begin-snippet: rank-quality
        var kahan = Gallery.Kahan<double>(100, angle: 1.2, perturbation: 1e-6);  // the SVD says rank 99

        var greedy = kahan.RankRevealing(RankMethod.PivotedQr);
        Console.WriteLine(greedy.Rank());                       // prints: 100
        Console.WriteLine(greedy.Quality().ConditionY > 1e13);  // prints: True
        Console.WriteLine(greedy.Quality().IsRankCertain());    // prints: False

        var strong = kahan.RankRevealing(RankMethod.StrongQr);
        Console.WriteLine(strong.Quality().RankRange());        // prints: (99, 99)
        // end-snippet
    }

    public static void LowRank()
    {
        // begin-snippet: low-rank
        var kernel = Matrix.Create(500, 400, (i, j) => 1.0 / (i + j + 100));

        var qr = kernel.RandomizedQr(rank: 10, seed: 1);
        Console.WriteLine($"{qr.Q.Columns} {qr.ResidualNorm < 1e-8}");  // prints: 10 True

        var id = kernel.Interpolative(tolerance: 1e-10);
        var error = kernel - id.Skeleton * id.Coefficients;
        Console.WriteLine(error.Norm(MatrixNorm.Max) < 1e-10);          // prints: True
        Console.WriteLine(id.Coefficients.Norm(MatrixNorm.Max) <= 2);   // prints: True
        // end-snippet
    }

    public static void MinimumNorm()
    {
        // begin-snippet: complete-orthogonal
        var f = Matrix.FromRows<double>([1, 1], [2, 2], [3, 3]).CompleteOrthogonal();
        double[] x = f.Solve([2, 4, 6]);                      // the shortest x with x₀ + x₁ = 2
        Console.WriteLine($"{f.Rank}: {x[0]:F3} {x[1]:F3}");  // prints: 1: 1.000 1.000
        // end-snippet
    }

    public static void Tracking()
    {
        // begin-snippet: utv
        var utv = Matrix.FromRows<double>([1, 2, 3], [2, 4, 6]).Utv(keepLeft: false);
        Console.WriteLine(utv.Rank);  // prints: 1

        utv = utv.AddRow([1, 0, 1]);
        Console.WriteLine(utv.Rank);  // prints: 2

        utv = utv.RemoveRow([1, 2, 3]).RemoveRow([2, 4, 6]);
        Console.WriteLine(utv.Rank);  // prints: 1
        // end-snippet
    }

    public static void Perturbation()
    {
        // begin-snippet: singular-value-bounds
        var bounds = SingularValueBounds.Of(Matrix.Diagonal<double>([5, 3, 1]));
        Console.WriteLine(bounds.AfterAdding(norm: 0.5).RankRange());                // prints: (3, 3)
        Console.WriteLine(bounds.AfterAdding(norm: 2).RankRange());                  // prints: (2, 3)
        Console.WriteLine($"{bounds.AfterRemoving(columns: 1).LowerBounds[0]:F1}");  // prints: 3.0
        // end-snippet
    }
}
