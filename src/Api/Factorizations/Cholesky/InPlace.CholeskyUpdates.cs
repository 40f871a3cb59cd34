namespace NumLinAlg;

public static partial class InPlace
{
    /// <summary>
    /// Turns the Cholesky factor L of A into that of A + z·z*, in 3n² operations and without allocating. Only the lower
    /// triangle is read or written.
    /// </summary>
    /// <param name="factor">The n×n factor, whose diagonal is real and positive.</param>
    /// <param name="z">The n entries of the vector.</param>
    /// <exception cref="ArgumentException">
    /// A shape is wrong, an entry is not finite or a pivot is not positive.
    /// </exception>
    /// <exception cref="OverflowException">
    /// The new factor would be out of range; the old one is left as it was.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static void CholeskyUpdate<T>(MatrixSpan<T> factor, ReadOnlySpan<T> z) where T : INumberBase<T>
    {
        double largest = Math.Max(RequireCholeskyFactor<T>(factor), CholeskyUpdates.RequireVector(factor.Rows, z));
        if (!MayOverflow<T>(largest))
        {
            CholeskyUpdates.Add(factor, z, factor);
            return;
        }

        using var result = new Scratch<T>(factor.Rows, factor.Rows);
        CholeskyUpdates.Add(factor, z, result.Matrix);
        CommitFactor(result.Matrix, factor);
    }

    /// <summary>
    /// Turns the Cholesky factor L of A into that of A − z·z*, in 4n² operations and without allocating. Only the lower
    /// triangle is read or written, and a failure leaves it as it was.
    /// </summary>
    /// <inheritdoc cref="CholeskyUpdate{T}(MatrixSpan{T}, ReadOnlySpan{T})" path="/param|/exception"/>
    /// <exception cref="NotPositiveDefiniteException">The result is indefinite, or singular to rounding.</exception>
    public static void CholeskyDowndate<T>(MatrixSpan<T> factor, ReadOnlySpan<T> z) where T : INumberBase<T>
    {
        if (RemoveVector(factor, z) is >= 0 and var failure) throw CholeskyUpdates.Refusal(failure);
    }

    /// <summary>
    /// As <see cref="CholeskyDowndate{T}(MatrixSpan{T}, ReadOnlySpan{T})"/>, but returns false where that finds no
    /// factor, at the same cost.
    /// </summary>
    /// <inheritdoc cref="CholeskyUpdate{T}(MatrixSpan{T}, ReadOnlySpan{T})" path="/param|/exception"/>
    public static bool TryCholeskyDowndate<T>(MatrixSpan<T> factor, ReadOnlySpan<T> z) where T : INumberBase<T> =>
        RemoveVector(factor, z) < 0;

    /// <summary>
    /// Turns the Cholesky factor L of A into that of A + B*·B for a q×n block of rows, in about 2qn² operations. It
    /// works on a pooled copy of L and allocates O(qn).
    /// </summary>
    /// <inheritdoc cref="CholeskyUpdate{T}(MatrixSpan{T}, ReadOnlySpan{T})" path="/exception"/>
    public static void CholeskyUpdate<T>(
        MatrixSpan<T> factor, ReadOnlyMatrixSpan<T> rows, CancellationToken cancellationToken = default)
        where T : INumberBase<T> => ChangeRows(factor, rows, remove: false, cancellationToken);

    /// <summary>
    /// Turns the Cholesky factor L of A into that of A − B*·B for a q×n block of rows, in about 2qn² operations. It
    /// works on a pooled copy, so a failure leaves L as it was, and allocates O(qn).
    /// </summary>
    /// <inheritdoc cref="CholeskyUpdate{T}(MatrixSpan{T}, ReadOnlySpan{T})" path="/exception"/>
    /// <exception cref="NotPositiveDefiniteException">The result is indefinite, or singular to rounding.</exception>
    public static void CholeskyDowndate<T>(
        MatrixSpan<T> factor, ReadOnlyMatrixSpan<T> rows, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        if (ChangeRows(factor, rows, remove: true, cancellationToken) is >= 0 and var failure)
            throw CholeskyUpdates.Refusal(failure);
    }

    /// <summary>
    /// As <see cref="CholeskyDowndate{T}(MatrixSpan{T}, ReadOnlyMatrixSpan{T}, CancellationToken)"/>, but returns false
    /// where that finds no factor, at the same cost.
    /// </summary>
    /// <inheritdoc cref="CholeskyUpdate{T}(MatrixSpan{T}, ReadOnlySpan{T})" path="/exception"/>
    public static bool TryCholeskyDowndate<T>(
        MatrixSpan<T> factor, ReadOnlyMatrixSpan<T> rows, CancellationToken cancellationToken = default)
        where T : INumberBase<T> => ChangeRows(factor, rows, remove: true, cancellationToken) < 0;

    private static int RemoveVector<T>(MatrixSpan<T> factor, ReadOnlySpan<T> z) where T : INumberBase<T>
    {
        double largest = RequireCholeskyFactor<T>(factor);
        CholeskyUpdates.RequireVector(factor.Rows, z);
        if (!MayOverflow<T>(largest)) return CholeskyUpdates.Remove(factor, z, factor);
        using var result = new Scratch<T>(factor.Rows, factor.Rows);
        int failure = CholeskyUpdates.Remove(factor, z, result.Matrix);
        if (failure < 0) CommitFactor(result.Matrix, factor);
        return failure;
    }

    private static int ChangeRows<T>(
        MatrixSpan<T> factor, ReadOnlyMatrixSpan<T> rows, bool remove, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        RequireCholeskyFactor<T>(factor);
        CholeskyUpdates.RequireRows(factor.Rows, rows);
        using var scope = Cancellation.Enter(cancellationToken);
        using var result = new Scratch<T>(factor.Rows, factor.Rows);
        int failure = CholeskyUpdates.Change(factor, Matrix.From(rows), remove, result.Matrix);
        if (failure < 0) CommitFactor(result.Matrix, factor);
        return failure;
    }

    // Rotations keep the length of each row, which is below 2⁹ times its largest part for any order that fits in
    // memory.
    private static bool MayOverflow<T>(double largest) => Math.ILogB(largest) > Scalar.MaxExponent<T>() - 12;

    private static void CommitFactor<T>(MatrixSpan<T> result, MatrixSpan<T> factor) where T : INumberBase<T>
    {
        CholeskyUpdates.RequireInRange<T>(result);
        for (int j = 0; j < factor.Columns; j++) result.Column(j)[j..].CopyTo(factor.Column(j)[j..]);
    }

    /// <summary>Checks a factor and returns its largest part.</summary>
    private static double RequireCholeskyFactor<T>(ReadOnlyMatrixSpan<T> factor) where T : INumberBase<T>
    {
        Require.Floating<T>();
        Require.Square(factor.Rows, factor.Columns, nameof(factor));
        double largest = 0;
        for (int j = 0; j < factor.Columns; j++)
        {
            largest = Math.Max(largest, Vectors.MaxPart(factor.Column(j)[j..]));
            if (!double.IsFinite(largest)) Substitution.RequireFinite(factor, Triangle.Lower, false, nameof(factor));
            if (Scalar.Real(factor[j, j]) <= 0 || Scalar.Imaginary(factor[j, j]) != 0)
                throw new ArgumentException(
                    FormattableString.Invariant(
                        $"Entry [{j}, {j}] is {factor[j, j]}; a Cholesky factor has a positive diagonal."),
                    nameof(factor));
        }

        return largest;
    }
}
