namespace NumLinAlg;

/// <summary>
/// A = U·L·V* for an m×n matrix of numerical rank r (Stewart 1993). U has orthonormal columns, V is unitary and L is
/// lower triangular, with a leading r×r block whose singular values are near the r largest of A and with negligible
/// rows below it. It can follow A as rows arrive; to remove rows too, use <see cref="UtvFactorization{TElement}"/>.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class UlvFactorization<T> where T : INumberBase<T>
{
    private readonly UlvWork<T> _work;
    private Matrix<T>? _l;

    internal UlvFactorization(UlvWork<T> work) => _work = work;

    /// <summary>m.</summary>
    public int Rows => _work.Rows;

    /// <summary>n.</summary>
    public int Columns => _work.V.Rows;

    /// <summary>r: the number of singular values above tolerance·σ₁.</summary>
    public int Rank => _work.Rank;

    /// <summary>Whether <see cref="U"/> is kept.</summary>
    public bool HasLeftFactor => _work.U is not null;

    /// <summary>The m×min(m, n) left factor. Its first r columns span the column space.</summary>
    /// <exception cref="InvalidOperationException">It is not kept.</exception>
    public Matrix<T> U => _work.U?.Lend()
        ?? throw new InvalidOperationException("The left factor is not kept. Factor with keepLeft: true.");

    /// <summary>The min(m, n)×n triangular factor.</summary>
    public Matrix<T> L => (_l ??= _work.FormL()).Lend();

    /// <summary>The n×n right factor. Its last n − r columns span the null space.</summary>
    public Matrix<T> V => _work.V.Lend();

    /// <summary>An orthonormal basis of the null space, n×(n − r), in O(n(n − r)) operations.</summary>
    public Matrix<T> NullSpace() => Matrix.From(_work.V.AsReadOnlySpan()[.., Rank..]);

    /// <summary>
    /// The factorization of A with a new last row and the rank found anew, in O(n²) operations, or O(mn + n²) when U is
    /// kept. This one is left as it is.
    /// </summary>
    /// <exception cref="ArgumentException">The length is not n, or an entry is not finite.</exception>
    public UlvFactorization<T> AddRow(ReadOnlySpan<T> row)
    {
        if (row.Length != Columns) Require.ThrowShapes("stack", Rows, Columns, 1, row.Length, nameof(row));
        return new(_work.WithRow(row, Scaling.RequireFinite(row, nameof(row))));
    }
}
