namespace NumLinAlg;

public static partial class MatrixExtensions
{
    /// <summary>
    /// det A for an n×n matrix, from an equilibrated LU factorization in about 2n³/3 operations. No partial product
    /// overflows, so the result is ∞ only when det A is out of range. A matrix that is exactly singular gives exactly
    /// 0 rather than rounding noise, and a triangular one the product of its diagonal. For a 0×0 matrix it is 1.
    /// </summary>
    /// <exception cref="ArgumentException">A is not square or an entry is not finite.</exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static T Determinant<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        ScaledDeterminant(a, cancellationToken).Value;

    /// <summary>
    /// The sign and the logarithm of det A, which are in range for every matrix: (0, −∞) for a singular one. It takes
    /// about 2n³/3 operations.
    /// </summary>
    /// <inheritdoc cref="Determinant{T}(Matrix{T}, CancellationToken)" path="/exception"/>
    public static LogDeterminant<T> LogDeterminant<T>(this Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T> =>
        ScaledDeterminant(a, cancellationToken).Log;

    /// <summary>The determinant of an n×n matrix without one row and one column, in O(n³) operations.</summary>
    /// <exception cref="ArgumentException">
    /// A is not square, an index is outside it or an entry is not finite.
    /// </exception>
    /// <exception cref="NotSupportedException">The elements are not double, float or Complex.</exception>
    public static T Minor<T>(this Matrix<T> a, int row, int column, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Square(a);
        Require.Entry(row, column, a.Rows, a.Columns);
        Scaling.RequireFinite<T>(a, nameof(a));
        return Matrix.Create(a.Rows - 1, a.Rows - 1, (i, j) => a[i < row ? i : i + 1, j < column ? j : j + 1])
            .Determinant(cancellationToken);
    }

    /// <summary>The minor times (−1)^(row + column). <c>Adjugate</c> gives all n² of them at the same cost.</summary>
    /// <inheritdoc cref="Minor{T}(Matrix{T}, int, int, CancellationToken)" path="/exception"/>
    public static T Cofactor<T>(this Matrix<T> a, int row, int column, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        T minor = a.Minor(row, column, cancellationToken);
        return (row + column) % 2 == 0 ? minor : T.Zero - minor;
    }

    internal static ScaledProduct<T> ScaledDeterminant<T>(Matrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        using var scope = Cancellation.Enter(cancellationToken);
        Require.Floating(a);
        Require.Square(a);
        if (TriangularFactorization<T>.ShapeOf(a) is not null)
        {
            Scaling.RequireFinite<T>(a, nameof(a));
            return ScaledProduct<T>.OfDiagonal(a);
        }

        var system = SquareSystem<T>.Of(a);
        if (!system.IsInDoubt()) return system.Determinant();
        if (ExactDependence.HasDependentColumns(a)) return ScaledProduct<T>.One * T.Zero;

        // The determinant is not zero, but rounding or underflow may have taken all its digits.
        if (a is Matrix<float>) return ScaledDeterminant(a.Convert<double>(), cancellationToken).As<T>();
        var matched = system.HasZeroPivot || !system.IsHopeless() ? SquareSystem<T>.Matched(a) : null;
        return matched is not null && (system.HasZeroPivot || !matched.IsInDoubt())
            ? matched.Determinant()
            : system.Determinant();
    }
}
