namespace NumLinAlg.Tests;

public class ConditionTests
{
    private static readonly MatrixNorm[] Norms =
        [MatrixNorm.One, MatrixNorm.Two, MatrixNorm.Infinity, MatrixNorm.Frobenius];

    [Theory, EveryBackend]
    public void Condition_numbers_match_the_exact_inverse_however_the_matrix_is_scaled(On on)
    {
        using var scope = on.Use();
        foreach (int range in new[] { 0, 10, 100, 240 })
        {
            var a = Oracle.Rescale(Sample.Normal<double>(6, 6), range, range, range);
            var inverse = a.Convert<Rational>().Inverse().Convert<double>();
            foreach (var norm in Norms) Check.Close(a.Norm(norm) * inverse.Norm(norm), a.Condition(norm), 1e-8);
            Assert.InRange(a.EstimateCondition() / a.Condition(MatrixNorm.One), 1 / 3.0, 1 + 1e-12);
        }

        foreach (double unit in new[] { double.Epsilon, Math.ScaleB(1, 1020) })
        {
            var a = unit * Gallery.Wilson<double>();
            Check.Close(4488, a.Condition(MatrixNorm.One), 1e-12);
            Check.Close(4488, a.EstimateCondition(), 1e-12);
            Check.Close(2984.0927016755, a.Condition(), 1e-11);
        }
    }

    [Theory, EveryBackendAndType]
    public void Rectangular_singular_and_empty_matrices<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Check.Close(50, Gallery.WithCondition<T>(9, 4, 50, 1).Condition(), 500 * Scalar.Eps<T>());
        var graded = Gallery.WithCondition<T>(9, 3, 1, 1) * Matrix.Diagonal<T>(Oracle.Numbers<T>(1e-15, 1e15, 1));
        Check.Close(1e30, graded.Condition(), 50 * Scalar.Eps<T>());
        Check.Close(1e30, graded.Transpose().Condition(), 50 * Scalar.Eps<T>());
        Assert.Equal(double.PositiveInfinity, Sample.Rows<T>([1, 3], [3, 9], [7, 21]).Condition());
        foreach (var norm in Norms)
        {
            Assert.Equal(double.PositiveInfinity, Sample.Rows<T>([1, 2, 3], [4, 5, 6], [7, 8, 9]).Condition(norm));
            Assert.Equal(double.PositiveInfinity, Matrix.Zeros<T>(2, 2).Condition(norm));
            Assert.Equal(1, Matrix.Zeros<T>(0, 0).Condition(norm));
        }

        Assert.Throws<ArgumentException>(() => graded.Condition(MatrixNorm.One));
        Assert.Throws<ArgumentException>("norm", () => graded.Condition(MatrixNorm.Max));
    }

    [Theory, EveryBackendAndType]
    public void Estimates_are_close_lower_bounds<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            var a = Sample.PositiveDefinite<T>(n, n);
            var r = a.Cholesky().R;
            Assert.All([a.EstimateCondition(), a.Lu().EstimateCondition(), a.Cholesky().EstimateCondition()],
                estimate => Assert.InRange(estimate / a.Condition(MatrixNorm.One), 1 / 3.0, 1.001));
            Assert.InRange(r.EstimateCondition(Triangle.Upper) / r.Condition(MatrixNorm.One), 1 / 3.0, 1.001);

            // The estimate is a sum of n terms, which is exact only in some orders of summation.
            Check.Close(1.0, r.EstimateCondition(Triangle.Lower, unitDiagonal: true), Check.Bound<T>(n));
        }
    }

    [Theory, EveryBackendAndType]
    public void The_nearest_singular_matrix_is_singular_and_at_the_stated_distance<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        double tolerance = 1000 * Scalar.Eps<T>();
        foreach (var norm in Norms)
        {
            var a = Oracle.Rescale(Sample.ScaleB(Sample.Normal<T>(7, 7), Scalar.MaxExponent<T>() / 2), 1, 1, 1);
            var nearest = a.NearestSingular(norm);
            Check.Close(nearest.Perturbation.Norm(norm) / a.Norm(norm), nearest.RelativeDistance, tolerance);
            if (norm != MatrixNorm.Frobenius) Check.Close(1 / a.Condition(norm), nearest.RelativeDistance, tolerance);
            Assert.Equal(6, (a + nearest.Perturbation).Rank());
            Assert.Equal(0, Sample.Rows<T>([1, 2], [2, 4]).NearestSingular(norm).RelativeDistance);
        }
    }
}
