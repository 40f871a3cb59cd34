namespace NumLinAlg.Tests;

public class PseudoOrthogonalTests
{
    private static readonly Signature[] s_signatures =
        [new(1, 1), new(3, 1), new(2, 7), new(6, 6), new(19, 14), new([-1, 1, 1, -1, -1, 1, -1])];

    [Fact]
    public void A_signature_is_given_by_counts_or_by_signs()
    {
        var mixed = new Signature([-1, 1, 1]);
        Assert.Equal((2, 1, 3, "(-, +, +)"), (mixed.Positive, mixed.Negative, mixed.Count, mixed.ToString()));
        Assert.Equal([1, 2, 0], mixed.Permutation);
        Assert.True(new Signature([1, 1, -1]).Equals(new Signature(2, 1)) && !mixed.Equals(new Signature(2, 1)));
        Check.Same(Matrix.Diagonal<Complex>([-1, 1, 1]), mixed.ToMatrix<Complex>());
        Assert.Throws<ArgumentException>(() => new Signature([1, 0]));
        Assert.Throws<ArgumentException>(() => new Signature(-1, 2));
        Assert.Throws<ArgumentException>(() => new Signature(int.MaxValue / 2, int.MaxValue));
    }

    [Fact]
    public void The_published_rotation_is_reproduced()
    {
        var example = SharedFiles.WorkedExamples("pseudo_orthogonal").GetProperty("rotation");
        double Figure(string name) => example.GetProperty(name).Fraction();
        var rotation = HyperbolicRotation.Zeroing(Figure("a"), Figure("b"), out double r);
        Assert.Equal(
            (Figure("c"), Figure("s"), Figure("r"), Figure("kappa2")), (rotation.C, rotation.S, r, rotation.Condition));
        Assert.Equal((r, 0), rotation.Apply(Figure("a"), Figure("b")));
        Check.Close(rotation.ToMatrix(), HyperbolicRotation.FromAngle<double>(Math.Log(2)).ToMatrix());
    }

