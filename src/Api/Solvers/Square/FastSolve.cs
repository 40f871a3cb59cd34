using System.Diagnostics.CodeAnalysis;

namespace NumLinAlg;

/// <summary>
/// The fast path of <c>Solve</c> and <c>Inverse</c>, which allocates only the result. Each method gives null for
/// anything but a small, well-conditioned system with valid arguments, and so leaves every error to the general path.
/// </summary>
internal static class FastSolve
{
    public static T[]? Solve<T>(Matrix<T>? a, ReadOnlySpan<T> b, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        if (!Suits(a, b.Length, 1)) return null;
        var x = new T[b.Length];
        bool solved = Kernels.TrySolveSmall(
            a.AsReadOnlySpan(), ReadOnlyMatrixSpan<T>.OfColumn(b), MatrixSpan<T>.OfColumn(x), cancellationToken);
        return solved ? x : null;
    }

    public static Matrix<T>? Solve<T>(Matrix<T>? a, Matrix<T>? b, CancellationToken cancellationToken)
        where T : INumberBase<T>
    {
        if (b is null || !Suits(a, b.Rows, b.Columns)) return null;
        var entries = ResultArrays.Uninitialized<T>(b.Rows * b.Columns);
        var x = new MatrixSpan<T>(entries, b.Rows, b.Columns);
        return Kernels.TrySolveSmall(a.AsReadOnlySpan(), b.AsReadOnlySpan(), x, cancellationToken)
            ? new(entries, b.Rows, b.Columns, b.Rows)
            : null;
    }

    public static Matrix<T>? Inverse<T>(Matrix<T>? a, CancellationToken cancellationToken) where T : INumberBase<T>
    {
        if (a is null || !Suits(a, a.Rows, a.Rows)) return null;
        int n = a.Rows;
        var entries = ResultArrays.Uninitialized<T>(n * n);
        var given = a.AsReadOnlySpan();
        var inverse = new MatrixSpan<T>(entries, n, n);
        if (!Kernels.TryInvertSmall(given, inverse, cancellationToken)) return null;

        // Two entries are enough to dismiss most matrices as having no symmetry.
        if (n == 1 || Scalar.Abs1(given.At(1, 0)) == Scalar.Abs1(given.At(0, 1)))
            InverseSymmetry.Restore(given, inverse);
        return new(entries, n, n, n);
    }

    [MethodImpl(Jit.Inline)]
    private static bool Suits<T>([NotNullWhen(true)] Matrix<T>? a, int rows, int columns) where T : INumberBase<T> =>
        a is not null && a.Rows == rows && a.Columns == rows && Kernels.IsSmallSystem<T>(rows, columns);
}
