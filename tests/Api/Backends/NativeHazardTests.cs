namespace NumLinAlg.Tests;

/// <summary>Input that a bare library gets wrong; most goes straight to the seam, where no scaling can help.</summary>
public sealed class NativeHazardTests
{
    [Theory, EveryBackendAndType]
    public void A_subnormal_pivot_gives_the_right_factors<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        double tiny = Scalar.MinNormal<T>() / 1024;
        var lu = Sample.Rows<T>([3 * tiny, tiny], [tiny, 2 * tiny]).Lu();

        Check.Close(Sample.Rows<T>([1, 0], [1.0 / 3, 1]), lu.L);
        Check.Close([T.One, -T.One], lu.Solve([Scalar.FromReal<T>(2 * tiny), Scalar.FromReal<T>(-tiny)]));
    }

    [Theory, EveryBackendAndType]
    public void A_subnormal_pivot_that_only_elimination_reveals_is_handled<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        double tiny = Scalar.MinNormal<T>() / 1024;
        var lu = Sample.Rows<T>([1, 1, 1], [0, 4 * tiny, 4], [0, tiny, 3]).Lu();

        Check.Same(Sample.Rows<T>([1, 0, 0], [0, 1, 0], [0, 0.25, 1]), lu.L);
        Check.Same(Sample.Rows<T>([1, 1, 1], [0, 4 * tiny, 4], [0, 0, 2]), lu.U);
    }

    [Theory, EveryBackendAndType]
    public void Solves_divide_by_a_subnormal_diagonal<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        double tiny = Scalar.MinNormal<T>() / 1024;
        Matrix<T> upper = Sample.Rows<T>([1, 1], [0, tiny]), expected = Sample.Rows<T>([2, 1], [1, 2]);
        Matrix<T> first = Sample.Rows<T>([3, 3], [tiny, 2 * tiny]), second = first.Clone();
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Upper, Transposition.None, false, upper, first);
        Kernels.LuSolve<T>(upper, [0, 1], Transposition.None, second);

        Check.Same(expected, first);
        Check.Same(expected, second);
    }

    [Theory, EveryBackendAndType(1), EveryBackendAndType(70)]
    public void Cholesky_stops_at_a_nan<T>(On<T> on, int index) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Matrix.Identity<T>(80);
        a[index, index] = Scalar.FromReal<T>(double.NaN);

        Assert.Equal(index, Kernels.Cholesky<T>(a));
    }

    [Theory, EveryBackendAndType]
    public void A_product_with_zero_beta_ignores_what_was_there<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Matrix<T> a = Sample.Normal<T>(6, 6), c = Matrix.Create(6, 6, (_, _) => Scalar.FromReal<T>(double.NaN));
        T[] y = c.Column(0);
        Kernels.Multiply<T>(T.One, a, Transposition.None, a, Transposition.None, T.Zero, c);
        Kernels.Multiply<T>(T.One, a, Transposition.None, a.Column(0), T.Zero, y);

        Check.Close(Check.Product(a, a), c);
        Check.Close(c.Column(0), y);
    }
}
