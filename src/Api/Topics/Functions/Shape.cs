namespace NumLinAlg;

/// <summary>
/// The exact structure of a square matrix that its functions share: triangular, diagonal or Hermitian.
/// </summary>
internal sealed class Shape<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _a;

    public Shape(Matrix<T> a)
    {
        var (lower, upper) = BandMatrix.Bandwidths<T>(a);
        (_a, IsUpper, IsLower, IsHermitian) = (a, lower == 0, upper == 0, HermitianGap.Largest<T>(a) == 0);
    }

    public bool IsUpper { get; }

    public bool IsLower { get; }

    public bool IsDiagonal => IsUpper && IsLower;

    public bool IsHermitian { get; }

    /// <summary>The diagonal matrix of a function's values on the diagonal of another.</summary>
    public static Matrix<T> MapDiagonal(Matrix<T> a, Func<Complex, Complex> function) =>
        Matrix.Diagonal<T>(Array.ConvertAll(a.Diagonal(), x => SchurBlock.Narrow<T>(function(Scalar.ToComplex(x)))));

    /// <summary>
    /// f(A) from the eigenvalues, for a diagonal matrix or a Hermitian one whose order or entries are too large for
    /// squaring in doubled precision; else null. The function is exp, cos or sin.
    /// </summary>
    public Matrix<T>? TryByEigenvalues(Func<Complex, Complex> function)
    {
        if (IsDiagonal) return Impose(MapDiagonal(_a, function));
        if (!IsHermitian) return null;
        bool suitsSquaring = _a.Rows <= Tuning.DoubledFunctionOrder && Norms.MaxPart<T>(_a) * Scalar.Eps<T>() <= 1;
        return suitsSquaring ? null : Impose(new SchurFunction<T>(_a).EvaluateEntire(function));
    }

    /// <summary>V·diag(values)·V*, exactly Hermitian.</summary>
    public static Matrix<T> Synthesize(Matrix<T> vectors, double[] values)
    {
        var weighted = vectors.Clone();
        for (int j = 0; j < values.Length; j++)
            Vectors.Scale(Scalar.FromReal<T>(values[j]), weighted.AsSpan().Column(j));
        var product = weighted.Multiply(vectors, rightForm: Transposition.ConjugateTranspose);
        Blocks.MakeHermitian<T>(product, Triangle.Lower);
        return product;
    }

    /// <summary>
    /// Removes, in place, the rounding errors by which a function of the matrix departs from its shape.
    /// </summary>
    /// <param name="result">The function's value.</param>
    /// <param name="isRealOnSpectrum">Whether the function keeps a Hermitian matrix Hermitian.</param>
    public Matrix<T> Impose(Matrix<T> result, bool isRealOnSpectrum = true)
    {
        for (int j = 0; j < result.Columns && (IsUpper || IsLower); j++)
        {
            if (IsUpper) result.AsSpan().Column(j)[(j + 1)..].Clear();
            if (IsLower) result.AsSpan().Column(j)[..j].Clear();
        }

        if (IsHermitian && isRealOnSpectrum) Blocks.MakeHermitian<T>(result, Triangle.Lower);
        return result;
    }
}
