namespace NumLinAlg.Tests;

/// <summary>Seeded sparse matrices, and the measure by which their solutions are judged.</summary>
public static class SparseSample
{
    public static readonly int[] Orders = [0, 1, 2, 3, 7, 20, 61, 150];

    /// <summary>About so many normal entries in each column, at random rows.</summary>
    public static SparseMatrix<T> Random<T>(int rows, int columns, double perColumn, int seed = 1)
        where T : INumberBase<T>
    {
        var random = new RandomSource(seed);
        return From(rows, columns, Enumerable.Range(0, rows == 0 ? 0 : (int)(perColumn * columns))
            .Select(_ => (random.Next(rows), random.Next(columns), random.Normal<T>())));
    }

    /// <summary>Nonsingular as a rule, with its largest entries off the diagonal.</summary>
    public static SparseMatrix<T> General<T>(int n, double perColumn, int seed = 1) where T : INumberBase<T> =>
        (Random<T>(n, n, perColumn, seed) + Times(3, SparseMatrix.Identity<T>(n)))
        .Submatrix(Shuffled(n, seed), Shuffled(n, seed + 1));

    /// <summary>Exactly Hermitian, and well conditioned.</summary>
    public static SparseMatrix<T> PositiveDefinite<T>(int n, double perColumn, int seed = 1) where T : INumberBase<T>
    {
        var g = Random<T>(n, n, perColumn, seed);
        var a = (g * g.ConjugateTranspose()) + SparseMatrix.Identity<T>(n);
        return a + a.ConjugateTranspose();
    }

    /// <summary>Central differences for −Δu plus a drift, on a grid with zero boundary values.</summary>
    public static SparseMatrix<T> Grid<T>(int side, int dimensions, double drift = 0) where T : INumberBase<T>
    {
        int n = (int)Math.Pow(side, dimensions);
        var entries = new List<(int, int, T)>();
        for (int v = 0; v < n; v++)
        {
            entries.Add((v, v, Scalar.FromReal<T>(2 * dimensions)));
            for (int step = 1; step < n; step *= side)
            {
                if (v / step % side == 0) continue;
                entries.Add((v, v - step, Scalar.FromReal<T>(-1 - drift)));
                entries.Add((v - step, v, Scalar.FromReal<T>(-1 + drift)));
            }
        }

        return From(n, n, entries);
    }

    /// <summary>The Laplacian of a square grid with a free boundary, whose rows add up to exactly zero.</summary>
    public static SparseMatrix<T> FreeGrid<T>(int side) where T : INumberBase<T>
    {
        var grid = Grid<T>(side, 2);
        return grid - SparseMatrix.Diagonal<T>(grid * Ones<T>(grid.Rows));
    }

    /// <summary>Positive definite, with a full first row and column and otherwise only a diagonal.</summary>
    public static SparseMatrix<double> Arrow(int n) => From(n, n, Enumerable.Range(1, n - 1)
        .SelectMany(k => new[] { (0, k, 1.0), (k, 0, 1.0), (k, k, 2.0) }).Append((0, 0, n)));

    public static SparseMatrix<T> From<T>(int rows, int columns, IEnumerable<(int Row, int Column, T Value)> entries)
        where T : INumberBase<T>
    {
        var list = entries.ToList();
        return SparseMatrix.FromTriplets<T>(
            rows, columns, [.. list.Select(e => e.Row)], [.. list.Select(e => e.Column)],
            [.. list.Select(e => e.Value)]);
    }

    public static SparseMatrix<T> Rows<T>(params double[][] rows) where T : INumberBase<T> =>
        Sample.Rows<T>(rows).ToSparse();

    public static SparseMatrix<T> Times<T>(double factor, SparseMatrix<T> a) where T : INumberBase<T> =>
        Scalar.FromReal<T>(factor) * a;

    public static T[] ScaleB<T>(T[] x, int exponent) where T : INumberBase<T> =>
        Array.ConvertAll(x, entry => Scalar.ScaleB(entry, exponent));

    public static SparseMatrix<T> ScaleB<T>(SparseMatrix<T> a, int exponent) where T : INumberBase<T> =>
        a.WithValues(ScaleB(a.Values.ToArray(), exponent));

    public static T[] Ones<T>(int n) where T : INumberBase<T> => [.. Enumerable.Repeat(T.One, n)];

    public static int[] Shuffled(int n, int seed)
    {
        var random = new RandomSource(seed);
        return [.. Enumerable.Range(0, n).OrderBy(_ => random.NextDouble())];
    }

    /// <summary>b − A·x, by a plain loop in double precision.</summary>
    public static Complex[] Residual<T>(SparseMatrix<T> a, T[] x, T[] b) where T : INumberBase<T>
    {
        Complex[] residual = Array.ConvertAll(b, Scalar.ToComplex);
        foreach (var (i, j, value) in a.EnumerateEntries())
            residual[i] -= Scalar.ToComplex(value) * Scalar.ToComplex(x[j]);
        return residual;
    }

    /// <summary>‖b − A·x‖∞ is at most a few eps of ‖A‖∞·‖x‖∞ + ‖b‖∞, whatever the order.</summary>
    public static void CheckSolves<T>(SparseMatrix<T> a, T[] x, T[] b, double units = 4) where T : INumberBase<T> =>
        Check.AtMost(
            Vectors.MaxAbs<Complex>(Residual(a, x, b)),
            units * Scalar.Eps<T>() * ((a.Norm(MatrixNorm.Infinity) * Vectors.MaxAbs<T>(x)) + Vectors.MaxAbs<T>(b)),
            $"The residual at order {a.Rows}");
}
