namespace NumLinAlg;

/// <summary>
/// A cheap approximation to A⁻¹ that cuts the steps of an iteration, and can serve many solves. Get one from a
/// <see cref="SparseMatrix{T}"/> or from <see cref="Preconditioner"/>.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class Preconditioner<T> where T : INumberBase<T>
{
    internal Preconditioner(int? order, VectorFunction<T> apply) => (Order, Apply) = (order, apply);

    /// <summary>The order of the matrix that it was made for, if that is known.</summary>
    internal int? Order { get; }

    /// <summary>
    /// Multiplies by the approximate inverse times any fixed positive number, which no iteration notices.
    /// </summary>
    internal VectorFunction<T> Apply { get; }
}

/// <summary>Makes preconditioners that do not come from the entries of a sparse matrix.</summary>
public static class Preconditioner
{
    /// <summary>No preconditioning.</summary>
    public static Preconditioner<T> None<T>() where T : INumberBase<T> =>
        new(null, static (x, result) => x.CopyTo(result));

    /// <summary>
    /// A function that multiplies by an approximation to A⁻¹. It must be linear and the same at every call; for
    /// conjugate gradients, Hermitian positive definite too.
    /// </summary>
    public static Preconditioner<T> FromFunction<T>(VectorFunction<T> approximateInverse) where T : INumberBase<T> =>
        new(null, approximateInverse ?? throw new ArgumentNullException(nameof(approximateInverse)));

    /// <summary>Solves with the factors of a nearby matrix, such as that of an earlier time step.</summary>
    /// <exception cref="ArgumentException">The factored matrix is not square.</exception>
    /// <exception cref="SingularMatrixException">A pivot is exactly zero.</exception>
    public static Preconditioner<T> FromFactorization<T>(Factorization<T> factorization) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(factorization);
        Require.Square(factorization.Rows, factorization.Columns, nameof(factorization));
        if (factorization.ZeroPivot >= 0) throw factorization.Singularity();
        return new(factorization.Rows, (x, result) => factorization.SolveInto(
            ReadOnlyMatrixSpan<T>.OfColumn(x), MatrixSpan<T>.OfColumn(result), adjoint: false,
            shift: factorization.Scale.NormExponent));
    }
}
