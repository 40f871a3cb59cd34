using static NumLinAlg.Tests.SparseSample;

namespace NumLinAlg.Tests;

public class SparseSpectralTests
{
    [Theory, EveryBackendAndType]
    public void Partial_decompositions_agree_with_the_dense_ones<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 6, 170 })
        {
            var g = Random<T>(n, n + 9, 4);
            var svd = g.TruncatedSvd(3, seed: 1);
            Check.Close(g.ToMatrix().SingularValues()[..3], svd.Values, 100 * Scalar.Eps<T>());
            Check.Close(svd.U * Diagonal<T>(svd.Values), g * svd.V, 200 * Scalar.Eps<T>());

            var s = g[.., ..n] + g[.., ..n].ConjugateTranspose();
            double[] all = s.ToMatrix().HermitianEigen().Values;
            foreach (var range in new[] { ..3, ^2.., 1..3, ^3..^1, 2..2 })
                Judge(s, all[range], s.UpperTriangle().PartialHermitianEigen(range, Triangle.Upper));
        }
    }

    [Theory, EveryType]
    public void Crowded_eigenvalues_at_either_end_are_separated<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        const int Order = 1500;
        var s = Grid<T>(Order, 1);
        double[] exact =
            [.. Enumerable.Range(1, Order).Select(k => 4 * Math.Pow(Math.Sin(k * Math.PI / (2 * Order + 2)), 2))];
        Judge(s, exact[..3], s.PartialHermitianEigen(..3));
        Judge(s, exact[^2..], s.PartialHermitianEigen(^2..));
    }

    [Fact]
    public void A_graph_has_a_zero_eigenvalue_for_each_component()
    {
        // The Laplacian of three separate paths.
        const int Length = 500;
        var edges = From(3 * Length, 3 * Length, Enumerable.Range(0, 3 * Length).Where(v => v % Length > 0)
            .SelectMany(v => new[] { (v, v, 1.0), (v, v - 1, -1.0) }));
        var s = edges.Transpose() * edges;
        Judge(s, [0, 0, 0, 2 - (2 * Math.Cos(Math.PI / Length))], s.PartialHermitianEigen(..4));
    }

    [Fact]
    public void Crowded_singular_values_are_separated()
    {
        const int Order = 1500;
        var differences = 1e300 * SparseMatrix.FromDiagonals<double>(Order, Order + 1, [0, 1], [1], [-1]);
        var svd = differences.TruncatedSvd(2);
        Check.Close(
            [2e300 * Math.Cos(Math.PI / (2 * Order + 2)), 2e300 * Math.Cos(Math.PI / (Order + 1))], svd.Values, 1e-14);
        Check.Close(svd.V * Diagonal<double>(svd.Values), differences.Transpose() * svd.U, 1e-13);
    }

    [Theory, EveryType]
    public void The_exponential_acts_as_the_dense_one_does<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (s, time) in new[] { (Random<T>(0, 0, 0), 1), (Random<T>(40, 40, 3), 0.5), (Grid<T>(6, 2), -20) })
        {
            var x = Sample.Normal<T>(s.Rows, 2);
            var expected = Times(time, s).ToMatrix().Exponential() * x;
            Check.Close(expected, s.ExponentialTimes(x, time), 1000 * Scalar.Eps<T>());
            Check.Close(expected.Column(0), s.ExponentialTimes(x.Column(0), time), 1000 * Scalar.Eps<T>());
        }
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var s = Grid<double>(3, 2, drift: 0.5);
        Assert.Throws<ArgumentException>(() => s.PartialHermitianEigen(..2));
        Assert.Throws<ArgumentException>(() => s.PartialHermitianEigen(..10, Triangle.Lower));
        Assert.Throws<ArgumentException>(() => s.TruncatedSvd(10));
        Assert.Throws<ArgumentException>(() => (double.NaN * s).TruncatedSvd(1));
        Assert.Throws<ArgumentException>(() => s.ExponentialTimes([1, 2]));
        Assert.Throws<ArgumentException>(() => s.ExponentialTimes(new double[9], double.NaN));
        Assert.Equal(double.NaN, (double.NaN * s).Norm());
    }

    private static Matrix<T> Diagonal<T>(double[] values) where T : INumberBase<T> =>
        Matrix.Diagonal<double>(values).Convert<T>();

    private static void Judge<T>(SparseMatrix<T> a, double[] expected, Eigenpairs<T> pairs) where T : INumberBase<T>
    {
        double accuracy = 100 * Scalar.Eps<T>() * a.Norm(MatrixNorm.One);
        Assert.Equal(expected, pairs.Values, (x, y) => Math.Abs(x - y) <= accuracy);
        Check.AtMost(Check.Frobenius((a * pairs.Vectors) - (pairs.Vectors * Diagonal<T>(pairs.Values))), accuracy);
        Check.Orthonormal(pairs.Vectors);
    }
}
