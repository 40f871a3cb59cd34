namespace NumLinAlg;

public sealed partial class MatrixBatch<T>
{
    /// <inheritdoc cref="Multiply"/>
    public static MatrixBatch<T> operator *(MatrixBatch<T> left, MatrixBatch<T> right)
    {
        ArgumentNullException.ThrowIfNull(left);
        return left.Multiply(right);
    }

    /// <summary>
    /// The product of each m×k item with the k×n item of the same index, in 2mnk operations each. NaN and ∞ propagate.
    /// </summary>
    /// <exception cref="ArgumentException">The counts or the shapes do not match.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public MatrixBatch<T> Multiply(MatrixBatch<T> right, CancellationToken cancellationToken = default)
    {
        RequireSameCount(right, nameof(right));
        if (right.Rows != Columns)
            Require.ThrowShapes("multiply items of", Rows, Columns, right.Rows, right.Columns, nameof(right));
        var product = MatrixBatch.Uninitialized<T>(Count, Rows, right.Columns);
        BatchWork.Run(
            Operation.Multiply, Count, (long)ItemSize * right.Columns,
            (first, done) => Kernels.MultiplyItems(
                Items(first, done.Length), right.Items(first, done.Length), product.Items(first, done.Length), done),
            k =>
            {
                InPlace.Multiply<T>(ItemSpan(k), right.ItemSpan(k), product.ItemSpan(k));
                return true;
            },
            cancellationToken);
        return product;
    }

    /// <summary>
    /// Solves A·X = B for each n×n item and the item of <paramref name="b"/> with the same index, in about 2n³/3
    /// operations each, and 2n² for each column of B. An item fails if A is singular to working precision, or if A or B
    /// is not finite.
    /// </summary>
    /// <exception cref="ArgumentException">The items are not square, or the counts or shapes do not match.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public BatchSolution<T> Solve(MatrixBatch<T> b, CancellationToken cancellationToken = default)
    {
        RequireSquare();
        RequireSameCount(b, nameof(b));
        Require.RightHandSide(Rows, Columns, b.Rows, b.Columns, nameof(b));
        var x = MatrixBatch.Uninitialized<T>(Count, Rows, b.Columns);
        int[] failed = BatchWork.Run(
            Operation.Lu, Count, (long)ItemSize * (Rows + b.Columns),
            (first, done) => Kernels.SolveItems(
                Items(first, done.Length), b.Items(first, done.Length), x.Items(first, done.Length), done),
            k => IsFinite(k) && b.IsFinite(k) && x.TrySet(k, SolveAlone(Shared(k), b.Shared(k))),
            cancellationToken);
        return new(x.WithNaN(failed), failed);
    }

    /// <summary>
    /// The inverse of each n×n item, in O(n³) operations each. An item fails if it is singular to working precision or
    /// not finite.
    /// </summary>
    /// <exception cref="ArgumentException">The items are not square.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public BatchSolution<T> Inverse(CancellationToken cancellationToken = default)
    {
        RequireSquare();
        var x = MatrixBatch.Uninitialized<T>(Count, Rows, Columns);
        int[] failed = BatchWork.Run(
            Operation.Lu, Count, 2L * ItemSize * Rows,
            (first, done) => Kernels.InvertItems(Items(first, done.Length), x.Items(first, done.Length), done),
            k => IsFinite(k) && x.TrySet(k, InvertAlone(Shared(k))),
            cancellationToken);
        return new(x.WithNaN(failed), failed);
    }

    /// <summary>
    /// The determinant of each n×n item, in about 2n³/3 operations each: exactly 0 for one that is exactly singular,
    /// and NaN for one that is not finite.
    /// </summary>
    /// <inheritdoc cref="Inverse" path="/exception"/>
    public T[] Determinants(CancellationToken cancellationToken = default)
    {
        RequireSquare();
        var determinants = new T[Count];
        BatchWork.Run(
            Operation.Lu, Count, (long)ItemSize * Rows,
            (first, done) => Kernels.DeterminantsOfItems(
                Items(first, done.Length), new(determinants.AsSpan(first, done.Length), 1, 1), done),
            k =>
            {
                determinants[k] = IsFinite(k) ? Shared(k).Determinant() : NaN;
                return true;
            },
            cancellationToken);
        return determinants;
    }

    /// <summary>
    /// A = L·L* for each n×n item, in n³/3 operations each. An item fails if it is not Hermitian, not positive definite
    /// or not finite.
    /// </summary>
    /// <param name="triangle">The half of each item to read; without it, an item must be Hermitian to rounding.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <inheritdoc cref="Inverse" path="/exception"/>
    public BatchCholesky<T> Cholesky(Triangle? triangle = null, CancellationToken cancellationToken = default)
    {
        RequireSquare(triangle);
        var lower = MatrixBatch.Uninitialized<T>(Count, Rows, Columns);
        double tolerance = Symmetry.DefaultTolerance<T>(Rows);
        int[] failed = BatchWork.Run(
            Operation.Cholesky, Count, (long)ItemSize * Rows,
            (first, done) => Kernels.CholeskyOfItems(
                Items(first, done.Length), triangle, tolerance, lower.Items(first, done.Length), done),
            k => Shared(k).TryCholesky(out var factorization, triangle) && lower.TrySet(k, factorization.L),
            cancellationToken);
        return new(lower.WithNaN(failed), failed);
    }

