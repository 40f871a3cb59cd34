namespace NumLinAlg;

// A seed gives the same draws everywhere. Matrices made from the draws by a factorization agree to rounding.
public static partial class Gallery
{
    /// <summary>
    /// Independent standard normal entries; each part of a complex one has variance ½. It takes O(mn) operations.
    /// </summary>
    /// <exception cref="ArgumentException">A size is negative or too large for an array.</exception>
    /// <exception cref="NotSupportedException">The element type is not double, float or Complex.</exception>
    public static Matrix<T> RandomNormal<T>(int rows, int columns, int seed) where T : INumberBase<T>
    {
        RequireFloating<T>();
        return new RandomSource(seed).NormalMatrix<T>(rows, columns);
    }

    /// <summary>
    /// Independent integers, uniform from <paramref name="min"/> to <paramref name="max"/> inclusive, in O(mn)
    /// operations.
    /// </summary>
    /// <exception cref="ArgumentException">A size is negative or too large, or the range is empty.</exception>
    /// <exception cref="OverflowException">The element type cannot hold an entry.</exception>
    public static Matrix<T> RandomInteger<T>(int rows, int columns, int min, int max, int seed) where T : INumberBase<T>
    {
        var range = new IntegerRange(min, max);
        var random = new RandomSource(seed);
        return Matrix.Create(rows, columns, (_, _) => range.Draw(random)).Convert<T>();
    }

    /// <summary>
    /// An orthogonal matrix, or for Complex a unitary one, drawn uniformly (by Haar measure): the Q of a normal matrix
    /// whose R has a positive diagonal (Stewart 1980, Mezzadri 2007). It costs about 8n³/3 flops.
    /// </summary>
    /// <inheritdoc cref="RandomNormal" path="/exception"/>
    public static Matrix<T> RandomOrthogonal<T>(int n, int seed, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        RequireFloating<T>();
        RequireOrder(n);
        using var scope = Cancellation.Enter(cancellationToken);
        return Haar<T>(n, n, new RandomSource(seed));
    }

    /// <summary>
    /// U·diag(values)·V*, where U and V have min(m, n) orthonormal columns drawn uniformly. Its singular values are the
    /// given ones, in any order, to within a small multiple of eps times the largest. It costs O(mn·min(m, n)).
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A size is negative or too large, there are not min(m, n) values, or one is negative or not finite in the type.
    /// </exception>
    /// <exception cref="NotSupportedException">The element type is not double, float or Complex.</exception>
    public static Matrix<T> WithSingularValues<T>(
        int rows, int columns, ReadOnlySpan<double> values, int seed, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        RequireFloating<T>();
        Require.Size(rows, columns);
        int count = Math.Min(rows, columns);
        if (values.Length != count)
        {
            throw new ArgumentException(
                $"A {rows}×{columns} matrix has {count} singular values, not {values.Length}.", nameof(values));
        }

        for (int k = 0; k < count; k++)
        {
            if (values[k] >= 0 && T.IsFinite(Scalar.FromReal<T>(values[k]))) continue;
            throw new ArgumentException(
                $"Singular value {k} is {values[k]}; it must be 0 or more and finite as {typeof(T).Name}.",
                nameof(values));
        }

        using var scope = Cancellation.Enter(cancellationToken);
        var random = new RandomSource(seed);
        return Compose(Haar<T>(rows, count, random), values, Haar<T>(columns, count, random));
    }

    /// <summary>
    /// A random matrix with 2-norm 1 and 2-norm condition number <paramref name="condition"/>: that of
    /// <see cref="WithSingularValues"/> for values spread from 1 to 1/κ. Rounding blurs a κ near 1/eps. It takes
    /// O(mn·min(m, n)) operations.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A size is negative or too large, or κ is not a finite number of 1 or more, or exceeds 1 with one singular value.
    /// </exception>
    /// <exception cref="NotSupportedException">The element type is not double, float or Complex.</exception>
    public static Matrix<T> WithCondition<T>(
        int rows, int columns, double condition, int seed, SingularValueSpread spread = SingularValueSpread.Geometric,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        Require.Size(rows, columns);
        double[] values = Spread(Math.Min(rows, columns), condition, spread);
        return WithSingularValues<T>(rows, columns, values, seed, cancellationToken);
    }

