namespace NumLinAlg;

/// <summary>What the pattern and symmetry of a matrix allow, in words.</summary>
internal sealed record Structure(int Rows, int Columns, bool IsComplex, long Nonzeros, int Lower, int Upper)
{
    private const int LeastBandedOrder = 16;

    public bool IsHermitian { get; init; }

    public bool IsSkew { get; init; }

    public bool IsPositiveDefinite { get; init; }

    private bool IsBanded => Rows == Columns && Rows >= LeastBandedOrder && 4L * (Lower + Upper) <= Rows;

    public static Structure Of<T>(Matrix<T> a, Job job) where T : INumberBase<T>
    {
        job.Progress.Begin("Looking for structure");
        var (lower, upper) = a.Bandwidths();
        bool square = a.Rows == a.Columns, hermitian = square && a.IsHermitian();
        return new(a.Rows, a.Columns, typeof(T) == typeof(Complex), Entries.Count(a, x => !T.IsZero(x)), lower, upper)
        {
            IsHermitian = hermitian,
            IsSkew = square && !hermitian && a.IsSkewHermitian(),
            IsPositiveDefinite = hermitian && a.IsPositiveDefinite(job.Token),
        };
    }

    public string Describe()
    {
        if (Nonzeros == 0) return Rows == 0 || Columns == 0 ? "empty" : "zero";
        string symmetric = IsComplex ? "Hermitian" : "symmetric";
        string? symmetry = IsPositiveDefinite ? $"{symmetric} positive definite"
            : IsHermitian ? $"{symmetric}, not positive definite"
            : IsSkew ? $"skew-{symmetric}"
            : Rows == Columns ? null
            : Rows > Columns ? "tall" : "wide";
        string? pattern = (Lower, Upper) switch
        {
            _ when Rows != Columns => null,
            (0, 0) => "diagonal",
            (0, _) => "upper triangular",
            (_, 0) => "lower triangular",
            (1, 1) when Rows > 2 => "tridiagonal",
            _ when IsBanded => Lower == Upper ? $"bandwidth {Lower}" : $"bandwidths {Lower} and {Upper}",
            _ => symmetry is null ? "general" : null,
        };
        double share = 100.0 * Nonzeros / Rows / Columns;
        string density = share < 99 ? $"{share:G2}% nonzero" : "dense";
        return string.Join(", ", new[] { symmetry, pattern, density }.OfType<string>());
    }

    /// <summary>The cheapest factorization that is safe for the matrix, and the call that makes it.</summary>
    public string Recommend(bool fullRank) => this switch
    {
        _ when !fullRank => "pivoted QR or the SVD, which reveal the rank: a.LeastSquares(b)",
        _ when Rows > Columns => "QR, for least squares: a.LeastSquares(b)",
        _ when Rows < Columns => "QR of the transpose, for the shortest solution: a.LeastSquares(b)",
        { Lower: 0 } => "none; substitute: a.SolveTriangular(b, Triangle.Upper)",
        { Upper: 0 } => "none; substitute: a.SolveTriangular(b, Triangle.Lower)",
        { IsBanded: true, IsPositiveDefinite: true } => "Cholesky, a.Cholesky(); or band LU, BandMatrix.From(a).Lu()",
        { IsBanded: true } => "band LU: BandMatrix.From(a).Lu()",
        { IsPositiveDefinite: true } => "Cholesky: a.Cholesky()",
        { IsHermitian: true } => "LDL with symmetric pivoting: a.Ldl()",
        _ => "LU with partial pivoting: a.Lu()",
    };
}
