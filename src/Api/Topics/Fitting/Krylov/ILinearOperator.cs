namespace NumLinAlg;

/// <summary>A matrix that is known only by its products. Its norm is of moderate size.</summary>
internal interface ILinearOperator<T> where T : INumberBase<T>
{
    int Rows { get; }

    int Columns { get; }

    /// <summary>How many vectors it is best to multiply at a time.</summary>
    int BlockWidth => Tuning.KrylovBlock;

    /// <summary>Y ← A·X, or A*·X. Y is only written, and does not overlap X.</summary>
    void Multiply(ReadOnlyMatrixSpan<T> x, MatrixSpan<T> y, bool adjoint);
}
