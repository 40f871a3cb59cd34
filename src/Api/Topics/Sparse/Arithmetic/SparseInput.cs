namespace NumLinAlg;

/// <summary>The checks that sparse factorizations and solvers make of their input.</summary>
internal static class SparseInput
{
    private const string Name = "a";

    /// <summary>The largest |re| or |im| of a matrix, which must be finite throughout.</summary>
    public static double RequireFinite<T>(SparseMatrix<T> a) where T : INumberBase<T>
    {
        double largest = Vectors.MaxPart(a.Values);
        return !double.IsFinite(largest) && FindNotFinite(a) is var (i, j)
            ? throw Scaling.NotFinite($"{i}, {j}", a[i, j], Name)
            : largest;
    }

    public static void RequireSquareAndFinite<T>(SparseMatrix<T> a) where T : INumberBase<T>
    {
        Require.Square(a.Rows, a.Columns, Name);
        RequireFinite(a);
    }

    public static (int Row, int Column)? FindNotFinite<T>(SparseMatrix<T> a) where T : INumberBase<T>
    {
        if (double.IsFinite(Vectors.MaxPart(a.Values))) return null;
        var (row, column, _) = a.EnumerateEntries().First(static entry => !T.IsFinite(entry.Value));
        return (row, column);
    }

    /// <summary>Refuses a matrix that is not square, finite and Hermitian to rounding.</summary>
    public static void RequireHermitian<T>(SparseMatrix<T> a) where T : INumberBase<T>
    {
        RequireSquareAndFinite(a);
        if (a.FindAsymmetry() is var (i, j)) throw Symmetry.NotHermitian(i, j, a[i, j], a[j, i], Name);
    }

    /// <summary>
    /// The checked Hermitian matrix made from the half that is named or, when none is, from the lower half of a matrix
    /// that is Hermitian to rounding. Its pattern depends only on that of A.
    /// </summary>
    public static SparseMatrix<T> Hermitian<T>(SparseMatrix<T> a, Triangle? triangle) where T : INumberBase<T>
    {
        Require.Square(a.Rows, a.Columns, Name);
        if (triangle is { } named) Require.Defined(named, nameof(triangle));
        if (a.EqualsItsTranspose(conjugate: true) && FindNotFinite(a) is null) return a;
        if (triangle is null) RequireHermitian(a);
        var half = triangle == Triangle.Upper ? a.UpperTriangle() : a.LowerTriangle();
        RequireFinite(half);
        var whole = half + half.Where(static (i, j, _) => i != j).ConjugateTranspose();
        if (triangle is not null && Scalar.IsComplex<T>()) RequireHermitian(whole);
        return whole;
    }

    /// <summary>The refusal of a matrix that stores nothing in some column or row, if this one does.</summary>
    public static SingularMatrixException? EmptyLine<T>(SparseMatrix<T> a) where T : INumberBase<T>
    {
        int column = FirstEmpty(a.Pattern.Starts), row = FirstEmpty(a.Pattern.RowStarts());
        if (column < 0 && row < 0) return null;
        string lines = row < 0 ? $"column {column} is"
            : column < 0 ? $"row {row} is"
            : $"row {row} and column {column} are";
        return new SingularMatrixException(
            $"The matrix is singular: {lines} empty (counting from 0). Use LeastSquares for a minimum-norm solution.",
            index: column < 0 ? row : column);

        static int FirstEmpty(int[] starts)
        {
            for (int k = 0; k + 1 < starts.Length; k++)
            {
                if (starts[k] == starts[k + 1]) return k;
            }

            return -1;
        }
    }

    /// <summary>
    /// The refusal of a matrix whose diagonal no order of the rows can fill, as was found at this column.
    /// </summary>
    public static SingularMatrixException SingularPattern<T>(SparseMatrix<T> a, int column) where T : INumberBase<T> =>
        EmptyLine(a) ?? new SingularMatrixException(
            $"The matrix is singular whatever its values: column {column} is one of k columns whose entries lie in " +
            "fewer than k rows. Use LeastSquares for a minimum-norm solution.", index: column);

    /// <summary>Refuses a matrix whose stored positions are not those given, and names a column that differs.</summary>
    public static void RequirePattern<T>(SparseMatrix<T> a, SparsePattern pattern) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        if (a.Rows != pattern.Rows || a.Columns != pattern.Columns)
            Require.ThrowShapes("refactor with", pattern.Rows, pattern.Columns, a.Rows, a.Columns, nameof(a));
        if (a.Pattern.IsSameAs(pattern)) return;
        int column = Enumerable.Range(0, a.Columns).First(j => !a.Pattern.Column(j).SequenceEqual(pattern.Column(j)));
        throw new ArgumentException(
            $"Refactor needs the pattern of the matrix first factored, but column {column} stores other positions. " +
            "Store a zero where an entry has vanished, or factor the matrix afresh.", nameof(a));
    }
}
