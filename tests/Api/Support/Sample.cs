namespace NumLinAlg.Tests;

/// <summary>
/// Seeded inputs. Every matrix is a slice of a larger one filled with NaN, which exposes a stray read.
/// </summary>
public static class Sample
{
    /// <summary>Empty, tiny, square, tall and wide shapes, with sizes on both sides of the vector widths.</summary>
    public static readonly (int Rows, int Columns)[] Shapes =
    [
        (0, 0), (0, 3), (3, 0), (1, 1), (1, 5), (5, 1), (2, 2), (3, 3), (8, 8), (13, 7), (7, 13), (33, 33), (70, 41),
        (41, 70),
    ];

    public static readonly int[] Orders = [0, 1, 2, 3, 5, 8, 17, 33, 70];

    public static Matrix<T> Normal<T>(int rows, int columns, int seed = 1) where T : INumberBase<T> =>
        Padded(new RandomSource(seed).NormalMatrix<T>(rows, columns));

    public static T[] Vector<T>(int length, int seed = 2) where T : INumberBase<T> =>
        Normal<T>(length, 1, seed).Column(0);

    /// <summary>Exactly Hermitian, and indefinite.</summary>
    public static Matrix<T> Hermitian<T>(int n, int seed = 1) where T : INumberBase<T>
    {
        var a = Normal<T>(n, n, seed);
        return Padded(a + a.ConjugateTranspose());
    }

    /// <summary>Exactly Hermitian, and well conditioned.</summary>
    public static Matrix<T> PositiveDefinite<T>(int n, int seed = 1) where T : INumberBase<T>
    {
        var g = Normal<T>(2 * n, n, seed);
        var a = Check.Product(g.ConjugateTranspose(), g) + Matrix.Identity<T>(n);
        Blocks.MakeHermitian<T>(a, Triangle.Lower);
        return Padded(a);
    }

    /// <summary>A matrix of any element type from real rows.</summary>
    public static Matrix<T> Rows<T>(params double[][] rows) where T : INumberBase<T> =>
        Padded(Matrix.FromRows(rows).Convert<T>());

    /// <summary>2ⁿ·A.</summary>
    public static Matrix<T> ScaleB<T>(Matrix<T> a, int n) where T : INumberBase<T> =>
        Matrix.Create(a.Rows, a.Columns, (i, j) => Scalar.ScaleB(a[i, j], n));

    public static Matrix<T> Column<T>(T[] x) where T : INumberBase<T> => Matrix.FromColumns(x);

    public static Matrix<T> Padded<T>(Matrix<T> a) where T : INumberBase<T>
    {
        var frame = Matrix.Zeros<T>(a.Rows + 3, a.Columns + 2).AsSpan();
        frame.Fill(Scalar.FromParts<T>(double.NaN, double.NaN));
        a.AsReadOnlySpan().CopyTo(frame.Slice(1, 1, a.Rows, a.Columns));
        return Matrix.From<T>(frame)[1..^2, 1..^1];
    }
}
