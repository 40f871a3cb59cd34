namespace NumLinAlg.Tests;

/// <summary>
/// Each native routine once, judged by its residual. These are quick enough to run under an emulator.
/// </summary>
public sealed class NativeRoutineTests
{
    private const int Order = 40;

    [Theory, EveryBackendAndType(SvdDriver.DivideAndConquer), EveryBackendAndType(SvdDriver.QrIteration)]
    public void The_svd_reproduces_the_matrix<T>(On<T> on, SvdDriver driver) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Normal<T>(Order + 5, Order);
        var svd = a.Svd(driver: driver);

        Check.Orthonormal(svd.U);
        Check.Orthonormal(svd.V);
        Check.Close(Check.Product(a, svd.V), Times(svd.U, [.. svd.Values.Select(Scalar.FromReal<T>)]));
    }

    [Theory, EveryBackendAndType]
    public void Hermitian_eigenvectors_are_only_stretched<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Hermitian<T>(Order);
        var eigen = a.HermitianEigen();
        T[] values = [.. eigen.Values.Select(Scalar.FromReal<T>)];

        Check.Orthonormal(eigen.Vectors);
        Check.Close(Check.Product(a, eigen.Vectors), Times(eigen.Vectors, values));
    }

    [Theory, EveryBackendAndType]
    public void General_eigenvectors_are_only_stretched<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Normal<T>(Order, Order);
        var eigen = a.Eigen();
        var residual = Check.Product(a.Convert<Complex>(), eigen.Vectors) - Times(eigen.Vectors, eigen.Values);

        Assert.InRange(residual.Norm(MatrixNorm.One), 0, 10 * Order * Scalar.Eps<T>() * a.Norm(MatrixNorm.One));
    }

    [Theory, EveryBackendAndType]
    public void An_indefinite_system_is_solved<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Hermitian<T>(2 * Order);
        T[] b = Sample.Vector<T>(2 * Order);

        Check.Solves(a, a.Ldl().Solve(b), b);
    }

    [Theory, EveryBackendAndType(2, 3), EveryBackendAndType(40, 70)]
    public void A_band_system_is_solved<T>(On<T> on, int lower, int upper) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var entries = Sample.Normal<T>(150, 150);
        var band = BandMatrix.Create(150, lower, upper, (i, j) => entries[i, j]);
        T[] b = Sample.Vector<T>(150);

        Check.Solves(band.ToMatrix(), band.Lu().Solve(b), b);
    }

    [Theory, EveryBackendAndType]
    public void An_inverse_has_the_small_residual_of_a_solve<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Matrix<T> general = Sample.Normal<T>(2 * Order, 2 * Order), definite = Sample.PositiveDefinite<T>(2 * Order);
        var vandermonde = Matrix.Create(10, 10, (i, j) => Scalar.FromReal<T>(Math.Pow((j + 1) / 10.0, i)));
        (Matrix<T>, Matrix<T>)[] pairs =
        [
            (general, general.Lu().Inverse()), (vandermonde, vandermonde.Lu().Inverse()),
            (definite, definite.Cholesky().Inverse()),
        ];
        foreach (var (matrix, inverse) in pairs)
        {
            var residual = Check.Product(matrix, inverse) - Matrix.Identity<T>(matrix.Rows);
            double scale = matrix.Norm(MatrixNorm.One) * inverse.Norm(MatrixNorm.One);
            Assert.InRange(residual.Norm(MatrixNorm.One), 0, 4 * Scalar.Eps<T>() * scale);
        }
    }

    [Theory, EveryBackendAndType]
    public void A_gram_matrix_is_the_product_with_the_adjoint<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Normal<T>(Order + 9, Order + 5)[2.., 1..];
        Matrix<T> inner = Matrix.Zeros<T>(a.Columns, a.Columns), outer = Matrix.Zeros<T>(a.Rows, a.Rows);
        Kernels.Gram<T>(a, Transposition.ConjugateTranspose, inner);
        Kernels.Gram<T>(a, Transposition.None, outer);

        Check.Close(Check.Product(a.ConjugateTranspose(), a), inner);
        Check.Close(Check.Product(a, a.ConjugateTranspose()), outer);
    }

    private static Matrix<T> Times<T>(Matrix<T> a, T[] diagonal) where T : INumberBase<T> =>
        Matrix.Create(a.Rows, a.Columns, (i, j) => a[i, j] * diagonal[j]);
}
