namespace NumLinAlg.Tests;

public class EntrywiseTests
{
    private static readonly (int Rows, int Columns)[] s_shapes = [.. Sample.Shapes, (260, 301)];

    [Theory, EveryType]
    public void Each_entry_is_what_scalar_arithmetic_gives<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in s_shapes)
        {
            Matrix<T> view = Sample.Normal<T>(m, n), b = Sample.Normal<T>(m, n, 5).Clone();
            T[] x = Sample.Vector<T>(n), y = Sample.Vector<T>(m);
            T factor = Sample.Vector<T>(1)[0];
            foreach (var a in new[] { view, view.Clone() })
            {
                Expect((i, j) => a[i, j] + b[i, j], a + b);
                Expect((i, j) => a[i, j] - b[i, j], a - b);
                Expect((i, j) => a[i, j] * b[i, j], a.PointwiseMultiply(b));
                Expect((i, j) => Scalar.Quotient(a[i, j], b[i, j]), a.PointwiseDivide(b));
                Expect((i, j) => a[i, j] * factor, factor * a);
                Expect((i, j) => Scalar.Quotient(a[i, j], factor), a / factor);
                Expect((i, j) => -a[i, j], -a);
                Expect((i, j) => T.Abs(a[i, j]), a.Abs());
                Expect((i, j) => Scalar.Conjugate(a[i, j]), a.Conjugate());
                Expect((i, j) => Scalar.FromReal<T>(Scalar.Real(a[i, j])), a.Real());
                Expect((i, j) => Scalar.FromReal<T>(Scalar.Imaginary(a[i, j])), a.Imaginary());
                Expect((i, j) => a[i, j] * a[i, j], a.Map(v => v * v));
                Expect((i, j) => a[i, j] - b[i, j], a.Map(b, (u, v) => u - v));
                Expect((i, j) => a[i, j] + x[j], a.AddToEachRow(x));
                Expect((i, j) => a[i, j] + y[i], a.AddToEachColumn(y));
                Expect((i, j) => a[i, j] * y[i], a.ScaleRows(y));
                Expect((i, j) => a[i, j] * x[j], a.ScaleColumns(x));
            }

            Expect((i, j) => y[i] * x[j], y.Outer(x));

            void Expect(Func<int, int, T> entry, Matrix<T> actual) =>
                Assert.True(Matrix.Create(m, n, entry).EntriesEqual(actual), $"at {m}×{n}");
        }
    }

    [Fact]
    public void Parts_and_moduli_of_a_complex_matrix_are_real()
    {
        var z = Matrix.FromRows<Complex>([new Complex(3e300, -4e300), new Complex(0, 2)]);
        Check.Close(Matrix.FromRows<double>([5e300, 2]), z.Abs());
        Check.Same(Matrix.FromRows<double>([3e300, 0]), z.Real());
        Check.Same(Matrix.FromRows<double>([-4e300, 2]), z.Imaginary());
    }

    [Fact]
    public void Exact_entries_stay_exact()
    {
        var a = Matrix.Parse<Rational>("[1/3 -2; 1e30 1/7]");
        Check.Same(Matrix.Parse<Rational>("[1/3 2; 1e30 1/7]"), a.Abs());
        Check.Same(a, a.Real());
        Check.Same(Matrix.Zeros<Rational>(2, 2), a.Imaginary());
        Check.Same(Matrix.Ones<Rational>(2, 2), a.PointwiseDivide(a));
        Check.Same(Matrix.Parse<Rational>("[1 -6; 7e30 1]"), a.ScaleRows([3, 7]));
        Check.Same(Matrix.Parse<int>("[1 -1; 1 1]"), a.Map(v => v.Sign));
        Assert.Throws<OverflowException>(() => Matrix.FromRows([int.MinValue]).Abs());
        Assert.Throws<OverflowException>(() => Matrix.FromRows([int.MaxValue]).AddToEachRow([1]));
    }

    [Fact]
    public void Equality_compares_shapes_and_values()
    {
        var a = Matrix.FromRows<double>([0, 1]);
        Assert.True(a.EntriesEqual(Matrix.FromRows([-0.0, 1])));
        Assert.False(a.EntriesEqual(a.Transpose()));
        Assert.False(a.EntriesEqual(a * 2));
        Assert.False((a * double.NaN).EntriesEqual(a * double.NaN));
        Assert.False(Matrix.Zeros<double>(0, 2).EntriesEqual(Matrix.Zeros<double>(0, 3)));
        Assert.True(a.IsApproximately(a * (1 + 1e-13), tolerance: 1e-12));
        Assert.False(a.IsApproximately(a * (1 + 1e-11), tolerance: 1e-12));
        Assert.False(a.IsApproximately(a.Transpose()));
    }

    [Fact]
    public void Mismatched_shapes_are_both_named()
    {
        Matrix<double> a = Matrix.Zeros<double>(2, 3), b = Matrix.Zeros<double>(4, 1);
        var x = new double[4];
        Func<object>[] calls =
        [
            () => a.PointwiseMultiply(b), () => a.PointwiseDivide(b), () => a.Map(b, (u, v) => u + v),
            () => a.AddToEachColumn(x), () => a.ScaleRows(x),
        ];
        foreach (var call in calls) Assert.Contains("2×3 and 4×1", Assert.Throws<ArgumentException>(call).Message);
        Assert.Contains("2×3 and 1×4", Assert.Throws<ArgumentException>(() => a.AddToEachRow(x)).Message);
        Assert.Contains("2×3 and 1×1", Assert.Throws<ArgumentException>(() => a.ScaleColumns([1])).Message);
    }

    [Theory, EveryType]
    public void The_in_place_forms_agree_and_may_overwrite_an_operand<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        T two = T.One + T.One;
        foreach (var (m, n) in Sample.Shapes)
        {
            Matrix<T> a = Sample.Normal<T>(m, n), b = Sample.Normal<T>(m, n, 5), c = Sample.Normal<T>(m, n, 6);
            InPlace.Add<T>(a, b, c);
            InPlace.PointwiseMultiply<T>(c, b, c);
            InPlace.Subtract<T>(a, c, c);
            InPlace.PointwiseDivide<T>(c, a, c);
            InPlace.Scale<T>(two, c);
            InPlace.AddScaled<T>(two, b, c);
            Check.Close(two * (a - (a + b).PointwiseMultiply(b)).PointwiseDivide(a) + two * b, c);

            T[] x = a.ToColumnMajor(), y = b.ToColumnMajor(), z = new T[m * n];
            InPlace.Add(x, y, z.AsSpan());
            InPlace.PointwiseMultiply<T>(z, y, z);
            InPlace.Subtract<T>(x, z, z);
            InPlace.PointwiseDivide<T>(z, x, z);
            InPlace.Scale<T>(two, z);
            InPlace.AddScaled<T>(two, y, z);
            Check.Close(c.ToColumnMajor(), z);

            var transpose = Sample.Normal<T>(n, m);
            InPlace.Transpose<T>(a, transpose, conjugate: true);
            Check.Same(a.ConjugateTranspose(), transpose);
            T[] rowSums = new T[m], columnSums = new T[n];
            InPlace.RowSums<T>(a, rowSums);
            InPlace.ColumnSums<T>(a, columnSums);
            Assert.Equal(a.RowSums(), rowSums);
            Assert.Equal(a.ColumnSums(), columnSums);
        }
    }

    [Fact]
    public void The_in_place_forms_refuse_before_they_write()
    {
        var a = Matrix.Create(4, 4, (i, j) => i + 4.0 * j);
        var before = a.Clone();
        Action[] calls =
        [
            () => InPlace.Add<double>(a[..3, ..], before[..3, ..], a[1.., ..]),
            () => InPlace.Add<double>(before, before, a[1.., ..]),
            () => InPlace.Subtract<double>(before[1.., ..], before, a),
            () => InPlace.AddScaled<double>(2, a[.., ..3], a[.., 1..]),
            () => InPlace.Transpose<double>(a, a),
            () => InPlace.Transpose<double>(before[1.., ..], a[1.., ..]),
            () => InPlace.RowSums<double>(a, a.AsSpan().Column(0)),
            () => InPlace.ColumnSums<double>(before[.., 1..], a.AsSpan().Column(0)),
        ];
        foreach (var call in calls) Assert.Throws<ArgumentException>(call);
        Check.Same(before, a);
        Assert.Throws<NotSupportedException>(() => InPlace.Scale(2, new int[1].AsSpan()));
    }
}
