namespace NumLinAlg;

/// <summary>
/// A = U·T·V* for an m×n matrix of numerical rank r (Stewart 1992). U has orthonormal columns, V is unitary and T is
/// upper triangular, with a leading r×r block whose singular values are near the r largest of A and with negligible
/// columns after it. Adding or removing a row gives a new factorization with the rank found anew, and leaves this one
/// as it is. The solves, the inverse, the determinant and the condition estimate need U, and throw
/// <see cref="InvalidOperationException"/> if it is not kept.
/// </summary>
/// <typeparam name="TElement">The element type.</typeparam>
public sealed class UtvFactorization<TElement> : ProductFactorization<TElement> where TElement : INumberBase<TElement>
{
    private readonly UtvWork<TElement> _work;
    private Matrix<TElement>? _t;

    internal UtvFactorization(UtvWork<TElement> work)
        : base(work.Rows, work.Columns, work.Exponent) => _work = work;

    /// <summary>m.</summary>
    public new int Rows => base.Rows;

    /// <summary>n.</summary>
    public new int Columns => base.Columns;

    /// <summary>r: the number of singular values above both tolerance·σ₁ and <see cref="NoiseLevel"/>.</summary>
    public int Rank => _work.Rank;

    /// <summary>Whether <see cref="U"/> is kept.</summary>
    public bool HasLeftFactor => _work.U is not null;

    /// <summary>The m×min(m, n) left factor. Its first r columns span the column space.</summary>
    /// <exception cref="InvalidOperationException">It is not kept.</exception>
    public Matrix<TElement> U => RequireLeftFactor().Lend();

    /// <summary>The triangular factor: min(m, n)×n when U is kept, and otherwise n×n.</summary>
    public Matrix<TElement> T => (_t ??= FormT()).Lend();

    /// <summary>The n×n right factor. Its last n − r columns span the null space.</summary>
    public Matrix<TElement> V => _work.V.Lend();

    /// <summary>
    /// An estimate from above of how far updates have moved the singular values; 0 before the first. It is of the order
    /// of eps times the largest norm that A has had, but of √eps times that after <see cref="RemoveRow"/>, and it grows
    /// slowly with the number of updates. Factor the matrix afresh to reset it.
    /// </summary>
    public double NoiseLevel => Math.ScaleB(_work.Noise, _work.Exponent);

    /// <summary>An orthonormal basis of the null space, n×(n − r), in O(n(n − r)) operations.</summary>
    public Matrix<TElement> NullSpace() => Matrix.From(_work.V.AsReadOnlySpan()[.., Rank..]);

    /// <summary>
    /// The factorization of A with a new last row, in O(n²) operations, or O(mn + n²) when U is kept.
    /// </summary>
    /// <exception cref="ArgumentException">The length is not n, or an entry is not finite.</exception>
    public UtvFactorization<TElement> AddRow(ReadOnlySpan<TElement> row)
    {
        double largest = RequireRow(row);
        var next = _work.Copy();
        next.AddRow(row, largest);
        return new(next);
    }

    /// <summary>
    /// The factorization of A without a row that has these entries, in O(n²) operations. U is neither needed nor kept,
    /// at the price of half the digits of the small singular values: see <see cref="NoiseLevel"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The length is not n, or an entry is not finite.</exception>
    /// <exception cref="InvalidOperationException">A has no rows.</exception>
    /// <exception cref="NotPositiveDefiniteException">
    /// A cannot hold such a row. Not every wrong row can be noticed.
    /// </exception>
    public UtvFactorization<TElement> RemoveRow(ReadOnlySpan<TElement> row)
    {
        RequireRow(row);
        var next = CopyForRemoval();
        next.RemoveRow(row);
        return new(next);
    }

    /// <summary>The factorization of A without one row, to full accuracy, in O(mn + n²) operations.</summary>
    /// <exception cref="ArgumentException">The index is not from 0 to m − 1.</exception>
    /// <exception cref="InvalidOperationException">U is not kept, or A has no rows.</exception>
    public UtvFactorization<TElement> RemoveRowAt(int index)
    {
        RequireLeftFactor();
        var next = CopyForRemoval();
        Require.InRange(index, 0, Rows - 1);
        next.RemoveRowAt(index);
        return new(next);
    }

    internal override int ZeroPivot => Substitution.FirstZeroPivot(LeadingTriangle);

    private ReadOnlyMatrixSpan<TElement> LeadingTriangle => _work.R.AsReadOnlySpan()[..Rank, ..Rank];

    private protected override Terms FormTerms() => new(
        RequireLeftFactor(), Weights: null,
        _work.V.Multiply(_work.R, Transposition.None, Transposition.ConjugateTranspose), Rank);

    // X = V₁·T₁₁⁻¹·U₁*·B needs no further factorization, so a solve after an update is as cheap as the update.
    private protected override void SolveScaled(ReadOnlyMatrixSpan<TElement> b, MatrixSpan<TElement> x, bool adjoint)
    {
        const Transposition None = Transposition.None, Adjoint = Transposition.ConjugateTranspose;
        var (first, second) = adjoint ? (_work.V, RequireLeftFactor()) : (RequireLeftFactor(), _work.V);
        using var scratch = new Scratch<TElement>(Rank, b.Columns);
        var y = scratch.Matrix;
        Product.Write(first.AsReadOnlySpan()[.., ..Rank], Adjoint, b, None, y);
        Kernels.SolveTriangular(Side.Left, Triangle.Upper, adjoint ? Adjoint : None, false, LeadingTriangle, y);
        Product.Write<TElement>(second.AsReadOnlySpan()[.., ..Rank], None, y, None, x);
    }

    private UtvWork<TElement> CopyForRemoval() =>
        Rows > 0 ? _work.Copy() : throw new InvalidOperationException("The matrix has no row to remove.");

    private Matrix<TElement> RequireLeftFactor() => _work.U ?? throw new InvalidOperationException(
        "The left factor is not kept. Factor with keepLeft: true, and remove rows with RemoveRowAt.");

    private double RequireRow(ReadOnlySpan<TElement> row)
    {
        if (row.Length != Columns) Require.ThrowShapes("stack", Rows, Columns, 1, row.Length, nameof(row));
        return Scaling.RequireFinite(row, nameof(row));
    }

    private Matrix<TElement> FormT()
    {
        var t = _work.R.Clone();
        Scaling.Apply<TElement>(t, _work.Exponent);
        return t;
    }
}
