namespace NumLinAlg;

/// <summary>
/// Eigenvectors of a Hermitian band matrix B for known eigenvalues: solving with B − λ·I magnifies the eigenvector of λ
/// (Peters and Wilkinson 1971). That can fail in a tight cluster, so each vector's residual is checked.
/// </summary>
/// <param name="a">Holds B in its diagonal and the <paramref name="width"/> diagonals below.</param>
/// <param name="width">The bandwidth.</param>
/// <param name="norm">About ‖B‖₂, which is near 1.</param>
internal sealed class BandInverseIteration<T>(Matrix<T> a, int width, double norm) where T : INumberBase<T>
{
    private const int MostSteps = 6;

    private readonly RandomSource _random = new(a.Rows);
    private readonly int[] _swaps = new int[a.Rows];
    private readonly double _noise = Scalar.Eps<T>() * norm;

    private readonly BandFactors<T> _factors =
        new(a.Rows, width, 2 * width, spare: Tuning.BandPanelWidth(width, 2 * width) - 1);

    /// <summary>Writes an orthonormal column for each value; false if one did not converge.</summary>
    public bool TryFind(ReadOnlySpan<double> values, MatrixSpan<T> vectors)
    {
        for (int j = 0; j < values.Length; j++)
        {
            // A shift just outside the rounding errors of a repeated value magnifies all its vectors alike.
            Factor(values[j] + 4 * _noise);
            if (!TryConverge(vectors[.., ..j], vectors.Column(j), values[j])) return false;
        }

        return true;
    }

    private bool TryConverge(ReadOnlyMatrixSpan<T> earlier, Span<T> x, double value)
    {
        Cancellation.ThrowIfRequested();
        foreach (ref T entry in x) entry = _random.Normal<T>();
        double acceptable = (16 + Math.Sqrt(a.Rows)) * _noise;
        for (int step = 1; step <= MostSteps; step++)
        {
            _factors.Solve(_swaps, x);
            bool isOrthogonal = SingularVectors.Orthonormalize(earlier, x).IsOrthogonal;
            if (step > 1 && isOrthogonal && ResidualNorm(x, value) <= acceptable) return true;
        }

        return false;
    }

    /// <summary>The LU factors of B − shift·I, with negligible pivots raised so that solves stay finite.</summary>
    private void Factor(double shift)
    {
        Array.Clear(_factors.Entries);
        var entries = a.AsReadOnlySpan();
        for (int j = 0; j < a.Rows; j++)
        {
            var below = BelowDiagonal(entries, j);
            below.CopyTo(_factors.Column(j + 1, j, below.Length));
            for (int i = 0; i < below.Length; i++) _factors[j, j + 1 + i] = Scalar.Conjugate(below[i]);
            _factors[j, j] = Scalar.FromReal<T>(Scalar.Real(entries[j, j]) - shift);
        }

        BandElimination.TryFactor(_factors, width, pivot: true, _swaps);
        for (int j = 0; j < a.Rows; j++)
        {
            if (Scalar.MaxPart(_factors[j, j]) < _noise) _factors[j, j] = Scalar.FromReal<T>(_noise);
        }
    }

    /// <summary>‖B·x − value·x‖₂.</summary>
    private double ResidualNorm(ReadOnlySpan<T> x, double value)
    {
        var residual = new T[x.Length];
        var entries = a.AsReadOnlySpan();
        for (int j = 0; j < x.Length; j++)
        {
            var below = BelowDiagonal(entries, j);
            residual[j] += Scalar.Multiply(x[j], Scalar.Real(entries[j, j]) - value);
            residual[j] += Vectors.Dot(below, x.Slice(j + 1, below.Length));
            Vectors.AddScaled(x[j], below, residual.AsSpan(j + 1, below.Length));
        }

        return Vectors.Norm2<T>(residual);
    }

    private ReadOnlySpan<T> BelowDiagonal(ReadOnlyMatrixSpan<T> entries, int column) =>
        entries.Column(column).Slice(column + 1, Math.Min(width, a.Rows - 1 - column));
}
