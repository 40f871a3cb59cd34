using System.Runtime.CompilerServices;

namespace NumLinAlg.Tests;

public class CholeskyUpdateTests
{
    [Theory, EveryBackendAndType]
    public void One_vector_goes_in_and_comes_out_again<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 0, 1, 2, 9, 37 })
        {
            Matrix<T> a = Sample.PositiveDefinite<T>(n), z = Sample.Normal<T>(n, 1, seed: 5);
            var larger = a + z * z.ConjugateTranspose();
            var updated = a.Cholesky().Update(z.Column(0));
            Check.Close(larger.Cholesky().L, updated.L);
            Check.Close(a.Cholesky().L, updated.Downdate(z.Column(0)).L);
            Structured.CheckSharedVerbs(larger, updated);

            var lower = WithNaNAbove(a.Cholesky().L);
            InPlace.CholeskyUpdate<T>(lower, z.Column(0));
            Check.Same(WithNaNAbove(updated.L), lower);
            InPlace.CholeskyDowndate<T>(lower, z.Column(0));
            Check.Same(WithNaNAbove(updated.Downdate(z.Column(0)).L), lower);
        }
    }

    [Theory, EveryBackendAndType]
    public void A_block_of_rows_goes_in_and_comes_out_again<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        (int, int)[] shapes = [(0, 2), (5, 0), (1, 3), (9, 1), (9, 2), (9, 30), (45, 7), (60, 50), (180, 130)];
        foreach (var (n, count) in shapes)
        {
            Matrix<T> a = Sample.PositiveDefinite<T>(n), rows = Sample.Normal<T>(count, n, seed: 5);
            var updated = a.Cholesky().Update(rows);
            Check.Close((a + rows.ConjugateTranspose() * rows).Cholesky().L, updated.L);
            Assert.True(updated.TryDowndate(rows, out var restored));
            Check.Close(a.Cholesky().L, restored.L, Check.Bound<T>(n + count));

            var lower = WithNaNAbove(a.Cholesky().L);
            InPlace.CholeskyUpdate<T>(lower, rows);
            CheckLowerTriangle(updated.L, lower);
            InPlace.CholeskyDowndate<T>(lower, rows);
            CheckLowerTriangle(restored.L, lower);
        }

        // The last bits of a native QR depend on how many threads it gets, and so on what else is running.
        void CheckLowerTriangle(Matrix<T> expected, Matrix<T> actual)
        {
            var written = Blocks.Triangular<T>(actual, Triangle.Lower);
            Check.Same(WithNaNAbove(written), actual);
            if (on.Name == "managed") Check.Same(expected, written);
            else Check.Close(expected, written);
        }
    }

    [Theory, EveryBackend]
    public void The_published_downdate_of_the_Wilson_matrix_is_reproduced(On on)
    {
        using var scope = on.Use();
        var example = SharedFiles.WorkedExamples("pseudo_orthogonal").GetProperty("wilson_downdate");
        var cholesky = Gallery.Wilson<double>().Cholesky();
        Check.Close(example.Fractions<double>("S"), cholesky.Downdate(example.FractionVector<double>("z")).R, 1e-13);
        foreach (string name in new[] { "z_making_it_exactly_singular", "z_making_it_indefinite" })
        {
            CheckRefused(cholesky, Matrix.FromRows(example.FractionVector<double>(name)));
            CheckRefused(Gallery.Wilson<float>().Cholesky(), Matrix.FromRows(example.FractionVector<float>(name)));
        }
    }

    [Theory, EveryBackendAndType]
    public void Removing_rows_until_too_few_remain_is_always_refused<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        for (int seed = 0; seed < 40; seed++)
        {
            int n = 2 + seed % 11, count = 1 + seed % 3;
            var x = Structured.SmallIntegers<T>(n - 1 + count, n, seed);
            if (x.Rank(1e-3) == n) CheckRefused((x.ConjugateTranspose() * x).Cholesky(), x[..count, ..]);
        }
    }

    [Theory, InlineData(1), InlineData(2)]
    public void A_downdate_that_leaves_little_is_still_done(int count)
    {
        var a = Sample.PositiveDefinite<double>(12);
        var rows = (1 - 1e-11) * a.Cholesky().R[..count, ..];
        var smaller = a.Cholesky().Downdate(rows);
        Check.Close(a, smaller.L * smaller.R + rows.Transpose() * rows);
    }

    [Fact]
    public void A_refusal_names_the_first_pivot_that_is_lost()
    {
        var cholesky = Matrix.Identity<double>(4).Cholesky();
        Assert.Equal(2, Assert.Throws<NotPositiveDefiniteException>(() => cholesky.Downdate([0.5, 0.5, 0.9, 9])).Index);
        var rows = Matrix.FromRows<double>([0.5, 0, 0.8, 0], [0, 0.5, 0.8, 5]);
        Assert.Equal(2, Assert.Throws<NotPositiveDefiniteException>(() => cholesky.Downdate(rows)).Index);
    }

    [Theory, EveryBackendAndType]
    public void Entries_at_either_end_of_the_range_are_safe<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Matrix<T> a = Sample.Rows<T>([9, 2, 1], [2, 8, 3], [1, 3, 7]), z = Sample.Rows<T>([3, -1, 2]);
        var plain = a.Cholesky().Update(z);
        foreach (int exponent in Structured.ExtremeExponents<T>())
        {
            var scaled = Sample.ScaleB(z, exponent / 2);
            var updated = Sample.ScaleB(a, exponent).Cholesky().Update(scaled.Row(0));
            Check.Close(Sample.ScaleB(plain.L, exponent / 2), updated.L);
            Check.Close(Sample.ScaleB(a.Cholesky().L, exponent / 2), updated.Downdate(scaled).L);
            Check.Close(plain.EstimateCondition(), updated.EstimateCondition(), 1e-4);
        }
    }

    [Fact]
    public void An_update_may_carry_the_matrix_out_of_range_but_not_its_factor()
    {
        var huge = Matrix.Identity<double>(2).Cholesky().Update(Matrix.Diagonal<double>([1e200, 2e200]));
        Check.Close(Matrix.Diagonal<double>([1e200, 2e200]), huge.L);
        Check.Close(4, huge.EstimateCondition(), 1e-14);
        Check.Close([1e-100, 0.25e-100], huge.Solve([1e300, 1e300]));
        Assert.Throws<OverflowException>(() => huge.Update([1.5e308, 0]).Update([1.5e308, 0]));
        var lower = Matrix.Diagonal<double>([1.5e308]);
        Assert.Throws<OverflowException>(() => InPlace.CholeskyUpdate<double>(lower, [1.5e308]));
        Assert.Equal(1.5e308, lower[0, 0]);
    }

    [Fact]
    public void A_new_factor_does_not_keep_the_old_one_alive()
    {
        var (old, current) = UpdateTwice();
        GC.Collect();
        Assert.False(old.IsAlive);
        Check.Close(3, current.EstimateCondition(), 1e-14);

        [MethodImpl(MethodImplOptions.NoInlining)]
        static (WeakReference, CholeskyFactorization<double>) UpdateTwice()
        {
            var first = Matrix.Identity<double>(2).Cholesky().Update([1, 0]);
            return (new WeakReference(first), first.Update([1, 0]));
        }
    }

    [Fact]
    public void The_in_place_forms_allocate_nothing()
    {
        using var scope = Backend.Managed.Use();
        var lower = Sample.PositiveDefinite<double>(8).Cholesky().L.Clone();
        double[] z = Sample.Vector<double>(8);
        long allocated = long.MaxValue;
        for (int round = 0; round < 5; round++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            InPlace.CholeskyUpdate<double>(lower, z);
            InPlace.CholeskyDowndate<double>(lower, z);
            allocated = Math.Min(allocated, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Assert.Equal(0, allocated);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var cholesky = Matrix.Identity<double>(2).Cholesky();
        Assert.Throws<ArgumentException>(() => cholesky.Update([1, 2, 3]));
        Assert.Throws<ArgumentException>(() => cholesky.TryDowndate([0, double.NaN], out _));
        Assert.Throws<ArgumentException>(() => cholesky.Downdate(Matrix.Zeros<double>(2, 3)));
        Assert.Throws<ArgumentNullException>(() => cholesky.Update((Matrix<double>)null!));
        Assert.Throws<ArgumentException>(() => InPlace.CholeskyUpdate<double>(Matrix.Zeros<double>(2, 2), [1, 1]));
        Assert.Throws<ArgumentException>(() => InPlace.CholeskyUpdate<double>(Matrix.Identity<double>(2, 3), [1, 1]));
        Assert.Throws<ArgumentException>(() => InPlace.CholeskyUpdate<double>(Matrix.Diagonal([double.NaN]), [1]));
        Assert.Throws<NotSupportedException>(() => InPlace.CholeskyUpdate<int>(Matrix.Identity<int>(1), [1]));
    }

    private static void CheckRefused<T>(CholeskyFactorization<T> cholesky, Matrix<T> rows) where T : INumberBase<T>
    {
        var lower = cholesky.L.Clone();
        Assert.Throws<NotPositiveDefiniteException>(() => cholesky.Downdate(rows));
        Assert.False(cholesky.TryDowndate(rows, out _));
        Assert.False(InPlace.TryCholeskyDowndate<T>(lower, rows));
        if (rows.Rows == 1)
        {
            T[] z = rows.ConjugateTranspose().Column(0);
            Assert.False(cholesky.TryDowndate(z, out _));
            Assert.False(InPlace.TryCholeskyDowndate<T>(lower, z));
            Assert.Throws<NotPositiveDefiniteException>(() => InPlace.CholeskyDowndate<T>(lower, z));
        }

        Check.Same(cholesky.L, lower);
    }

    private static Matrix<T> WithNaNAbove<T>(Matrix<T> lower) where T : INumberBase<T> =>
        Sample.Padded(
            Matrix.Create(lower.Rows, lower.Rows, (i, j) => i >= j ? lower[i, j] : Scalar.FromReal<T>(double.NaN)));
}
