namespace NumLinAlg;

/// <summary>
/// The k largest singular values of an m×n matrix, with their vectors. U·diag(Values)·V* is a nearest matrix of rank k.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class PartialSvd<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _u, _v;
    private readonly double[] _scaledValues;
    private readonly int _exponent;

    internal PartialSvd(Matrix<T> u, double[] scaledValues, Matrix<T> v, int exponent) =>
        (_u, _scaledValues, _v, _exponent) = (u, scaledValues, v, exponent);

    /// <summary>The m×k left singular vectors, as orthonormal columns.</summary>
    public Matrix<T> U => _u.Lend();

    /// <summary>The k singular values, in descending order.</summary>
    public double[] Values => Scaling.Restore(_scaledValues, _exponent);

    /// <summary>The n×k right singular vectors, as orthonormal columns.</summary>
    public Matrix<T> V => _v.Lend();

    /// <summary>
    /// The leading triplets of U·diag(Values)·V* with p new rows below it, in O((m + n)·(k + p)²) operations. What was
    /// cut off earlier is not recovered, so each value may fall short of the whole matrix's by the norm of that part.
    /// </summary>
    /// <param name="rows">The p×n new rows.</param>
    /// <param name="k">How many triplets to keep: by default as many as now, and at most p more, up to n.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The rows are not n long, an entry is not finite, or k is out of range.
    /// </exception>
    public PartialSvd<T> AddRows(Matrix<T> rows, int? k = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(rows);
        int m = _u.Rows, n = _v.Rows, old = _scaledValues.Length, kept = k ?? old;
        if (rows.Columns != n) Require.ThrowShapes("stack", m, n, rows.Rows, rows.Columns, nameof(rows));
        Require.InRange(kept, 0, Math.Min(old + rows.Rows, n), nameof(k));
        using var scope = Cancellation.Enter(cancellationToken);

        // [U·Σ·V*; B] = diag(U, I)·[Σ·V*; B], and the second factor is short (Brand 2006).
        var core = Of(StackedOn(rows, out int exponent), exponent, kept);
        var u = Matrix.Uninitialized<T>(m + rows.Rows, kept);
        Kernels.Multiply<T>(T.One, _u, Transposition.None, core._u[..old, ..], Transposition.None, T.Zero, u[..m, ..]);
        core._u.AsReadOnlySpan()[old.., ..].CopyTo(u[m.., ..]);
        return new(u, core._scaledValues, core._v, core._exponent);
    }

    /// <summary>The leading triplets of 2^exponent·A, cut from its full decomposition.</summary>
    internal static PartialSvd<T> Of(Matrix<T> a, int exponent, int count)
    {
        var svd = a.Svd(cancellationToken: Cancellation.Token).Scaled;
        return new(Leading(svd.U), svd.Values[..count], Leading(svd.V), svd.Exponent + exponent);

        Matrix<T> Leading(Matrix<T> vectors) => Matrix.From(vectors.AsReadOnlySpan()[.., ..count]);
    }

    /// <summary>The same triplets as a decomposition of U·diag(Values)·V*, for k = min(m, n).</summary>
    internal SvdFactorization<T> ToFactorization() =>
        new(new ScaledSvd<T>(_u, _scaledValues, _v, _exponent, Norms.One<T>(_u * WeightedRightVectors())));

    /// <summary>2^−exponent·[Σ·V*; rows], with its largest entry near 1.</summary>
    private Matrix<T> StackedOn(Matrix<T> rows, out int exponent)
    {
        int k = _scaledValues.Length;
        double largestNew = Scaling.RequireFinite<T>(rows, nameof(rows));
        double largestOld = Vectors.MaxPart<double>(_scaledValues);
        int ofNew = SafeRange.Unit.ExponentFor(largestNew), ofOld = SafeRange.Unit.ExponentFor(largestOld) + _exponent;
        exponent = largestOld == 0 ? ofNew : largestNew == 0 ? ofOld : Math.Max(ofNew, ofOld);

        var stacked = Matrix.Uninitialized<T>(k + rows.Rows, rows.Columns);
        WeightedRightVectors().AsReadOnlySpan().CopyTo(stacked[..k, ..]);
        rows.AsReadOnlySpan().CopyTo(stacked[k.., ..]);
        Scaling.Apply<T>(stacked[..k, ..], _exponent - exponent);
        Scaling.Apply<T>(stacked[k.., ..], -exponent);
        return stacked;
    }

    /// <summary>Σ·V*, with the scaled values.</summary>
    private Matrix<T> WeightedRightVectors() => Matrix.Create(
        _v.Columns, _v.Rows, (i, j) => Scalar.Multiply(Scalar.Conjugate(_v[j, i]), _scaledValues[i]));
}
