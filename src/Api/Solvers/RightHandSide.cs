namespace NumLinAlg;

/// <summary>Checks a right-hand side before any work is spent on its matrix.</summary>
internal static class RightHandSide
{
    /// <summary>A vector that fits A, as a matrix of one column.</summary>
    public static Matrix<T> Checked<T>(Matrix<T> a, ReadOnlySpan<T> b) where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.RightHandSide(a.Rows, a.Columns, b.Length, 1, nameof(b));
        Scaling.RequireFinite(b, nameof(b));
        return Matrix.FromColumnMajor(b.Length, 1, b);
    }

    /// <summary>A matrix that fits A.</summary>
    public static Matrix<T> Checked<T>(Matrix<T> a, Matrix<T> b) where T : INumberBase<T>
    {
        Require.Floating(a);
        ArgumentNullException.ThrowIfNull(b);
        Require.RightHandSide(a.Rows, a.Columns, b.Rows, b.Columns, nameof(b));
        Require.Size(a.Columns, b.Columns);
        Scaling.RequireFinite<T>(b, nameof(b));
        return b;
    }
}
