namespace NumLinAlg.Tests;

public class UlvTests
{
    [Theory, EveryBackendAndType]
    public void Every_shape_and_rank_is_revealed<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes[..^2])
        {
            int rank = Math.Min(m, n) / 2;
            var low = Check.Product(Sample.Normal<T>(m, rank), Sample.Normal<T>(rank, n, seed: 2));
            AssertReveals(low, low.Ulv(), rank);
            AssertReveals(Sample.Normal<T>(m, n), Sample.Normal<T>(m, n).Ulv(), Math.Min(m, n));
        }
    }

    [Theory, EveryBackendAndType]
    public void The_rank_follows_rows_as_they_arrive<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();

        // Every third row brings a new direction, and the rows grow.
        var mixing = Sample.Normal<T>(24, 7);
        var staircase = Matrix.Create(24, 7, (i, j) => j <= i / 3 ? Scalar.ScaleB(mixing[i, j], i / 8) : T.Zero);
        var a = Check.Product(staircase, Sample.Normal<T>(7, 7, seed: 2).Qr().Q);
        double tolerance = Check.Bound<T>(24);
        UlvFactorization<T> ulv = a[..0, ..].Ulv(tolerance), lean = a[..0, ..].Ulv(tolerance, keepLeft: false);
        for (int i = 0; i < a.Rows; i++)
        {
            (ulv, lean) = (ulv.AddRow(a.Row(i)), lean.AddRow(a.Row(i)));
            AssertReveals(a[..(i + 1), ..], ulv, Math.Min(i / 3 + 1, 7));
            Check.Same(ulv.L, lean.L);
        }

        Assert.False(lean.HasLeftFactor);
        Assert.Throws<InvalidOperationException>(() => lean.U);
        Assert.Throws<ArgumentException>(() => ulv.AddRow(new T[3]));
    }

    [Fact]
    public void Small_rows_add_up_to_rank_and_a_huge_one_takes_it_away()
    {
        var ulv = Matrix.FromRows([1e-300, 0]).Ulv(tolerance: 0.25);
        int[] ranks = [.. Enumerable.Range(0, 8).Select(_ => (ulv = ulv.AddRow([0, 1e-301])).Rank)];
        Assert.Equal([1, 1, 1, 1, 1, 1, 2, 2], ranks);
        Assert.Equal(1, ulv.AddRow([1e300, 1e300]).Rank);
    }

    [Fact]
    public void Kahans_matrix_does_not_hide_its_rank()
    {
        var a = Matrix.Create(
            60, 60,
            (i, j) => Math.Pow(Math.Sin(1.2), i) * (i == j ? 1 + 1e-10 * (60 - i) : i < j ? -Math.Cos(1.2) : 0));
        var ulv = a.Ulv(tolerance: 1e-6);
        Assert.Equal(59, ulv.Rank);
        Check.Close(a.SingularValues()[^1], Check.Frobenius(a * ulv.NullSpace()), 1e-4);
    }

    private static void AssertReveals<T>(Matrix<T> a, UlvFactorization<T> ulv, int rank) where T : INumberBase<T>
    {
        double bound = Check.Bound<T>(a.Rows + a.Columns);
        Assert.Equal((a.Rows, a.Columns, rank), (ulv.Rows, ulv.Columns, ulv.Rank));
        Check.Close(a, Check.Product(ulv.U, ulv.L, ulv.V.ConjugateTranspose()), bound);
        Check.Triangular(ulv.L, Triangle.Lower);
        Check.Orthonormal(ulv.U);
        Check.Orthonormal(ulv.V);
        Check.AtMost(Check.Frobenius(ulv.L[rank.., ..]), bound * Check.Frobenius(a));
        Check.AtMost(Check.Frobenius(Check.Product(a, ulv.NullSpace())), bound * Check.Frobenius(a));
    }
}
