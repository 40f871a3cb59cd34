namespace NumLinAlg.Tests;

public class TransformationTests
{
    [Theory, EveryType]
    public void A_reflector_is_unitary_and_leaves_one_entry<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 1, 2, 9 })
        {
            foreach (int exponent in new[] { 0, Scalar.MaxExponent<T>() - 6, 30 - Scalar.MaxExponent<T>() })
            {
                T[] x = Sample.ScaleB(Sample.Normal<T>(n, 1), exponent).Column(0);
                var reflector = HouseholderReflector.Zeroing<T>(x, out T r);
                var h = reflector.ToMatrix();
                Check.Orthonormal(h);
                Check.Close(h, h.ConjugateTranspose());
                Check.Close([r, .. new T[n - 1]], reflector.Apply(x));
                T[] v = reflector.V;
                Check.Close(Matrix.Identity<T>(n) - Scalar.FromReal<T>(reflector.Tau) * v.Outer(v.Conjugate()), h);
                var a = Sample.Normal<T>(4, n);
                Check.Close(Check.Product(a, h), reflector.ApplyRight(a));
            }
        }
    }

    [Fact]
    public void Reflectors_of_special_vectors()
    {
        Check.Close([-5, 0, 0], HouseholderReflector.Zeroing<double>([0, 3, 4], out double r).Apply([0, 3, 4]));
        Assert.Equal(-5, r);
        var identity = HouseholderReflector.Zeroing<double>([0, 0], out _);
        Check.Same(Matrix.Identity<double>(2), identity.ToMatrix());
        Check.Orthonormal(HouseholderReflector.Zeroing<double>([5e-324, 5e-324], out _).ToMatrix());
        Assert.Contains("2×2 and 3×1", Assert.Throws<ArgumentException>(() => identity.Apply([1, 2, 3])).Message);
        Assert.Throws<ArgumentException>(() => identity.ApplyRight(Matrix.Zeros<double>(2, 3)));
        Assert.Throws<ArgumentException>(() => HouseholderReflector.Zeroing<double>([], out _));
        Assert.Throws<ArgumentException>(() => HouseholderReflector.Zeroing<double>([1, double.NaN], out _));
    }

    [Theory, EveryType]
    public void A_rotation_is_unitary_and_zeroes_the_second_entry<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int exponent in new[] { 0, Scalar.MaxExponent<T>() - 3, 30 - Scalar.MaxExponent<T>() })
        {
            T[] pair = Sample.ScaleB(Sample.Normal<T>(2, 1), exponent).Column(0);
            var rotation = GivensRotation.Zeroing(pair[0], pair[1], out T r);
            Check.Orthonormal(rotation.ToMatrix());
            Check.Close([r, T.Zero], rotation.ToMatrix() * pair);
            var (x, y) = rotation.Inverse().Apply(r, T.Zero);
            Check.Close(pair, [x, y]);
            var a = Sample.Normal<T>(2, 11);
            var (first, second) = rotation.Apply(a.Row(0), a.Row(1));
            Check.Close(Check.Product(rotation.ToMatrix(), a), Matrix.FromRows(first, second));
        }
    }

    [Fact]
    public void Rotations_refuse_bad_arguments_and_default_to_the_identity()
    {
        var rotation = GivensRotation.Zeroing(3.0, 4.0, out double r);
        Assert.Equal((0.6, 0.8, 5), (rotation.C, rotation.S, r));
        Assert.Equal((1, 2), default(GivensRotation<double>).Apply(1, 2));
        double[] x = [1, 2, 3];
        Assert.Throws<ArgumentException>(() => InPlace.Rotate(rotation, x.AsSpan(0, 2), x.AsSpan(1, 2)));
        Assert.Throws<ArgumentException>(() => rotation.Apply(x, [1, 2]));
        Assert.Throws<ArgumentException>(() => GivensRotation.Zeroing(1, double.NaN, out _));
    }

    [Theory, EveryBackendAndType]
    public void Unitary_and_normal_matrices_are_told_from_their_neighbours<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int n in new[] { 2, 40 })
        {
            var q = Sample.Normal<T>(n, n).Qr().Q;
            var normal = q.ScaleColumns(Sample.Vector<T>(n)) * q.ConjugateTranspose();
            var nudge = Scalar.FromReal<T>(1e5 * Scalar.Eps<T>()) * Sample.Normal<T>(n, n, 9);
            Assert.Equal((true, false, true), (q.IsUnitary(), (q + nudge).IsUnitary(), (q + nudge).IsUnitary(0.5)));
            Assert.Equal((false, true), (q[.., 1..].IsUnitary(), q[.., 1..].HasOrthonormalColumns()));
            Assert.False(q[1.., ..].HasOrthonormalColumns() || q[1.., ..].IsNormal());
            foreach (int exponent in new[] { 0, Scalar.MaxExponent<T>() - 6, 40 - Scalar.MaxExponent<T>() })
            {
                Assert.True(Sample.ScaleB(normal, exponent).IsNormal());
                Assert.False(Sample.ScaleB(normal + nudge, exponent).IsNormal());
            }
        }

        var undefined = Sample.Rows<T>([1, 0], [0, double.NaN]);
        Assert.False(undefined.IsUnitary() || undefined.IsNormal());
    }

    [Fact]
    public void Exact_matrices_are_judged_exactly()
    {
        Assert.True(Matrix.Parse<Rational>("[3/5 -4/5; 4/5 3/5]").IsUnitary());
        Assert.False(Matrix.Parse<Rational>("[1 1e-40; 0 1]").IsUnitary());
        Assert.True(Matrix.Parse<int>("[1 1 0; 0 1 1; 1 0 1]").IsNormal());
        Assert.False(Matrix.Parse<int>("[1 1; 0 1]").IsNormal());
    }
}
