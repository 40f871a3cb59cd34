namespace NumLinAlg.Tests;

public class ExchangeTests
{
    [Theory, EveryBackendAndType]
    public void The_published_exchange_of_a_Hadamard_matrix_is_reproduced<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var example = SharedFiles.WorkedExamples("pseudo_orthogonal").GetProperty("hadamard_exchange");
        var signature = new Signature(example.GetProperty("p").GetInt32(), example.GetProperty("q").GetInt32());
        var q = example.Fractions<T>("A").Exchange(signature.Positive);
        double tolerance = Check.Bound<T>(4);
        Check.Same(example.Fractions<T>("exc_A"), q);
        Assert.True(q.IsPseudoOrthogonal(signature));
        Check.Close(example.FractionVector<double>("singular_values"), q.SingularValues(), tolerance);
        Check.Close(example.GetProperty("kappa2").GetDouble(), q.PseudoOrthogonalCondition(signature), tolerance);
        Check.Close(
            example.GetProperty("kappa_frobenius").GetDouble(),
            q.PseudoOrthogonalCondition(signature, MatrixNorm.Frobenius), tolerance);
        Check.Close(example.FractionVector<double>("cs_c"), q.HyperbolicCs(signature).C, tolerance);
        Check.Close(example.FractionVector<double>("cs_s"), q.HyperbolicCs(signature).S, tolerance);
    }

    [Theory, EveryBackendAndType]
    public void Each_identity_holds<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (n, p) in new[] { (0, 0), (1, 1), (6, 0), (6, 6), (7, 2), (13, 8) })
        {
            var a = Structured.Dominant<T>(n, n);
            Matrix<T> exchanged = a.Exchange(p), sigma = new Signature(p, n - p).ToMatrix<T>();
            double tolerance = Check.Bound<T>(n, 30);
            T[] x = Sample.Vector<T>(n), y = a * x;
            Check.Close([.. x[..p], .. y[p..]], exchanged * [.. y[..p], .. x[p..]], tolerance);
            Check.Close(a, exchanged.Exchange(p), tolerance);
            Check.Close(sigma * exchanged * sigma, (sigma * a * sigma).Exchange(p), tolerance);
            Check.Close(sigma * exchanged * sigma, a.Transpose().Exchange(p).Transpose(), tolerance);
            Check.Close(a[p.., p..].Determinant() / a[..p, ..p].Determinant(), exchanged.Determinant(), tolerance);
            Check.Close(exchanged.Inverse(), a.Inverse().Exchange(p), tolerance);
            Check.Same(a, a.Exchange(0));
            Check.Close(a.Inverse(), a.Exchange(n));
        }
    }

    [Theory, EveryBackendAndType]
    public void Pseudo_orthogonal_and_orthogonal_matrices_turn_into_each_other<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (p, q) in new[] { (2, 5), (4, 4), (6, 1) })
        {
            var signature = new Signature(p, q);
            Check.Orthonormal(Gallery.RandomPseudoOrthogonal<T>(signature, 10, seed: 1).Exchange(p));
            Assert.True(Gallery.RandomOrthogonal<T>(p + q, seed: 1).Exchange(p).IsPseudoOrthogonal(signature));
        }
    }

    [Theory, EveryBackendAndType]
    public void Any_set_of_indices_can_be_exchanged<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        int[] indices = [5, 0, 3];
        foreach (var a in new[] { (7, 7), (6, 9), (9, 6) }.Select(s => Structured.Dominant<T>(s.Item1, s.Item2)))
        {
            T[] x = Sample.Vector<T>(a.Columns), y = a * x;
            foreach (int i in indices) (x[i], y[i]) = (y[i], x[i]);
            Check.Close(y, a.Exchange(indices) * x);
            Check.Close(a.Exchange(indices), a.Exchange([3]).Exchange([0, 5]));
            Check.Same(a.Exchange(2), a.Exchange([1, 0]));
        }
    }

    [Theory, InlineData(1e300), InlineData(1e-300)]
    public void Extreme_entries_are_safe(double scale)
    {
        var exchanged = (scale * Matrix.FromRows<double>([2, 4], [6, 8])).Exchange(1);
        Assert.All(
            new[] { 0.5 / scale, 3, -2, -4 * scale }.Zip(exchanged.Memory.ToArray()),
            pair => Check.Close(pair.First, pair.Second, 1e-14));
    }

    [Fact]
    public void A_singular_block_and_bad_input_are_refused()
    {
        var a = Matrix.FromRows<double>([1, 2, 0], [2, 4, 1], [0, 1, 0]);
        Assert.Contains("leading 2×2", Assert.Throws<SingularMatrixException>(() => a.Exchange(2)).Message);
        Assert.Throws<SingularMatrixException>(() => a.Exchange([2]));
        Assert.Throws<ArgumentException>(() => a.Exchange(-1));
        Assert.Throws<ArgumentException>(() => a.Exchange(4));
        Assert.Throws<ArgumentException>(() => a.Exchange([1, 1]));
        Assert.Throws<ArgumentException>(() => a.Exchange([3]));
        Assert.Throws<NotSupportedException>(() => Matrix.Identity<int>(2).Exchange(1));
        a[2, 1] = double.NaN;
        Assert.Contains("[2, 1]", Assert.Throws<ArgumentException>(() => a.Exchange([1])).Message);
    }
}
