namespace NumLinAlg;

/// <summary>
/// (A + diag(shifts))₊ for a Hermitian A: the matrix with the same eigenvectors and the negative eigenvalues set to 0.
/// </summary>
internal sealed class PositivePart<T> where T : INumberBase<T>
{
    /// <summary>F, with F·F* the positive part.</summary>
    private readonly Matrix<T> _factor;

    public PositivePart(Matrix<T> a, Func<int, double> shift)
    {
        Eigenvectors = a.Clone();
        for (int i = 0; i < a.Rows; i++) Eigenvectors[i, i] += Scalar.FromReal<T>(shift(i));
        Eigenvalues = HermitianSpectrum.Of<T>(Eigenvectors, wantVectors: true);
        Negative = Eigenvalues.Count(static value => value < 0);
        _factor = Eigenvectors[.., Negative..].Clone();
        for (int j = 0; j < _factor.Columns; j++)
            Vectors.Scale(Scalar.FromReal<T>(Math.Sqrt(Eigenvalues[Negative + j])), _factor.AsSpan().Column(j));
    }

    /// <summary>Those of the shifted matrix, in ascending order.</summary>
    public double[] Eigenvalues { get; }

    public Matrix<T> Eigenvectors { get; }

    /// <summary>How many eigenvalues are below 0.</summary>
    public int Negative { get; }

    public double[] Diagonal()
    {
        var diagonal = new double[_factor.Rows];
        RowSquares.Add<T>(_factor, 1, 1, diagonal);
        return diagonal;
    }

    /// <summary>The positive part plus shift·I, exactly Hermitian.</summary>
    public Matrix<T> Assemble(double shift)
    {
        var x = Matrix.Uninitialized<T>(_factor.Rows, _factor.Rows);
        Kernels.Multiply<T>(T.One, _factor, Transposition.None, _factor, Transposition.ConjugateTranspose, T.Zero, x);
        for (int i = 0; i < x.Rows; i++) x[i, i] += Scalar.FromReal<T>(shift);
        Blocks.MakeHermitian<T>(x, Triangle.Lower);
        return x;
    }
}
