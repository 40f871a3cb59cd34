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

        Check.Orthonormal(eigen.Vectors);
        Check.Close(Check.Product(a, eigen.Vectors), Times(eigen.Vectors, [.. eigen.Values.Select(Scalar.FromReal<T>)]));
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

    private static Matrix<T> Times<T>(Matrix<T> a, T[] diagonal) where T : INumberBase<T> =>
        Matrix.Create(a.Rows, a.Columns, (i, j) => a[i, j] * diagonal[j]);
}
