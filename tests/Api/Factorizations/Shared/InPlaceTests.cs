namespace NumLinAlg.Tests;

public class InPlaceTests
{
    private static readonly int[] Orders = [.. Enumerable.Range(0, 36), 49, 70];

    [Theory, EveryType]
    public void Products_and_solves_are_right_at_every_small_order<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Orders)
        {
            Matrix<T> a = Sample.Normal<T>(n, n), b = Sample.Normal<T>(n, 3, 4), c = Sample.Normal<T>(n, 3, 5);
            var expected = Check.Product(a.ConjugateTranspose(), b) - c;
            InPlace.MultiplyAdd<T>(T.One, a, b, -T.One, c, Transposition.ConjugateTranspose);
            Check.Close(expected, c);
            InPlace.Multiply<T>(a, b, c);
            Check.Close(Check.Product(a, b), c);

            var (factors, pivots) = (Sample.Padded(a), new int[n]);
            Assert.True(InPlace.Lu<T>(factors, pivots));
            T[] x = b.Column(0);
            InPlace.LuSolve<T>(factors, pivots, x);
            Check.Solves(a, x, b.Column(0));
            InPlace.LuSolve<T>(factors, pivots, c = Sample.Padded(b), Transposition.Transpose);
            Check.Solves(a.Transpose(), c, b);

            a = Sample.PositiveDefinite<T>(n);
            foreach (var triangle in new Triangle?[] { null, Triangle.Lower, Triangle.Upper })
            {
                factors = Sample.Padded(triangle is { } half ? Blocks.Triangular<T>(a, half) : a);
                InPlace.Cholesky<T>(factors, triangle);
                InPlace.CholeskySolve<T>(factors, x = b.Column(0));
                Check.Solves(a, x, b.Column(0));
            }
        }
    }

    [Theory, EveryType]
    public void Nothing_is_allocated<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 2, 7, 32 })
        {
            Matrix<T> a = Sample.PositiveDefinite<T>(n), work = a.Clone();
            var (x, pivots) = (Sample.Vector<T>(n), new int[n]);
            Assert.Equal(0, Enumerable.Range(0, 3).Min(_ =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                InPlace.Multiply<T>(a, a, work);
                InPlace.Lu<T>(work, pivots);
                InPlace.LuSolve<T>(work, pivots, x);
                a.AsReadOnlySpan().CopyTo(work);
                InPlace.Cholesky<T>(work);
                InPlace.CholeskySolve<T>(work, x);
                return GC.GetAllocatedBytesForCurrentThread() - before;
            }));
        }
    }

    [Theory, InlineData(3), InlineData(20)]
    public void Bad_input_is_refused_before_anything_is_written(int n)
    {
        Matrix<double> a = Sample.Normal<double>(n, n), before = a.Clone();
        int[] pivots = new int[n];
        Assert.Contains(
            "overlaps", Assert.Throws<ArgumentException>(() => InPlace.Multiply<double>(a, before, a)).Message);
        Assert.Throws<ArgumentException>(() => InPlace.Multiply<double>(before, before, a[1.., ..]));
        Assert.Throws<ArgumentException>(() => InPlace.Lu<double>(a, new int[n - 1]));
        Assert.Contains("Hermitian", Assert.Throws<ArgumentException>(() => InPlace.Cholesky<double>(a)).Message);
        Assert.Throws<OperationCanceledException>(() => InPlace.Lu<double>(a, pivots, new CancellationToken(true)));
        pivots[1] = n;
        Assert.Throws<ArgumentException>(() => InPlace.LuSolve<double>(before, pivots, a));
        a[2, 1] = before[2, 1] = double.NaN;
        Assert.Contains("[2, 1]", Assert.Throws<ArgumentException>(() => InPlace.Lu<double>(a, pivots)).Message);
        Assert.Contains("[2, 1]", Assert.Throws<ArgumentException>(() => InPlace.Cholesky<double>(a)).Message);
        Check.Same(before, a);

        var ones = Matrix.Create(n, n, (_, _) => 1.0);
        Assert.False(InPlace.TryCholesky<double>(ones.Clone()));
        Assert.False(InPlace.Lu<double>(ones, pivots));
        Assert.Throws<SingularMatrixException>(() => InPlace.LuSolve<double>(ones, pivots, new double[n]));
    }

    [Fact]
    public void Disjoint_blocks_of_one_matrix_may_be_operands_and_destination()
    {
        var a = Sample.Normal<double>(6, 6);
        var expected = Check.Product(a[..3, ..3], a[..3, 3..]);
        InPlace.Multiply<double>(a[..3, ..3], a[..3, 3..], a[3.., ..3]);
        Check.Close(expected, a[3.., ..3]);
    }
}
