namespace NumLinAlg.Tests;

public class LuErrorTests
{
    [Theory, EveryBackendAndType]
    public void The_backward_error_is_within_its_bound<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in new[] { (0, 0), (3, 0), (0, 3), (2, 2), (9, 1), (25, 25), (25, 11), (11, 25) })
        {
            var a = Sample.Normal<T>(m, n);
            foreach (var error in Enum.GetValues<Pivoting>().Select(pivoting => a.Lu(pivoting).BackwardError(a)))
            {
                Check.AtMost(error.Componentwise, error.ComponentwiseBound);
                Check.AtMost(error.Normwise, error.NormwiseBound);
                if (m > 10) Assert.True(error.Normwise > 0);
            }
        }
    }

    [Fact]
    public void A_rounding_error_too_small_for_working_precision_is_measured_exactly()
    {
        // 3·fl(1/3) = 1 − 2⁻⁵⁴, which rounds to 1.
        var a = Matrix.FromRows<double>([3, 0], [1, 1]);
        var error = a.Lu().BackwardError(a);
        Assert.Equal(Math.ScaleB(1, -54) / 4, error.Normwise);
        Assert.Equal(Math.ScaleB(1, -54), error.Componentwise);
        Check.Close(Math.ScaleB(1, -52), error.ComponentwiseBound, 1e-15);
        foreach (var scaled in new[] { Sample.ScaleB(a, 1022), Sample.ScaleB(a, -1060) })
            Assert.Equal(error.Normwise, scaled.Lu().BackwardError(scaled).Normwise);
    }

    [Fact]
    public void A_tiny_pivot_shows_as_a_large_backward_error()
    {
        var a = Matrix.FromRows<double>([Math.ScaleB(1, -70), 1], [1, 1]);
        var error = a.Lu(Pivoting.None).BackwardError(a);
        Assert.Equal(0.5, error.Normwise);
        Check.AtMost(error.Componentwise, error.ComponentwiseBound);
        Check.AtMost(a.Lu().BackwardError(a).Normwise, 1e-16);
    }

    [Theory, EveryBackendAndType]
    public void The_first_order_change_solves_the_linearized_equation<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in new[] { (0, 0), (1, 1), (12, 12), (12, 5), (5, 12) })
        {
            var lu = Sample.Normal<T>(m, n).Lu(Pivoting.Rook);
            var delta = Sample.Normal<T>(m, n, seed: 4);
            var change = lu.FirstOrderChange(delta);
            Check.Close(LuPivotingTests.Permuted(delta, lu), change.L * lu.U + lu.L * change.U, Check.Bound<T>(12, 50));
            Check.Triangular(change.L, Triangle.Lower);
            Check.Triangular(change.U, Triangle.Upper);
            Assert.All(change.L.Diagonal(), x => Assert.Equal(T.Zero, x));
        }
    }

    [Theory, InlineData(0), InlineData(950), InlineData(-950)]
    public void The_first_order_change_matches_a_finite_difference(int exponent)
    {
        var a = Sample.ScaleB(Structured.Dominant<double>(8, 8), exponent);
        var delta = Sample.ScaleB(Sample.Normal<double>(8, 8, seed: 3), exponent - 23);
        LuFactorization<double> before = a.Lu(Pivoting.None), after = (a + delta).Lu(Pivoting.None);
        var change = before.FirstOrderChange(delta);
        Check.Close(after.L - before.L, change.L, 1e-6);
        Check.Close(after.U - before.U, change.U, 1e-6);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var identity = Matrix.Identity<double>(2);
        var lu = identity.Lu();
        Assert.Contains(
            "3×3", Assert.Throws<ArgumentException>(() => lu.BackwardError(Matrix.Identity<double>(3))).Message);
        Assert.Throws<ArgumentException>(() => lu.FirstOrderChange(double.NaN * identity));
        Assert.Throws<ArgumentNullException>(() => lu.BackwardError(null!));
        Assert.Throws<SingularMatrixException>(() => (0.0 * identity).Lu().FirstOrderChange(identity));
    }
}
