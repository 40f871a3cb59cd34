namespace NumLinAlg.Tests;

public class HyperbolicQrTests
{
    [Theory, EveryBackendAndType]
    public void The_published_least_squares_example_is_reproduced<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var example = SharedFiles.WorkedExamples("pseudo_orthogonal").GetProperty("indefinite_least_squares");
        var signature = new Signature(example.GetProperty("p").GetInt32(), example.GetProperty("q").GetInt32());
        var a = example.Fractions<T>("A");
        var r = a.HyperbolicQr(signature).R;
        Check.Close(example.Fractions<T>("abs_R"), r);
        Check.Close(example.Fractions<T>("At_Sigma_A"), r.Transpose() * r);
        var solution = a.IndefiniteLeastSquares(example.FractionVector<T>("b"), signature);
        Check.Close(example.FractionVector<T>("x"), solution.X);
        Check.Close(example.GetProperty("minimum").Fraction(), solution.Minimum, Check.Bound<T>(5));
    }

    [Theory, EveryBackendAndType]
    public void Q_is_pseudo_orthogonal_and_leaves_a_triangle<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        (Signature, int)[] cases =
        [
            (new(0, 0), 0), (new(2, 2), 0), (new(1, 1), 1), (new(5, 0), 3), (new(9, 1), 6), (new(12, 3), 7),
            (new(7, 20), 4), (new(50, 11), 37), (new([-1, 1, 1, -1, 1, -1, 1, 1]), 3),
        ];
        foreach (var (signature, n) in cases)
        {
            Matrix<T> a = Definite<T>(signature, n), sigma = signature.ToMatrix<T>();
            var qr = a.HyperbolicQr(signature);
            var padded = Matrix.Create(a.Rows, n, (i, j) => i < n ? qr.R[i, j] : T.Zero);
            Assert.True(qr.Q.IsPseudoOrthogonal(signature));
            Check.Close(padded, signature.Permutation.ApplyToRows(Check.Product(qr.Q, a)));
            Check.Close(Check.Product(a.ConjugateTranspose(), sigma, a).Cholesky().R, qr.R);

            var b = Sample.Normal<T>(a.Rows, 2, seed: 6);
            var solution = a.IndefiniteLeastSquares(b, signature);
            Check.Close(Check.Product(qr.Q, b).Column(0), qr.ApplyQ(b.Column(0)));
            Check.Solves(Check.Product(a.ConjugateTranspose(), sigma, a), solution.X,
                Check.Product(a.ConjugateTranspose(), sigma, b));
            var residual = b - a * solution.X;
            double[] minima =
                [.. Check.Product(residual.ConjugateTranspose(), sigma, residual).Diagonal().Select(Scalar.Real)];
            Check.Close(minima, solution.Minima, Check.Bound<T>(a.Rows, 30));
        }
    }

    [Theory, EveryBackend]
    public void Accuracy_goes_with_the_condition_of_A_and_not_its_square(On on)
    {
        using var scope = on.Use();
        var top = Gallery.WithCondition<double>(20, 6, 1e10, seed: 1);
        var a = Matrix.Create(25, 6, (i, j) => i < 20 ? top[i, j] : 0.5 * top[i - 20, j]);
        double[] x = Sample.Vector<double>(6);
        Check.Close(x, a.IndefiniteLeastSquares(a * x, new Signature(20, 5)).X, 1e-5);
    }

    [Theory, EveryBackendAndType]
    public void A_problem_without_a_unique_minimum_is_refused<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Assert.Equal(0, Refusal(Sample.Rows<T>([1], [2]), 1).Index);
        Assert.Equal(0, Refusal(Sample.Rows<T>([1], [2]), 0).Index);
        Assert.Equal(0, Refusal(Sample.Rows<T>([3], [4], [5]), 2).Index);
        Assert.Equal(1, Refusal(Sample.Rows<T>([2, 0], [0, 1], [0, 3]), 2).Index);
        Assert.Equal(1, Refusal(Sample.Rows<T>([2, 1], [1, 0]), 1).Index);
        Assert.Equal(1, Refusal(Sample.Rows<T>([2, 0], [1, 0]), 2).Index);
        for (int seed = 0; seed < 30; seed++)
        {
            // The minus rows cancel their copies exactly, which leaves one plus row too few.
            int n = 2 + seed % 7, q = seed % 4;
            var rows = Structured.SmallIntegers<T>(n - 1 + q, n, seed);
            if (q > 0) Refusal(Matrix.Create(rows.Rows + q, n, (i, j) => rows[i % rows.Rows, j]), rows.Rows);
            else Refusal(Structured.SmallIntegers<T>(3 * n, n - 1, seed + 1) * rows, 3 * n);
        }

        static NotPositiveDefiniteException Refusal(Matrix<T> a, int p) => Assert.Throws<NotPositiveDefiniteException>(
            () => a.IndefiniteLeastSquares(new T[a.Rows], new Signature(p, a.Rows - p)));
    }

    [Theory, EveryBackendAndType]
    public void Entries_at_either_end_of_the_range_are_safe<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var signature = new Signature(3, 2);
        Matrix<T> a = Sample.Rows<T>([3, 1], [1, 4], [2, -1], [1, 1], [0, 2]), b = Structured.SmallIntegers<T>(5, 1);
        foreach (int exponent in Structured.ExtremeExponents<T>())
        {
            var scaled = Sample.ScaleB(a, exponent).IndefiniteLeastSquares(Sample.ScaleB(b, exponent), signature);
            Check.Close(a.IndefiniteLeastSquares(b, signature).X, scaled.X);
        }
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var (a, signature) = (Matrix.Identity<double>(3, 2), new Signature(2, 1));
        Assert.Throws<ArgumentException>(() => a.HyperbolicQr(new Signature(2, 2)));
        Assert.Throws<ArgumentException>(() => a.IndefiniteLeastSquares([1, 2], signature));
        Assert.Throws<ArgumentException>(() => a.IndefiniteLeastSquares([1, 2, double.NaN], signature));
        Assert.Throws<ArgumentException>(() => a.HyperbolicQr(signature).ApplyQ([1, 2]));
        Assert.Throws<ArgumentNullException>(() => a.HyperbolicQr(null!));
        Assert.Throws<NotSupportedException>(() => Matrix.Identity<int>(3, 2).HyperbolicQr(signature));
        a[2, 1] = double.NaN;
        Assert.Contains("[2, 1]", Assert.Throws<ArgumentException>(() => a.HyperbolicQr(signature)).Message);
    }

    /// <summary>Minus rows that take away up to half of what the plus rows give in any direction.</summary>
    private static Matrix<T> Definite<T>(Signature signature, int n) where T : INumberBase<T>
    {
        Matrix<T> top = Sample.Normal<T>(signature.Positive, n),
            mix = Sample.Normal<T>(signature.Negative, signature.Positive, seed: 2);
        var bottom = Scalar.FromReal<T>(0.7 / Math.Max(mix.Norm(), 1)) * mix * top;
        var sorted = Matrix.Create(signature.Count, n, (i, j) => i < top.Rows ? top[i, j] : bottom[i - top.Rows, j]);
        return Sample.Padded(signature.Permutation.Inverse().ApplyToRows(sorted));
    }
}