    /// <summary>
    /// A = V·Λ·V* for each Hermitian (real symmetric) n×n item, in O(n³) operations each. An item fails if it is not
    /// Hermitian or not finite.
    /// </summary>
    /// <inheritdoc cref="Cholesky"/>
    public BatchHermitianEigen<T> HermitianEigen(
        Triangle? triangle = null, CancellationToken cancellationToken = default)
    {
        RequireSquare(triangle);
        var values = MatrixBatch.Uninitialized<double>(Count, Rows, 1);
        var vectors = MatrixBatch.Uninitialized<T>(Count, Rows, Columns);
        double tolerance = Symmetry.DefaultTolerance<T>(Rows);
        int[] failed = BatchWork.Run(
            Operation.HermitianEigen, Count, SpectralVolume,
            (first, done) => Kernels.HermitianEigenOfItems(
                Items(first, done.Length), triangle, tolerance,
                values.Items(first, done.Length), vectors.Items(first, done.Length), done),
            k =>
            {
                var eigen = Shared(k).HermitianEigen(triangle);
                eigen.Values.CopyTo(values.Items(k, 1).Entries);
                return vectors.TrySet(k, eigen.Vectors);
            },
            cancellationToken);
        return new(values.WithNaN(failed), vectors.WithNaN(failed), failed);
    }

    /// <summary>
    /// The thin singular value decomposition A = U·Σ·V* of each m×n item, in O(mn·min(m, n)) operations each. An item
    /// fails if it is not finite.
    /// </summary>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public BatchSvd<T> Svd(CancellationToken cancellationToken = default)
    {
        Require.Floating<T>();
        int shorter = Math.Min(Rows, Columns);
        var u = MatrixBatch.Uninitialized<T>(Count, Rows, shorter);
        var values = MatrixBatch.Uninitialized<double>(Count, shorter, 1);
        var v = MatrixBatch.Uninitialized<T>(Count, Columns, shorter);
        int[] failed = BatchWork.Run(
            Operation.Svd, Count, SpectralVolume,
            (first, done) => Kernels.SvdOfItems(
                Items(first, done.Length), u.Items(first, done.Length), values.Items(first, done.Length),
                v.Items(first, done.Length), done),
            k =>
            {
                if (!IsFinite(k)) return false;
                var svd = Shared(k).Svd();
                svd.Values.CopyTo(values.Items(k, 1).Entries);
                return u.TrySet(k, svd.U) && v.TrySet(k, svd.V);
            },
            cancellationToken);
        return new(u.WithNaN(failed), values.WithNaN(failed), v.WithNaN(failed), failed);
    }

    private static T NaN => Scalar.FromParts<T>(double.NaN, double.NaN);

    /// <summary>The work on one item of an iterative method, which is about ten times that of elimination.</summary>
    private long SpectralVolume => 10L * ItemSize * Math.Min(Rows, Columns);

    // These refuse an item without the cost of an exception, since a batch may have many singular ones.
    private static Matrix<T>? SolveAlone(Matrix<T> a, Matrix<T> b) =>
        FastSolve.Solve(a, b, default) ?? GeneralSolve.Solve(a, b, out _);

    private static Matrix<T>? InvertAlone(Matrix<T> a) =>
        FastSolve.Inverse(a, default) ?? GeneralSolve.Inverse(a, out _);

    private bool IsFinite(int index) => double.IsFinite(Vectors.MaxPart<T>(Items(index, 1).Entries));

    /// <summary>Writes one item of a result, and says whether there was one.</summary>
    private bool TrySet(int index, Matrix<T>? item)
    {
        item?.AsReadOnlySpan().CopyTo(ItemSpan(index));
        return item is not null;
    }

    /// <summary>Fills the failed items of a result with NaN.</summary>
    private MatrixBatch<T> WithNaN(int[] failed)
    {
        foreach (int index in failed) Items(index, 1).Entries.Fill(NaN);
        return this;
    }

    private void RequireSquare(Triangle? triangle = null)
    {
        Require.Floating<T>();
        if (Rows != Columns) throw new ArgumentException($"The items must be square, but they are {Rows}×{Columns}.");
        if (triangle is { } named) Require.Defined(named, nameof(triangle));
    }

    private void RequireSameCount(MatrixBatch<T> other, string name)
    {
        ArgumentNullException.ThrowIfNull(other, name);
        Require.Floating<T>();
        if (other.Count != Count)
            throw new ArgumentException($"The batches must have one count, but have {Count} and {other.Count}.", name);
    }
}
