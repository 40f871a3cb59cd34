namespace NumLinAlg;

public sealed partial class BandMatrix<T>
{
    /// <summary>The product A·x, in 2n·(lower + upper + 1) operations.</summary>
    /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static T[] operator *(BandMatrix<T> a, ReadOnlySpan<T> x) =>
        (a ?? throw new ArgumentNullException(nameof(a))).Multiply(x);

    /// <summary>The product A·B with a dense matrix, in 2n·(lower + upper + 1) operations a column.</summary>
    /// <exception cref="ArgumentException">The inner sizes differ.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static Matrix<T> operator *(BandMatrix<T> left, Matrix<T> right) =>
        (left ?? throw new ArgumentNullException(nameof(left))).Multiply(right);

    /// <summary>
    /// The product of two band matrices, whose bandwidths are the sums of theirs, in O(n·w₁·w₂) operations for w₁ and
    /// w₂ diagonals.
    /// </summary>
    /// <exception cref="ArgumentException">The orders differ.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public static BandMatrix<T> operator *(BandMatrix<T> left, BandMatrix<T> right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        left.RequireOperand(right.Rows, right.Rows, Transposition.None, nameof(right));
        var product = new BandMatrix<T>(
            left.Rows, left.LowerBandwidth + right.LowerBandwidth, left.UpperBandwidth + right.UpperBandwidth);
        for (int j = 0; j < left.Rows; j++)
        {
            Span<T> weights = right.Column(j, out int first), sum = product.Column(j, out int sumTop);
            for (int k = 0; k < weights.Length; k++)
                AddScaled(weights[k], left.Column(first + k, out int top), sum[(top - sumTop)..]);
        }

        return product;
    }

    /// <summary>The product op(A)·x, in 2n·(lower + upper + 1) operations.</summary>
    /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public T[] Multiply(ReadOnlySpan<T> x, Transposition form = Transposition.None)
    {
        RequireOperand(x.Length, 1, form, nameof(x));
        var product = new T[Rows];
        Write(x, form, product);
        return product;
    }

    /// <summary>The product op(A)·B, in 2n·(lower + upper + 1) operations a column.</summary>
    /// <exception cref="ArgumentException">The inner sizes differ.</exception>
    /// <exception cref="OverflowException">An entry of a fixed-size integer type overflows.</exception>
    public Matrix<T> Multiply(
        Matrix<T> right, Transposition form = Transposition.None, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(right);
        RequireOperand(right.Rows, right.Columns, form, nameof(right));
        using var scope = Cancellation.Enter(cancellationToken);
        var product = Matrix.Uninitialized<T>(Rows, right.Columns);
        for (int j = 0; j < right.Columns; j++)
        {
            Cancellation.ThrowIfRequested();
            Write(right.AsReadOnlySpan().Column(j), form, product.AsSpan().Column(j));
        }

        return product;
    }

    [MethodImpl(Jit.Inline)]
    private static void AddScaled(T alpha, ReadOnlySpan<T> x, Span<T> y)
    {
        if (Scalar.IsFloating<T>()) ShortVectors.AddScaled(alpha, x, y);
        else for (int i = 0; i < x.Length; i++) y[i] = checked(y[i] + alpha * x[i]);
    }

    [MethodImpl(Jit.Inline)]
    private static T Dot(ReadOnlySpan<T> x, ReadOnlySpan<T> y, bool conjugate)
    {
        if (Scalar.IsFloating<T>()) return ShortVectors.Dot(x, y, conjugate);
        T sum = T.Zero;
        for (int i = 0; i < x.Length; i++) sum = checked(sum + x[i] * y[i]);
        return sum;
    }

    private void RequireOperand(int rows, int columns, Transposition form, string name)
    {
        Require.Defined(form);
        if (rows != Rows) Require.ThrowShapes("multiply", Rows, Rows, rows, columns, name);
    }

    [MethodImpl(Jit.Optimize)]
    private void Write(ReadOnlySpan<T> x, Transposition form, Span<T> product)
    {
        product.Fill(T.Zero);
        for (int j = 0; j < x.Length; j++)
        {
            var column = Column(j, out int top);
            if (form == Transposition.None) AddScaled(x[j], column, product[top..]);
            else product[j] = Dot(column, x[top..], form == Transposition.ConjugateTranspose);
        }
    }
}