    /// <summary>
    /// An exactly Hermitian matrix U·Λ·U*, with U drawn uniformly and eigenvalues spread from 1 to 1/κ. It is positive
    /// definite as long as κ is well below 1/eps, and costs O(n³).
    /// </summary>
    /// <inheritdoc cref="WithCondition" path="/exception"/>
    public static Matrix<T> RandomPositiveDefinite<T>(
        int n, double condition, int seed, SingularValueSpread spread = SingularValueSpread.Geometric,
        CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        RequireOrder(n);
        double[] values = Spread(n, condition, spread);
        using var scope = Cancellation.Enter(cancellationToken);
        var u = RandomOrthogonal<T>(n, seed, cancellationToken);
        var a = Compose(u, values, u);
        Blocks.MakeHermitian<T>(a, Triangle.Lower);
        return a;
    }

    /// <summary>
    /// A correlation matrix: exactly Hermitian, positive definite and with ones on its diagonal. It is the sample
    /// correlation, about a known mean, of 2n observations of n independent normal variables, and costs O(n³).
    /// </summary>
    /// <inheritdoc cref="RandomNormal" path="/exception"/>
    public static Matrix<T> RandomCorrelation<T>(int n, int seed, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        RequireOrder(n);
        using var scope = Cancellation.Enter(cancellationToken);
        var x = RandomNormal<T>(2 * n, n, seed);
        for (int j = 0; j < n; j++)
        {
            var variable = x.AsSpan().Column(j);
            Vectors.Divide(variable, Scalar.FromReal<T>(Vectors.Norm2<T>(variable)));
        }

        var c = x.Multiply(x, Transposition.ConjugateTranspose, Transposition.None, cancellationToken);
        Blocks.MakeHermitian<T>(c, Triangle.Lower);
        for (int j = 0; j < n; j++) c[j, j] = T.One;
        return c;
    }

    /// <summary>Orthonormal columns, drawn uniformly.</summary>
    internal static Matrix<T> Haar<T>(int rows, int columns, RandomSource random) where T : INumberBase<T>
    {
        var qr = random.NormalMatrix<T>(rows, columns).Qr();
        Matrix<T> q = qr.Q.Clone(), r = qr.R;
        for (int j = 0; j < columns; j++)
        {
            if (!T.IsZero(r[j, j])) Vectors.Scale(Scalar.Sign(r[j, j]), q.AsSpan().Column(j));
        }

        return q;
    }

    private static double[] Spread(int count, double condition, SingularValueSpread spread)
    {
        Require.Defined(spread);
        if (!(condition >= 1 && double.IsFinite(condition)))
            throw new ArgumentException(
                $"A condition number must be finite and 1 or more, not {condition}.", nameof(condition));
        if (count == 1 && condition != 1)
            throw new ArgumentException(
                $"With one singular value the condition number is 1, not {condition}.", nameof(condition));

        return [.. Enumerable.Range(0, count).Select(i => i == 0 ? 1 : spread switch
        {
            SingularValueSpread.OneLarge => 1 / condition,
            SingularValueSpread.OneSmall => i == count - 1 ? 1 / condition : 1,
            _ => Math.Pow(condition, -i / (count - 1.0)),
        })];
    }

    private static Matrix<T> Compose<T>(Matrix<T> u, ReadOnlySpan<double> values, Matrix<T> v) where T : INumberBase<T>
    {
        var scaled = u.Clone();
        for (int j = 0; j < values.Length; j++) Vectors.Scale(Scalar.FromReal<T>(values[j]), scaled.AsSpan().Column(j));
        return scaled.Multiply(v, Transposition.None, Transposition.ConjugateTranspose);
    }
}
