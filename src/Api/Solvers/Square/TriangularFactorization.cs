namespace NumLinAlg;

/// <summary>
/// A square triangular matrix as its own factorization. Elimination would swap the rows of a lower triangle, and so
/// spoil zeros and pivots that were exact.
/// </summary>
internal sealed class TriangularFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _a;
    private readonly Triangle _triangle;

    private TriangularFactorization(Matrix<T> a, Triangle triangle)
        : base(a.Rows, a.Columns, InputScale.Of<T>(a)) =>
        (_a, _triangle, ZeroPivot) = (a, triangle, Substitution.FirstZeroPivot<T>(a));

    internal override int ZeroPivot { get; }

    /// <summary>A copy of a finite square matrix, or null if it is not triangular.</summary>
    public static TriangularFactorization<T>? Of(Matrix<T> a) =>
        ShapeOf(a) is { } triangle ? new(a.Clone(), triangle) : null;

    /// <summary>The half outside which a square matrix is zero, if any. A full matrix is dismissed at once.</summary>
    public static Triangle? ShapeOf(ReadOnlyMatrixSpan<T> a)
    {
        bool upper = true, lower = true;
        for (int j = 0; j < a.Columns && (upper || lower); j++)
        {
            upper = upper && Vectors.MaxPart(a.Column(j)[(j + 1)..]) == 0;
            lower = lower && Vectors.MaxPart(a.Column(j)[..j]) == 0;
        }

        return upper ? Triangle.Upper : lower ? Triangle.Lower : null;
    }

    /// <summary>
    /// A⁻¹·B, or null if it is out of range or cannot be found accurately. Substitution is often far more accurate than
    /// the condition number allows (Higham 1989), so each column is judged by a step of refinement instead.
    /// </summary>
    public Matrix<T>? TrySolveAccurately(Matrix<T> b)
    {
        if (ZeroPivot >= 0) return null;
        var x = Solve(b);
        var residual = Residuals.Doubled(_a, x, b);
        if (!double.IsFinite(Math.Max(Norms.MaxPart<T>(x), Norms.MaxPart<T>(residual)))) return null;

        var correction = Solve(residual);
        for (int j = 0; j < b.Columns; j++)
        {
            double allowed = Math.Sqrt(Scalar.Eps<T>()) * Vectors.MaxPart(x.AsReadOnlySpan().Column(j));
            if (!(Vectors.MaxPart(correction.AsReadOnlySpan().Column(j)) <= allowed)) return null;
        }

        return x + correction;
    }

    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint)
    {
        b.CopyTo(x);
        var form = adjoint ? Transposition.ConjugateTranspose : Transposition.None;
        Kernels.SolveTriangular(Side.Left, _triangle, form, false, _a, x);
    }

    private protected override ScaledProduct<T> ScaledDeterminant() => ScaledProduct<T>.OfDiagonal(_a);
}
