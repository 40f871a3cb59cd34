namespace NumLinAlg.Tests;

public class LinearEquationTests
{
    [Theory, EveryBackendAndType]
    public void Sylvester_equations_of_any_shape_are_solved<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes.Concat([(62, 64), (100, 150), (150, 97)]))
        {
            Matrix<T> a = Sample.Normal<T>(m, m), b = Sample.Normal<T>(n, n, seed: 2);
            Matrix<T> c = Sample.Normal<T>(m, n, seed: 3);
            var solution = MatrixEquation.Sylvester(a, b, c);
            var x = solution.X;
            double terms = (Check.Frobenius(a) + Check.Frobenius(b)) * Check.Frobenius(x) + Check.Frobenius(c);
            Check.AtMost(Check.Frobenius(Check.Product(a, x) + Check.Product(x, b) - c), Check.Bound<T>(1) * terms);
            Check.AtMost(solution.Residual, Check.Bound<T>(1));
        }
    }

    [Theory, EveryBackendAndType]
    public void Lyapunov_solutions_are_Hermitian_when_Q_is<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in Sample.Orders)
        {
            var a = (Sample.Normal<T>(n, n, seed: n) - Matrix.Identity<T>(n) * Scalar.FromReal<T>(2 * Math.Sqrt(n) + 1))
                / Scalar.FromReal<T>(4 * Math.Sqrt(n) + 3);
            foreach (var x in new[] { Sample.Hermitian<T>(n), Sample.Normal<T>(n, n) })
            {
                Matrix<T> ax = Check.Product(a, x), adjoint = a.ConjugateTranspose();
                Matrix<T> q = -ax - Check.Product(x, adjoint), discreteQ = x - Check.Product(ax, adjoint);
                EquationSolution<T>[] cases =
                    [MatrixEquation.Lyapunov(a, q), MatrixEquation.DiscreteLyapunov(a, discreteQ)];
                foreach (var solution in cases)
                {
                    Check.Close(x, solution.X);
                    Assert.Equal(x.IsHermitian(0), solution.X.IsHermitian(0));
                    Check.AtMost(solution.Residual, Check.Bound<T>(1));
                }
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void Scale_and_units_carry_over<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Matrix<T> a = Sample.Normal<T>(5, 5), b = Sample.Normal<T>(5, 5, seed: 2), c = Sample.Normal<T>(5, 5, seed: 3);
        var x = MatrixEquation.Sylvester(a, b, c).X;
        foreach (int e in new[] { Scalar.MaxExponent<T>() - 9, 20 - Scalar.MaxExponent<T>() })
        {
            Check.Close(x, MatrixEquation.Sylvester(Sample.ScaleB(a, e), Sample.ScaleB(b, e), Sample.ScaleB(c, e)).X);
            Check.Close(Sample.ScaleB(x, e), MatrixEquation.Sylvester(a, b, Sample.ScaleB(c, e)).X);
        }

        Matrix<T> Graded(Matrix<T> m) => Matrix.Create(5, 5, (i, j) => Scalar.ScaleB(m[i, j], 5 * (i - j)));
        Check.Close(Graded(x), MatrixEquation.Sylvester(Graded(a), Graded(b), Graded(c)).X);
        var stiff = MatrixEquation.Lyapunov(Sample.Rows<T>([-1e-12, 0], [0, -1e12]), Matrix.Identity<T>(2));
        Oracle.EachClose(Oracle.Numbers<T>(5e11, 5e-13), stiff.X.Diagonal(), Check.Bound<T>(1));
        var tiny = Sample.ScaleB(a, 10 - Scalar.MaxExponent<T>());
        Assert.Throws<OverflowException>(() => MatrixEquation.Lyapunov(tiny, Sample.ScaleB(c, 30)));
    }

    [Theory, EveryBackendAndType]
    public void An_equation_without_a_unique_solution_is_refused<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 2, 3, 6, 35 })
        {
            // A right-hand side of zero is consistent, so no huge solution gives the equation away.
            Matrix<T> a = Sample.Normal<T>(n, n), q = Spectra.Unitary<T>(n, n, seed: 2), zero = Matrix.Zeros<T>(n, n);
            var jordan = Spectra.Real<T>(n, n, (i, j) => j == i + 1 ? 1 : 0);
            var error = Assert.Throws<SingularMatrixException>(() => MatrixEquation.Sylvester(a, -a.Transpose(), zero));
            Check.AtMost(error.ReciprocalCondition, Check.Bound<T>(n));
            Assert.Throws<SingularMatrixException>(() => MatrixEquation.Lyapunov(a - a.ConjugateTranspose(), zero));
            Assert.Throws<SingularMatrixException>(
                () => MatrixEquation.Lyapunov(q * jordan * q.ConjugateTranspose(), a));
            Assert.Throws<SingularMatrixException>(() => MatrixEquation.DiscreteLyapunov(q, a));
            Assert.Throws<SingularMatrixException>(() => MatrixEquation.Lyapunov(zero, a));
        }
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        Matrix<double> two = Matrix.Identity<double>(2), three = Matrix.Identity<double>(3);
        Assert.Matches(
            "2×3.*2×2", Assert.Throws<ArgumentException>(() => MatrixEquation.Sylvester(two, three, two)).Message);
        Assert.Equal(
            "q", Assert.Throws<ArgumentException>(() => MatrixEquation.Lyapunov(two, two * double.NaN)).ParamName);
        Assert.Throws<ArgumentNullException>(() => MatrixEquation.Sylvester(two, null, two));
        Assert.Throws<OverflowException>(() => MatrixEquation.DiscreteLyapunov(two * 1e200, two));
        Assert.ThrowsAny<OperationCanceledException>(() => MatrixEquation.Lyapunov(two, two, new(canceled: true)));
    }
}
