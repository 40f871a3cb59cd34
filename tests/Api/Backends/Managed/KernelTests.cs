namespace NumLinAlg.Tests;

/// <summary>The products and triangular solves behind the seam, in every form, against plain loops.</summary>
public class KernelTests
{
    private static readonly Transposition[] Forms = Enum.GetValues<Transposition>();

    [Theory, EveryBackendAndType]
    public void Products_of_every_form_and_shape_match_plain_loops<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        int[] sizes = [0, 1, 2, 3, 4, 5, 7, 8, 9, 11, 12, 13, 17, 23, 24, 25, 31, 35, 49, 67];
        var random = new RandomSource(5);
        for (int trial = 0; trial < 400; trial++)
        {
            int[] shape = [.. Enumerable.Range(0, 3).Select(_ => sizes[random.Next(sizes.Length)])];
            if (trial % 5 == 0) shape[random.Next(3)] = 250 + random.Next(300);
            CheckProduct<T>(shape[0], shape[1], shape[2], trial, lower: trial % 4 == 3);
        }
    }

    [Theory]
    [InlineData(0), InlineData(-330), InlineData(330), InlineData(-1000), InlineData(1000)]
    public void Complex_moduli_are_measured_at_every_scale(int exponent)
    {
        // Entry k has the modulus 5k, as its parts are 3k and 4k.
        double unit = Math.ScaleB(1, exponent);
        for (int n = 1; n < 14; n++)
        {
            Complex[] x = [.. Enumerable.Range(1, n).Select(k => new Complex(3 * k * unit, -4 * k * unit))];
            var (largest, sum) = Moduli.Measure<Complex>(x, largestPart: 4 * n * unit);
            Assert.Equal(5 * n, largest / unit, 1e-13);
            Assert.Equal(5 * n * (n + 1) / 2, sum / unit, 1e-12);
        }
    }

    [Theory, EveryBackendAndType(270, 90, 600), EveryBackendAndType(5, 6, 9000), EveryBackendAndType(1, 2100, 9)]
    public void Products_that_span_several_blocks_match_plain_loops<T>(On<T> on, int m, int n, int k)
        where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int trial in new[] { 0, 11, 24 }) CheckProduct<T>(m, n, k, trial, lower: trial == 24);
    }

    [Theory, EveryBackendAndType(301, 1703), EveryBackendAndType(20001, 29)]
    public void Vector_products_that_threads_share_match_plain_loops<T>(On<T> on, int rows, int columns)
        where T : INumberBase<T>
    {
        // These trials take A and x as they are, with each kind of α and β.
        using var scope = on.Use();
        foreach (int trial in new[] { 0, 9, 18 }) CheckProduct<T>(rows, 1, columns, trial, lower: false);
    }

    [Theory, EveryBackendAndType]
    public void Triangular_solves_of_every_form_have_small_residuals<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var forms =
            from side in Enum.GetValues<Side>()
            from triangle in Enum.GetValues<Triangle>()
            from form in Forms
            from unit in new[] { false, true }
            from shape in new[] { (0, 2), (1, 1), (3, 5), (7, 1), (18, 2), (30, 51), (61, 1), (103, 29) }
            select (side, triangle, form, unit, shape);
        foreach (var (side, triangle, form, unit, (n, count)) in forms)
        {
            var full = Blocks.Triangular<T>(
                Sample.ScaleB(Sample.Normal<T>(n, n), -4) + Scalar.FromParts<T>(2, 1) * Matrix.Identity<T>(n), triangle,
                unit);
            var stored = Sample.Padded(Matrix.Create(n, n, (i, j) =>
                (i == j ? unit : triangle == Triangle.Lower == i < j) ? Scalar.FromReal<T>(double.NaN) : full[i, j]));
            var b = side == Side.Left ? Sample.Normal<T>(n, count, 3) : Sample.Normal<T>(count, n, 3);
            var x = Sample.Padded(b);
            Kernels.SolveTriangular<T>(side, triangle, form, unit, stored, x);
            Check.Close(
                b, side == Side.Left ? Check.Product(Apply(full, form), x) : Check.Product(x, Apply(full, form)));
        }
    }

    private static void CheckProduct<T>(int m, int n, int k, int trial, bool lower) where T : INumberBase<T>
    {
        Transposition aForm = Forms[trial % 3], bForm = Forms[trial / 3 % 3];
        T alpha = trial % 2 == 0 ? T.One : Scalar.FromParts<T>(-0.5, 2);
        T beta = (trial / 9 % 3) switch { 0 => T.Zero, 1 => T.One, _ => Scalar.FromParts<T>(3, -1) };
        Matrix<T> a = Sample.Normal<T>(m, k, trial), b = Sample.Normal<T>(k, n, trial + 1);
        var frame = Sample.Normal<T>(m + 2, n + 2, trial + 2).Clone();
        var expected = frame.Clone();
        var c = frame[1..^1, 1..^1];
        var product = alpha * Check.Product(a, b) + beta * c;
        for (int j = 0; j < n; j++)
        {
            for (int i = lower ? j : 0; i < m; i++)
            {
                expected[i + 1, j + 1] = product[i, j];
                if (T.IsZero(beta)) c[i, j] = Scalar.FromReal<T>(double.NaN);
            }
        }

        Matrix<T> left = Sample.Padded(Apply(a, aForm)), right = Sample.Padded(Apply(b, bForm));
        if (lower) Products.MultiplyLower<T>(alpha, left, aForm, right, bForm, beta, c);
        else Kernels.Multiply<T>(alpha, left, aForm, right, bForm, beta, c);
        Check.Close(expected, frame, Check.Bound<T>(k, 2) + Check.Bound<T>(1));
    }

    private static Matrix<T> Apply<T>(Matrix<T> a, Transposition form) where T : INumberBase<T> =>
        form == Transposition.None ? a
        : Matrix.Create(
            a.Columns, a.Rows, (i, j) => form == Transposition.Transpose ? a[j, i] : Scalar.Conjugate(a[j, i]));
}
