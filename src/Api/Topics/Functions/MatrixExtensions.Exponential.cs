namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// The exponential I + A + A²/2! + …, by scaling and squaring (Al-Mohy and Higham 2009), in about
    /// (15 + 2·log₂‖A‖)·n³ operations and 7n² entries of memory. A matrix of large norm is worked in twice the
    /// precision, in about ten times as long and 27n² entries. A Hermitian or triangular matrix gives one exactly.
    /// </summary>
    /// <param name="a">An n×n matrix with finite entries.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The matrix is not square or not finite.</exception>
    /// <exception cref="OverflowException">The result has an entry out of range.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Matrix<T> Exponential<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        Evaluate(a, MatrixExponential.Of, "exponential", cancellationToken);

    /// <summary>
    /// The cosine I − A²/2! + A⁴/4! − …, in about (25 + 8·log₂‖A‖)·n³ operations and 14n² entries of memory (Al-Mohy,
    /// Higham and Relton 2015). A matrix of large norm is worked in twice the precision, in 37n² entries. A Hermitian
    /// or triangular matrix gives one exactly.
    /// </summary>
    /// <inheritdoc cref="Exponential" path="/param|/exception"/>
    public static Matrix<T> Cosine<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        Evaluate(a, static a => MatrixExponential.CosineOrSine(a, sine: false), "cosine", cancellationToken);

    /// <summary>The sine A − A³/3! + A⁵/5! − …, found as <see cref="Cosine"/> is and at its cost.</summary>
    /// <inheritdoc cref="Exponential" path="/param|/exception"/>
    public static Matrix<T> Sine<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        Evaluate(a, static a => MatrixExponential.CosineOrSine(a, sine: true), "sine", cancellationToken);

    /// <summary>
    /// The vector exp(time·A)·x, which solves y′ = A·y from y(0) = x. It takes about 7·‖time·A‖ products with a vector
    /// (Al-Mohy and Higham 2011), or forms the exponential where that costs less.
    /// </summary>
    /// <param name="a">An n×n matrix with finite entries.</param>
    /// <param name="x">A vector of length n, or a matrix of such columns, with finite entries.</param>
    /// <param name="time">A finite factor for A.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A shape is wrong, or a number is not finite.</exception>
    /// <exception cref="OverflowException">The result has an entry out of range.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static T[] ExponentialTimes<T>(
        this Matrix<T> a, ReadOnlySpan<T> x, double time = 1, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Scaling.RequireFinite(x, nameof(x));
        return a.ExponentialTimes(Matrix.FromColumnMajor(x.Length, 1, x), time, cancellationToken).Column(0);
    }

    /// <summary>The product exp(time·A)·X, at the cost of one vector for each column or of the exponential.</summary>
    /// <inheritdoc cref="ExponentialTimes{T}(Matrix{T}, ReadOnlySpan{T}, double, CancellationToken)"/>
    public static Matrix<T> ExponentialTimes<T>(
        this Matrix<T> a, Matrix<T> x, double time = 1, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        RequireFiniteSquare(a);
        ArgumentNullException.ThrowIfNull(x);
        if (x.Rows != a.Rows) Require.ThrowShapes("multiply", a.Rows, a.Columns, x.Rows, x.Columns, nameof(x));
        Scaling.RequireFinite<T>(x, nameof(x));
        if (!double.IsFinite(time)) throw new ArgumentException($"The time must be finite, not {time}.", nameof(time));
        using var scope = Cancellation.Enter(cancellationToken);

        // The exponential costs as much as a few products with a vector for each row. If it leaves the range, its
        // product with X still may not.
        var action = new ExponentialAction<T>(new DenseExponentialOperator<T>(a), time);
        if (action.Products * x.Columns > Math.Max(4 * a.Rows, 40))
        {
            var exponential = MatrixExponential.Of(
                Representable.Checked(Scalar.FromReal<T>(time) * a, "matrix times the time"));
            double largest = Norms.MaxPart<T>(exponential);
            bool inRange = double.IsFinite(largest) && largest >= Scalar.MinNormal<T>() / Scalar.Eps<T>();
            if (inRange || action.Products > 1e6) return Representable.Checked(exponential * x, "exponential");
        }

        var result = x.Clone();
        for (int j = 0; j < result.Columns; j++) action.Apply(result.AsSpan().Column(j));
        return result;
    }

    /// <summary>
    /// The Fréchet derivative of the exponential at A in a direction E: the limit of (exp(A + t·E) − exp(A))/t. It
    /// costs about three exponentials, and 20n² entries of memory, or 41n² for a matrix of large norm (Al-Mohy and
    /// Higham 2009).
    /// </summary>
    /// <param name="a">An n×n matrix with finite entries.</param>
    /// <param name="direction">Another of the same order.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A matrix is not square or not finite, or their orders differ.</exception>
    /// <exception cref="OverflowException">The exponential or the result has an entry out of range.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static Matrix<T> ExponentialDerivative<T>(
        this Matrix<T> a, Matrix<T> direction, CancellationToken cancellationToken = default) where T : INumberBase<T>
    {
        RequireFinitePair(a, direction);
        return Evaluate(a, Differentiate, "derivative of the exponential", cancellationToken);

        Matrix<T> Differentiate(Matrix<T> at)
        {
            var unit = direction.Clone();
            int exponent = Scaling.IntoRange<T>(unit, SafeRange.Unit);
            var derivative = MatrixExponential.Derivative(at, mayDouble: true)(unit);
            Scaling.Apply<T>(derivative, exponent);
            return derivative;
        }
    }

    /// <summary>
    /// The relative condition number of the exponential in the Frobenius norm: a small relative change in A changes
    /// exp(A) by at most this many times as much. The power method approaches it from below, usually to within a few
    /// percent, at the cost of 5 to 60 derivatives.
    /// </summary>
    /// <inheritdoc cref="Exponential" path="/param|/exception"/>
    public static double ExponentialCondition<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        RequireFiniteSquare(a);
        using var scope = Cancellation.Enter(cancellationToken);
        using var admission = Kernels.Admit(a);
        return ExponentialSensitivity.Of(a);
    }

    /// <summary>Checks the argument of a matrix function, runs it, and refuses a result that overflowed.</summary>
    private static Matrix<T> Evaluate<T>(
        Matrix<T> a, Func<Matrix<T>, Matrix<T>> function, string noun, CancellationToken token) where T : INumberBase<T>
    {
        RequireFiniteSquare(a);
        using var scope = Cancellation.Enter(token);
        using var admission = Kernels.Admit(a);
        return a.IsEmpty ? a.Clone() : Representable.Checked(function(a), noun);
    }
}
