namespace NumLinAlg;

public sealed partial class SparseMatrix<T>
{
    private SparseMatrix<T>? _byRows;
    private volatile bool _wasMultiplied;

    /// <summary>The product A·x, in two operations for each stored entry.</summary>
    /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
    public static T[] operator *(SparseMatrix<T> a, ReadOnlySpan<T> x) =>
        (a ?? throw new ArgumentNullException(nameof(a))).Multiply(x);

    /// <summary>The product A·B with a dense matrix, at the cost of a vector for each column.</summary>
    /// <exception cref="ArgumentException">The inner sizes differ.</exception>
    public static Matrix<T> operator *(SparseMatrix<T> left, Matrix<T> right) =>
        (left ?? throw new ArgumentNullException(nameof(left))).Multiply(right);

    /// <summary>The product B·A of a dense matrix and a sparse one, at the cost of a vector for each row.</summary>
    /// <exception cref="ArgumentException">The inner sizes differ.</exception>
    public static Matrix<T> operator *(Matrix<T> left, SparseMatrix<T> right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        if (left.Columns != right.Rows)
            Require.ThrowShapes("multiply", left.Rows, left.Columns, right.Rows, right.Columns, nameof(right));
        var product = Matrix.Zeros<T>(left.Rows, right.Columns);
        foreach (var (k, j, value) in right.EnumerateEntries())
            Vectors.AddScaled(value, left.AsReadOnlySpan().Column(k), product.AsSpan().Column(j));
        return product;
    }

    /// <summary>The product of two sparse matrices, in time that follows the multiplications it needs.</summary>
    /// <exception cref="ArgumentException">The inner sizes differ, or the result does not fit in an array.</exception>
    public static SparseMatrix<T> operator *(SparseMatrix<T> left, SparseMatrix<T> right) =>
        (left ?? throw new ArgumentNullException(nameof(left))).Multiply(right);

    /// <summary>
    /// The product op(A)·x, in two operations for each stored entry. So that all cores can share the work, a large
    /// unsymmetric matrix keeps a copy of itself by rows from its second product on.
    /// </summary>
    /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
    public T[] Multiply(ReadOnlySpan<T> x, Transposition form = Transposition.None)
    {
        var product = ResultArrays.Uninitialized<T>(ProductRows(form, x.Length, 1, nameof(x)));
        MultiplyInto(x, form, product);
        return product;
    }

    /// <summary>
    /// Writes op(A)·x into the caller's memory, for a loop that should not allocate, in O(n + nonzeros) operations.
    /// </summary>
    /// <exception cref="ArgumentException">A length is wrong, or the two vectors overlap.</exception>
    public void Multiply(ReadOnlySpan<T> x, Span<T> destination, Transposition form = Transposition.None)
    {
        int rows = ProductRows(form, x.Length, 1, nameof(x));
        if (destination.Length != rows)
            throw new ArgumentException(
                $"The product has {rows} entries, not {destination.Length}.", nameof(destination));
        if (x.Overlaps(destination))
            throw new ArgumentException("The destination must not overlap x.", nameof(destination));
        MultiplyInto(x, form, destination);
    }

    /// <summary>The product op(A)·B with a dense matrix, at the cost of a vector for each column.</summary>
    /// <exception cref="ArgumentException">The inner sizes differ.</exception>
    public Matrix<T> Multiply(
        Matrix<T> right, Transposition form = Transposition.None, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(right);
        using var scope = Cancellation.Enter(cancellationToken);
        int rows = ProductRows(form, right.Rows, right.Columns, nameof(right));
        var product = Matrix.Uninitialized<T>(rows, right.Columns);
        MultiplyInto(right, form, product);
        return product;
    }

    /// <summary>The product op(A)·op(B), in time that follows the multiplications it needs.</summary>
    /// <exception cref="ArgumentException">The inner sizes differ, or the result does not fit in an array.</exception>
    public SparseMatrix<T> Multiply(
        SparseMatrix<T> right, Transposition leftForm = Transposition.None,
        Transposition rightForm = Transposition.None, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(right);
        Require.Defined(rightForm);
        using var scope = Cancellation.Enter(cancellationToken);
        right = right.InForm(rightForm);
        ProductRows(leftForm, right.Rows, right.Columns, nameof(right));
        return SparseProducts.Multiply(InForm(leftForm), right);
    }

    /// <summary>product ← op(A)·x, for lengths that are right. Either kernel adds in the same order.</summary>
    internal void MultiplyInto(ReadOnlySpan<T> x, Transposition form, Span<T> product)
    {
        if (form != Transposition.None)
            SparseProducts.MultiplyTransposed(this, form == Transposition.ConjugateTranspose, x, product);
        else if (ByRowsIfWorthwhile() is { } byRows) SparseProducts.MultiplyTransposed(byRows, false, x, product);
        else SparseProducts.MultiplyByColumns(this, x, product);
    }

    /// <summary>product ← op(A)·X, for shapes that are right.</summary>
    internal void MultiplyInto(ReadOnlyMatrixSpan<T> x, Transposition form, MatrixSpan<T> product)
    {
        for (int j = 0; j < x.Columns; j++)
        {
            Cancellation.ThrowIfRequested();
            MultiplyInto(x.Column(j), form, product.Column(j));
        }
    }

    private SparseMatrix<T>? ByRowsIfWorthwhile()
    {
        if (_byRows is null && _wasMultiplied && NonZeros >= Tuning.SparseEntriesForRowCopy && Rows <= NonZeros)
            _byRows = EqualsItsTranspose(conjugate: false) ? this : Transpose();
        _wasMultiplied = true;
        return _byRows;
    }

    private SparseMatrix<T> InForm(Transposition form) =>
        form == Transposition.None ? this : Transposed(conjugate: form == Transposition.ConjugateTranspose);

    /// <summary>Checks the shape of a right operand, and gives the number of rows of op(A).</summary>
    private int ProductRows(Transposition form, int operandRows, int operandColumns, string name)
    {
        Require.Defined(form);
        var (rows, columns) = form == Transposition.None ? (Rows, Columns) : (Columns, Rows);
        if (columns != operandRows) Require.ThrowShapes("multiply", rows, columns, operandRows, operandColumns, name);
        return rows;
    }
}