    [Theory, EveryBackendAndType]
    public void A_rotation_zeroes_its_pair_at_any_scale<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        T a = Scalar.FromParts<T>(-13, 2), b = Scalar.FromParts<T>(5, -7);
        var rotation = HyperbolicRotation.Zeroing(a, b, out T r);
        Check.Close([r, T.Zero], rotation.ToMatrix() * [a, b]);
        Assert.True(rotation.ToMatrix().IsPseudoOrthogonal(new Signature(1, 1)));
        Check.Close(Matrix.Identity<T>(2), rotation.Inverse().ToMatrix() * rotation.ToMatrix());
        var pairs = Sample.Normal<T>(2, 21);
        var (x, y) = rotation.Apply(pairs.Row(0), pairs.Row(1));
        Check.Close(rotation.ToMatrix() * pairs, Matrix.FromRows(x, y));
        foreach (int exponent in Structured.ExtremeExponents<T>())
            Assert.Equal(rotation.S,
                HyperbolicRotation.Zeroing(Scalar.ScaleB(a, exponent), Scalar.ScaleB(b, exponent), out _).S);
        Assert.Throws<ArgumentException>(() => HyperbolicRotation.Zeroing(a, -a, out _));
        Assert.Throws<ArgumentException>(() => HyperbolicRotation.Zeroing(a, Scalar.FromReal<T>(double.NaN), out _));
        Assert.Throws<ArgumentException>(() => HyperbolicRotation.FromAngle<T>(1000));
        Assert.Throws<ArgumentException>(() => InPlace.Rotate<T>(rotation, x, x));
    }

    [Fact]
    public void A_steep_rotation_keeps_the_difference_of_squares_to_rounding()
    {
        // The plain product would leave errors of c·eps = 1e-10 in what is, when exchanged, an orthogonal relation.
        var rotation = HyperbolicRotation.Zeroing(1, 1 - 1e-12, out _);
        double[] y = Sample.Vector<double>(21), x = [.. y.Select(entry => entry * (1 + 1e-7))];
        var (newX, newY) = rotation.Apply(x, y);
        for (int i = 0; i < x.Length; i++)
            Check.Close(x[i] * x[i] + newY[i] * newY[i], y[i] * y[i] + newX[i] * newX[i], 4e-15);
    }

    [Theory, EveryBackendAndType]
    public void Random_matrices_have_the_chosen_condition_and_a_free_inverse<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var signature in s_signatures)
        {
            Matrix<T> q = Gallery.RandomPseudoOrthogonal<T>(signature, 400, seed: 3), sigma = signature.ToMatrix<T>();
            double tolerance = 400 * Check.Bound<T>(signature.Count),
                one = q.Norm(MatrixNorm.One) * q.Inverse().Norm(MatrixNorm.One);
            Check.Close(sigma, Check.Product(q.ConjugateTranspose(), sigma, q), tolerance);
            Check.Close(400, q.SingularValues()[0] / q.SingularValues()[^1], tolerance);
            Check.Close(400, q.PseudoOrthogonalCondition(signature), tolerance);
            Check.Close(one, q.PseudoOrthogonalCondition(signature, MatrixNorm.One), tolerance);
            Check.Close(q.Inverse(), q.PseudoOrthogonalInverse(signature), tolerance);
            Assert.True(q.IsPseudoOrthogonal(signature) && q.Transpose().IsPseudoOrthogonal(signature));
            Check.Same(q, Gallery.RandomPseudoOrthogonal<T>(signature, 400, seed: 3));

            q[0, 0] += Scalar.FromReal<T>(1e5 * Scalar.Eps<T>() * 20);
            Assert.False(q.IsPseudoOrthogonal(signature));
            Assert.Throws<ArgumentException>(() => q.PseudoOrthogonalInverse(signature));
            Assert.Throws<ArgumentException>(() => q.PseudoOrthogonalCondition(signature));
        }
    }

    [Fact]
    public void The_default_condition_is_the_published_one()
    {
        var example = SharedFiles.WorkedExamples("pseudo_orthogonal").GetProperty("random_default_kappa2");
        double[] values = Gallery.RandomPseudoOrthogonal<double>(new Signature(3, 2), null, seed: 1).SingularValues();
        Check.Close(example.GetProperty("value").GetDouble(), values[0] / values[^1], 1e-6);
        Check.Close(example.GetProperty("published").GetDouble(), values[0] / values[^1], 1e-5);
    }

    [Fact]
    public void The_test_is_scaled_by_the_squared_norm()
    {
        var signature = new Signature(1, 1);
        Assert.All(new[] { 15.0, 700 },
            angle => Assert.True(HyperbolicRotation.FromAngle<double>(angle).ToMatrix().IsPseudoOrthogonal(signature)));
        Assert.All(new[] { 0, 1e-200, 2, 1e200, double.NaN },
            scale => Assert.False((scale * Matrix.Identity<double>(2)).IsPseudoOrthogonal(signature)));
        Assert.False(Matrix.Identity<double>(2, 3).IsPseudoOrthogonal(signature));
        Assert.True(Matrix.Zeros<double>(0, 0).IsPseudoOrthogonal(new Signature(0, 0)));
        Check.Close(
            3 * Math.Sqrt(2) / 8, (2.0 * Matrix.Identity<double>(2)).PseudoOrthogonalResidual(signature), 1e-15);
        Assert.Throws<ArgumentException>(() => Matrix.Identity<double>(3).IsPseudoOrthogonal(signature));
        Assert.Throws<ArgumentNullException>(() => Matrix.Identity<double>(2).IsPseudoOrthogonal(null!));
        Assert.All(new[] { 0.5, double.NaN, double.PositiveInfinity }, condition =>
            Assert.Throws<ArgumentException>(
                () => Gallery.RandomPseudoOrthogonal<double>(signature, condition, seed: 1)));
        Assert.Throws<ArgumentException>(() => Gallery.RandomPseudoOrthogonal<double>(new Signature(3, 0), 2, seed: 1));
    }

    [Theory, EveryBackendAndType]
    public void The_hyperbolic_CS_decomposition_is_accurate_at_any_condition<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var signature in s_signatures.Concat([new(0, 0), new(3, 0), new(0, 3)]))
        {
            int pairs = Math.Min(signature.Positive, signature.Negative);
            foreach (double largest in new[] { 0, 1e-5, 2, 0.1 / Math.Sqrt(Scalar.Eps<T>()) })
            {
                double[] sines = [.. Enumerable.Range(0, pairs).Select(i => largest * Math.Pow(0.05, i / 2))];
                var q = Compose<T>(signature, [.. sines.Select(s => Math.Sqrt(1 + s * s))], sines, hyperbolic: true);
                var cs = q.HyperbolicCs(signature);
                CheckFactors(q, cs, sines);
                Check.Close([.. cs.S.Select(s => Math.Sqrt(1 + s * s))], cs.C);
            }
        }
    }

    [Theory, EveryBackendAndType]
    public void The_ordinary_CS_decomposition_resolves_angles_near_both_ends<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        double small = Math.Sqrt(Scalar.Eps<T>()), right = Math.PI / 2;
        double[] angles = [right, right - small, right - 2 * small, 1, right / 2, right / 2, 2 * small, small, 0];
        foreach (var (p, q) in new[] { (0, 0), (3, 0), (0, 3), (1, 1), (3, 5), (9, 9), (9, 13), (14, 9) })
        {
            double[] sines = [.. angles.Take(Math.Min(p, q)).Select(Math.Sin)],
                cosines = [.. angles.Take(sines.Length).Select(Math.Cos)];
            var unitary = Compose<T>(new Signature(p, q), cosines, sines, hyperbolic: false);
            var cs = unitary.Cs(p);
            CheckFactors(unitary, cs, sines);
            Assert.All(
                cosines.Zip(cs.C), pair => Check.AtMost(Math.Abs(pair.First - pair.Second), Check.Bound<T>(p + q)));
            CheckFactors(Matrix.Identity<T>(p + q), Matrix.Identity<T>(p + q).Cs(p), new double[sines.Length]);
        }
    }

    [Fact]
    public void A_matrix_of_the_wrong_kind_is_refused_with_its_residual()
    {
        var doubled = 2.0 * Matrix.Identity<double>(2);
        Assert.Contains(
            "0.53", Assert.Throws<ArgumentException>(() => doubled.HyperbolicCs(new Signature(1, 1))).Message);
        Assert.Contains("0.53", Assert.Throws<ArgumentException>(() => doubled.Cs(1)).Message);
        Assert.Throws<ArgumentException>(() => Matrix.Identity<double>(2).Cs(3));
        Assert.Throws<ArgumentException>(() => Matrix.Identity<double>(3, 2).Cs(1));
        Assert.Contains("[0, 0]", Assert.Throws<ArgumentException>(() => (double.NaN * doubled).Cs(1)).Message);
    }

    private static Matrix<T> Compose<T>(Signature signature, double[] cosines, double[] sines, bool hyperbolic)
        where T : INumberBase<T>
    {
        int p = signature.Positive, n = signature.Count;
        var middle = Matrix.Identity<double>(n);
        for (int i = 0; i < sines.Length; i++)
            (middle[i, i], middle[p + i, p + i], middle[i, p + i], middle[p + i, i]) =
                (cosines[i], cosines[i], -sines[i], hyperbolic ? -sines[i] : sines[i]);
        return Sample.Padded(Check.Product(Unitary(1), middle.Convert<T>(), Unitary(2).Transpose()));

        Matrix<T> Unitary(int seed)
        {
            Matrix<T> first = Gallery.RandomOrthogonal<T>(p, seed),
                second = Gallery.RandomOrthogonal<T>(n - p, seed + 2);
            var blocks =
                Matrix.Create(n, n, (i, j) => i < p != j < p ? T.Zero : i < p ? first[i, j] : second[i - p, j - p]);
            return signature.Permutation.Inverse().ApplyToRows(blocks);
        }
    }

    private static void CheckFactors<T>(Matrix<T> q, CsFactorization<T> cs, double[] sines) where T : INumberBase<T>
    {
        Assert.All(new[] { cs.U1, cs.U2, cs.V1, cs.V2 }, Check.Orthonormal);
        Check.Close(q, Check.Product(cs.U, cs.Middle, cs.V.ConjugateTranspose()));
        Assert.Equal(cs.S.OrderDescending(), cs.S);
        Assert.Equal(sines.Length, cs.S.Length);
        Assert.All(sines.Zip(cs.S),
            pair => Check.AtMost(Math.Abs(pair.First - pair.Second), Check.Bound<T>(q.Rows) * (1 + sines[0])));
    }
}
