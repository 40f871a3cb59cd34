namespace NumLinAlg;

/// <summary>
/// What <see cref="ExponentialAction{T}"/> needs of a square matrix with finite entries, dense or sparse.
/// </summary>
internal interface IExponentialOperator<T> where T : INumberBase<T>
{
    int Order { get; }

    /// <summary>The mean of the diagonal, trace/n.</summary>
    T MeanOfDiagonal { get; }

    /// <summary>‖A − shift·I‖₁.</summary>
    double ShiftedNorm(T shift);

    /// <summary>Writes A·x, or A*·x, into <paramref name="result"/>.</summary>
    void Apply(ReadOnlySpan<T> x, Span<T> result, bool adjoint);

    /// <summary>
    /// The same for A − shift·I. Shifting the diagonal first is more accurate, where that is possible.
    /// </summary>
    void ApplyShifted(T shift, ReadOnlySpan<T> x, Span<T> result, bool adjoint)
    {
        Apply(x, result, adjoint);
        Vectors.AddScaled(adjoint ? -Scalar.Conjugate(shift) : -shift, x, result);
    }
}
