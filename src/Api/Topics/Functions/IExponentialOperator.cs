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

    /// <summary>
    /// Writes the product of A − shift·I, or of its adjoint, with x. Shifting the diagonal first is more accurate,
    /// where that is possible.
    /// </summary>
    void ApplyShifted(T shift, ReadOnlySpan<T> x, Span<T> result, bool adjoint);
}
