using System.Diagnostics.CodeAnalysis;

namespace NumLinAlg;

public sealed partial class CholeskyFactorization<T>
{
    /// <summary>
    /// The factorization of A + z·z*, in 3n² operations. For A = X*·X this adds the row z* to X. This one is unchanged.
    /// </summary>
    /// <exception cref="ArgumentException">The vector does not have n entries, or one is not finite.</exception>
    /// <exception cref="OverflowException">An entry of the new factor is out of range.</exception>
    public CholeskyFactorization<T> Update(ReadOnlySpan<T> z)
    {
        double largest = CholeskyUpdates.RequireVector(Rows, z);
        var result = Matrix.Uninitialized<T>(Rows, Rows);
        CholeskyUpdates.Add<T>(Unscaled, z, result);
        return Successor(result, largest);
    }

    /// <summary>The factorization of A + B*·B for a q×n block of rows B, in about 2qn² operations.</summary>
    /// <exception cref="ArgumentException">The block does not have n columns, or an entry is not finite.</exception>
    /// <exception cref="OverflowException">An entry of the new factor is out of range.</exception>
    public CholeskyFactorization<T> Update(Matrix<T> rows, CancellationToken cancellationToken = default) =>
        Change(rows, remove: false, out _, cancellationToken)!;

    /// <summary>
    /// The factorization of A − z·z*, in 4n² operations (Saunders 1972). For A = X*·X this removes the row z* from X.
    /// This one is unchanged.
    /// </summary>
    /// <exception cref="ArgumentException">The vector does not have n entries, or one is not finite.</exception>
    /// <exception cref="NotPositiveDefiniteException">The result is indefinite, or singular to rounding.</exception>
    public CholeskyFactorization<T> Downdate(ReadOnlySpan<T> z) =>
        Remove(z, out int failure) ?? throw CholeskyUpdates.Refusal(failure);

    /// <summary>
    /// The factorization of A − B*·B for a q×n block of rows B, by hyperbolic QR, in about 2qn² operations.
    /// </summary>
    /// <exception cref="ArgumentException">The block does not have n columns, or an entry is not finite.</exception>
    /// <exception cref="NotPositiveDefiniteException">The result is indefinite, or singular to rounding.</exception>
    public CholeskyFactorization<T> Downdate(Matrix<T> rows, CancellationToken cancellationToken = default) =>
        Change(rows, remove: true, out int failure, cancellationToken) ?? throw CholeskyUpdates.Refusal(failure);

    /// <summary>
    /// As <see cref="Downdate(ReadOnlySpan{T})"/>, but returns false where that finds no factor, at the same cost.
    /// </summary>
    /// <exception cref="ArgumentException">The vector does not have n entries, or one is not finite.</exception>
    public bool TryDowndate(ReadOnlySpan<T> z, [NotNullWhen(true)] out CholeskyFactorization<T>? factorization) =>
        (factorization = Remove(z, out _)) is not null;

    /// <summary>
    /// As <see cref="Downdate(Matrix{T}, CancellationToken)"/>, but returns false where that finds no factor, at the
    /// same cost.
    /// </summary>
    /// <exception cref="ArgumentException">The block does not have n columns, or an entry is not finite.</exception>
    public bool TryDowndate(
        Matrix<T> rows, [NotNullWhen(true)] out CholeskyFactorization<T>? factorization,
        CancellationToken cancellationToken = default) =>
        (factorization = Change(rows, remove: true, out _, cancellationToken)) is not null;

    // Entries of L are square roots of those of A, so they are in range without any scaling.
    private Matrix<T> Unscaled => Scale.IsIdentity ? _factor : L;

    private CholeskyFactorization<T>? Remove(ReadOnlySpan<T> z, out int failure)
    {
        double largest = CholeskyUpdates.RequireVector(Rows, z);
        var result = Matrix.Uninitialized<T>(Rows, Rows);
        failure = CholeskyUpdates.Remove<T>(Unscaled, z, result);
        return failure < 0 ? Successor(result, largest) : null;
    }

    private CholeskyFactorization<T>? Change(
        Matrix<T> rows, bool remove, out int failure, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(rows);
        double largest = CholeskyUpdates.RequireRows<T>(Rows, rows);
        using var scope = Cancellation.Enter(cancellationToken);
        var result = Matrix.Uninitialized<T>(Rows, Rows);
        failure = CholeskyUpdates.Change<T>(Unscaled, rows, remove, result);
        return failure < 0 ? Successor(result, largest) : null;
    }

    private CholeskyFactorization<T> Successor(Matrix<T> lower, double largestChange)
    {
        bool moderate = Scale.IsIdentity && SafeRange.Moderate<T>().ExponentFor(largestChange) <= 0;
        return OfFactor(lower, moderate ? null : ModerateRows(lower));
    }

    // Static, so that the new factorization cannot keep the old one alive.
    private static CholeskyFactorization<T> OfFactor(Matrix<T> lower, int[]? exponents) =>
        new(lower, exponents, () => EstimateNorm(lower, exponents));

    /// <summary>Scales each extreme row so that its pivot and its largest entry lie on either side of 1.</summary>
    private static int[]? ModerateRows(Matrix<T> lower)
    {
        CholeskyUpdates.RequireInRange<T>(lower);
        int[] exponents = [.. Definiteness.RowSizes<T>(lower).Zip(lower.Diagonal(), static (size, pivot) =>
            (SafeRange.Moderate<T>().ExponentFor(size) + SafeRange.Moderate<T>().ExponentFor(Scalar.Abs(pivot))) / 2)];
        if (exponents.All(static e => e == 0)) return null;
        Scaling.Apply<T>(lower, Scaling.Negated(exponents), null);
        return exponents;
    }

    /// <summary>‖L·L*‖₁ from a few products, as forming the matrix would cost more than many updates.</summary>
    private static InputScale EstimateNorm(Matrix<T> factor, int[]? exponents)
    {
        var lower = Blocks.Triangular<T>(factor, Triangle.Lower);
        int top = Definiteness.RowSizes<T>(lower).Select((size, i) => Math.ILogB(size) + (exponents?[i] ?? 0)).Max();
        Scaling.Apply<T>(lower, exponents, null, -top);
        double norm = NormEstimator.OneNorm<T>(lower.Rows, lower.Rows, (x, result, _) =>
            lower.Multiply(lower.Multiply(x, Transposition.ConjugateTranspose)).CopyTo(result));
        return new InputScale(null, null, norm, 2 * top);
    }
}
