namespace NumLinAlg;

/// <summary>
/// A ≈ Skeleton·Coefficients: an m×n matrix written in terms of k of its own columns (Cheng, Gimbutas, Martinsson and
/// Rokhlin 2005).
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class InterpolativeFactorization<T> : ProductFactorization<T> where T : INumberBase<T>
{
    private readonly int[] _columns;
    private readonly Matrix<T> _skeleton, _coefficients;

    /// <summary>
    /// The first <paramref name="rank"/> columns are kept; those beyond the independent ones go unused.
    /// </summary>
    internal InterpolativeFactorization(Matrix<T> a, PivotedQrWork<T> work, int rank, int independent)
        : base(a.Rows, a.Columns, exponent: 0)
    {
        _columns = work.Order[..rank];
        _skeleton = Matrix.Uninitialized<T>(a.Rows, rank);
        for (int j = 0; j < rank; j++) a.AsReadOnlySpan().Column(_columns[j]).CopyTo(_skeleton.AsSpan().Column(j));

        using var reduced = new Scratch<T>(work.ReducedRows, a.Columns);
        var r = reduced.Matrix;
        work.CopyReduced(r);
        ResidualNorm = Math.ScaleB(Norms.Frobenius<T>(r[independent.., rank..]), work.Exponent);
        var weights = r[..independent, rank..];
        Kernels.SolveTriangular<T>(
            Side.Left, Triangle.Upper, Transposition.None, false, r[..independent, ..independent], weights);
        _coefficients = Matrix.Zeros<T>(rank, a.Columns);
        for (int j = 0; j < a.Columns; j++)
        {
            if (j < rank) _coefficients[j, work.Order[j]] = T.One;
            else weights.Column(j - rank).CopyTo(_coefficients.AsSpan().Column(work.Order[j]));
        }
    }

    /// <summary>k.</summary>
    public int Rank => _columns.Length;

    /// <summary>The indices in A of the k columns kept.</summary>
    public int[] ColumnIndices => [.. _columns];

    /// <summary>The m×k matrix of those columns.</summary>
    public Matrix<T> Skeleton => _skeleton.Lend();

    /// <summary>The k×n weights: the identity in the columns kept, and nowhere above the bound in modulus.</summary>
    public Matrix<T> Coefficients => _coefficients.Lend();

    /// <summary>‖A − Skeleton·Coefficients‖_F, apart from rounding.</summary>
    public double ResidualNorm { get; }

    private protected override Terms FormTerms() => new(_skeleton, null, _coefficients.ConjugateTranspose(), Rank);
}
