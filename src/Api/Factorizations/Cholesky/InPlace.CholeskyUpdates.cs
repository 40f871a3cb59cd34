namespace NumLinAlg;

public static partial class InPlace
{
    /// <summary>
    /// Turns the Cholesky factor L of A into that of A + z·z*, in 3n² operations and without allocating. Only the lower
    /// triangle is read or written.
    /// </summary>
    /// <param name="lower">The n×n factor, whose diagonal is real and positive.</param>
    /// <param name="z">The n entries of the vector.</param>
    /// <exception cref="ArgumentException">
    /// A shape is wrong, an entry is not finite or a pivot is not positive.
    /// </exception>
    /// <exception cref="OverflowException">
    /// The new factor would be out of range; the old one is left as it was.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static void CholeskyUpdate<T>(MatrixSpan<T> lower, ReadOnlySpan<T> z) where T : INumberBase<T>
    {
        double largest = Math.Max(RequireCholeskyFactor<T>(lower), CholeskyUpdates.RequireVector(lower.Rows, z));
        if (!MayOverflow<T>(largest))
        {
            CholeskyUpdates.Add(lower, z, lower);
            return;
        }

        using var result = new Scratch<T>(lower.Rows, lower.Rows);
        CholeskyUpdates.Add(lower, z, result.Matrix);
        CommitFactor(result.Matrix, lower);
    }

    /// <summary>
    /// Turns the Cholesky factor L of A into that of A − z·z*, in 4n² operations and without allocating. Only the lower
    /// triangle is read or written, and a failure leaves it as it was.
    /// </summary>
    /// <inheritdoc cref="CholeskyUpdate{T}(MatrixSpan{T}, ReadOnlySpan{T})" path="/param|/exception"/>
    /// <exception cref="NotPositiveDefiniteException">The result is indefinite, or singular to rounding.</exception>
    public static void CholeskyDowndate<T>(MatrixSpan<T> lower, ReadOnlySpan<T> z) where T : INumberBase<T>
    {
        if (RemoveVector(lower, z) is >= 0 and var failure) throw CholeskyUpdates.Refusal(failure);
    }

    /// <summary>
    /// As <see cref="CholeskyDowndate{T}(MatrixSpan{T}, ReadOnlySpan{T})"/>, but returns false where that finds no
    /// factor.
    /// </summary>
    /// <inheritdoc cref="CholeskyUpdate{T}(MatrixSpan{T}, ReadOnlySpan{T})" path="/param|/exception"/>
    public static bool TryCholeskyDowndate<T>(MatrixSpan<T> lower, ReadOnlySpan<T> z) where T : INumberBase<T> =>
        RemoveVector(lower, z) < 0;

    /// <summary>
    /// Turns the Cholesky factor L of A into that of A + B*·B for a q×n block of rows, in about 2qn² operations. It
    /// works on a pooled copy of L and allocates O(qn).
    /// </summary>
    /// <inheritdoc cref="CholeskyUpdate{T}(MatrixSpan{T}, ReadOnlySpan{T})" path="/exception"/>
    public static void CholeskyUpdate<T>(
        MatrixSpan<T> lower, ReadOnlyMatrixSpan<T> rows, CancellationToken cancellationToken = default)
        where T : INumberBase<T> => ChangeRows(lower, rows, remove: false, cancellationToken);

    /// <summary>
    /// Turns the Cholesky factor L of A into that of A − B*·B for a q×n block of rows, in about 2qn² operations. It
    /// works on a pooled copy, so a failure leaves L as it was, and allocates O(qn).
    /// </summary>
    /// <inheritdoc cref="CholeskyUpdate{T}(MatrixSpan{T}, ReadOnlySpan{T})" path="/exception"/>
    /// <exception cref="NotPositiveDefiniteException">The result is indefinite, or singular to rounding.</exception>
    public static void CholeskyDowndate<T>(
        MatrixSpan<T> lower, ReadOnlyMatrixSpan<T> rows, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        if (ChangeRows(lower, rows, remove: true, cancellationToken) is >= 0 and var failure)
            throw CholeskyUpdates.Refusal(failure);
    }

    /// <summary>
    /// As <see cref="CholeskyDowndate{T}(MatrixSpan{T}, ReadOnlyMatrixSpan{T}, CancellationToken)"/>, but returns false
    /// where that finds no factor.
    /// </summary>
    /// <inheritdoc cref="CholeskyUpdate{T}(MatrixSpan{T}, ReadOnlySpan{T})" path="/exception"/>
    public static bool TryCholeskyDowndate<T>(
        MatrixSpan<T> lower, ReadOnlyMatrixSpan<T> rows, CancellationToken cancellationToken = default)
        where T : INumberBase<T> => ChangeRows(lower, rows, remove: true, cancellationToken) < 0;

    private static int RemoveVector<T>(MatrixSpan<T> lower, ReadOnlySpan<T> z) where T : INumberBase<T>
    {
        double largest = RequireCholeskyFactor<T>(lower);
        CholeskyUpdates.RequireVector(lower.Rows, z);
        if (!MayOverflow<T>(largest)) return CholeskyUpdates.Remove(lower, z, lower);
        using var result = new Scratch<T>(lower.Rows, lower.Rows);
        int failure = CholeskyUpdates.Remove(lower, z, result.Matrix);
        if (failure < 0) CommitFactor(result.Matrix, lower);
        return failure;
    }

    private static int ChangeRows<T>(
        MatrixSpan<T> lower, ReadOnlyMatrixSpan<T> rows, bool remove, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        RequireCholeskyFactor<T>(lower);
        CholeskyUpdates.RequireRows(lower.Rows, rows);
        using var scope = Cancellation.Enter(cancellationToken);
        using var result = new Scratch<T>(lower.Rows, lower.Rows);
        int failure = CholeskyUpdates.Change(lower, Matrix.From(rows), remove, result.Matrix);
        if (failure < 0) CommitFactor(result.Matrix, lower);
        return failure;
    }

    // Rotations keep the length of each row, which is below 2⁹ times its largest part for any order that fits in
    // memory.
    private static bool MayOverflow<T>(double largest) => Math.ILogB(largest) > Scalar.MaxExponent<T>() - 12;

    private static void CommitFactor<T>(MatrixSpan<T> result, MatrixSpan<T> lower) where T : INumberBase<T>
    {
        CholeskyUpdates.RequireInRange<T>(result);
        for (int j = 0; j < lower.Columns; j++) result.Column(j)[j..].CopyTo(lower.Column(j)[j..]);
    }

    /// <summary>Checks a factor and returns its largest part.</summary>
    private static double RequireCholeskyFactor<T>(ReadOnlyMatrixSpan<T> lower) where T : INumberBase<T>
    {
        Require.Floating<T>();
        Require.Square(lower.Rows, lower.Columns, nameof(lower));
        double largest = 0;
        for (int j = 0; j < lower.Columns; j++)
        {
            largest = Math.Max(largest, Vectors.MaxPart(lower.Column(j)[j..]));
            if (!double.IsFinite(largest)) Substitution.RequireFinite(lower, Triangle.Lower, false, nameof(lower));
            if (Scalar.Real(lower[j, j]) <= 0 || Scalar.Imaginary(lower[j, j]) != 0)
                throw new ArgumentException(
                    FormattableString.Invariant(
                        $"Entry [{j}, {j}] is {lower[j, j]}; a Cholesky factor has a positive diagonal."),
                    nameof(lower));
        }

        return largest;
    }
}
