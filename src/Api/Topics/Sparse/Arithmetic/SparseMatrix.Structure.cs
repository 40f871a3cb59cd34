namespace NumLinAlg;

public sealed partial class SparseMatrix<T>
{
    /// <summary>A copy of a block, in time that follows the entries of its columns.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A range lies outside the matrix.</exception>
    public SparseMatrix<T> this[Range rows, Range columns]
    {
        get
        {
            int top = rows.Start.GetOffset(Rows), height = rows.End.GetOffset(Rows) - top;
            int left = columns.Start.GetOffset(Columns), width = columns.End.GetOffset(Columns) - left;
            Require.Block(top, left, height, width, Rows, Columns);
            var builder = new SparseBuilder<T>(height, width, Pattern.Starts[left + width] - Pattern.Starts[left]);
            for (int j = left; j < left + width; j++)
            {
                for (int p = Pattern.Starts[j]; p < Pattern.Starts[j + 1]; p++)
                {
                    int i = Pattern.Indices[p] - top;
                    if (i >= 0 && i < height) builder.Add(i, Entries[p]);
                }

                builder.EndColumn();
            }

            return builder.ToMatrix();
        }
    }

    /// <summary>
    /// The matrix with <c>this[rows[i], columns[j]]</c> at [i, j]. An index may be repeated. It takes O(m) operations
    /// and those to sort the entries of the chosen columns.
    /// </summary>
    /// <exception cref="ArgumentException">An index lies outside the matrix.</exception>
    [MethodImpl(Jit.Optimize)]
    public SparseMatrix<T> Submatrix(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        // The new rows that copy old row i form a list: first[i], next[first[i]], and so on to −1.
        int[] first = new int[Rows], next = new int[rows.Length];
        first.AsSpan().Fill(-1);
        for (int k = rows.Length - 1; k >= 0; k--)
        {
            Require.InRange(rows[k], 0, Rows - 1, nameof(rows));
            (next[k], first[rows[k]]) = (first[rows[k]], k);
        }

        long entries = 0;
        foreach (int j in columns)
        {
            Require.InRange(j, 0, Columns - 1, nameof(columns));
            entries += Pattern.Length(j);
        }

        var builder = new SparseBuilder<T>(rows.Length, columns.Length, (int)Math.Min(entries, NonZeros));
        foreach (int j in columns)
        {
            for (int p = Pattern.Starts[j]; p < Pattern.Starts[j + 1]; p++)
            {
                for (int k = first[Pattern.Indices[p]]; k >= 0; k = next[k]) builder.Add(k, Entries[p]);
            }

            builder.SortAndEndColumn();
        }

        return builder.ToMatrix();
    }

    /// <summary>A copy of Aᵀ, in O(m + n + nonzeros) operations.</summary>
    public SparseMatrix<T> Transpose() => Transposed(conjugate: false);

    /// <summary>A copy of A*, the conjugate of the transpose, in O(m + n + nonzeros) operations.</summary>
    public SparseMatrix<T> ConjugateTranspose() => Transposed(conjugate: true);

    /// <summary>The entries on and below a diagonal, in O(n + nonzeros) operations.</summary>
    /// <param name="offset">Column minus row on that diagonal: −1 leaves out the main one.</param>
    public SparseMatrix<T> LowerTriangle(int offset = 0) => Where((i, j, _) => j - i <= offset);

    /// <summary>The entries on and above a diagonal, in O(n + nonzeros) operations.</summary>
    /// <param name="offset">Column minus row on that diagonal: 1 leaves out the main one.</param>
    public SparseMatrix<T> UpperTriangle(int offset = 0) => Where((i, j, _) => j - i >= offset);

    /// <summary>
    /// How many diagonals below and above the main one reach a nonzero entry, in O(n + nonzeros) operations.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public (int Lower, int Upper) Bandwidths()
    {
        int lower = 0, upper = 0;
        for (int j = 0; j < Columns; j++)
        {
            for (int p = Pattern.Starts[j]; p < Pattern.Starts[j + 1]; p++)
            {
                if (T.IsZero(Entries[p])) continue;
                lower = Math.Max(lower, Pattern.Indices[p] - j);
                upper = Math.Max(upper, j - Pattern.Indices[p]);
            }
        }

        return (lower, upper);
    }

    /// <summary>
    /// Whether A = A* (for real elements, whether A is symmetric), in about O(n + nonzeros) operations. A matrix that
    /// is not square or not finite is not Hermitian.
    /// </summary>
    /// <param name="tolerance">
    /// The gap allowed between two mirrored entries, as a fraction of √(mᵢ·mⱼ), where mⱼ is the largest entry of column
    /// j. The default, 8·max(k, 4)·eps for at most k entries in a column, is what <c>Cholesky</c> allows.
    /// </param>
    /// <exception cref="ArgumentException">The tolerance is negative or NaN.</exception>
    public bool IsHermitian(double? tolerance = null)
    {
        if (tolerance is not null) Require.Tolerance<T>(tolerance, 0, 0);
        return Rows == Columns && double.IsFinite(Vectors.MaxPart(Values)) && FindAsymmetry(tolerance) is null;
    }

    /// <summary>An entry of a finite square matrix that is too far from the conjugate of its mirror image.</summary>
    [MethodImpl(Jit.Optimize)]
    internal (int Row, int Column)? FindAsymmetry(double? tolerance = null)
    {
        if (EqualsItsTranspose(conjugate: true)) return null;
        double[] roots = new double[Columns];
        int longest = 0;
        for (int j = 0; j < Columns; j++)
        {
            roots[j] = Math.Sqrt(Vectors.MaxPart(ColumnValues(j)));
            longest = Math.Max(longest, Pattern.Length(j));
        }

        double allowed = tolerance ?? Symmetry.DefaultTolerance<T>(longest);
        foreach (var (i, j, value) in EnumerateEntries())
        {
            if (Scalar.MaxPart(value - Scalar.Conjugate(this[j, i])) > allowed * roots[i] * roots[j]) return (i, j);
        }

        return null;
    }

    /// <summary>Whether Aᵀ, or A*, has exactly the pattern and the values of A.</summary>
    [MethodImpl(Jit.Optimize)]
    internal bool EqualsItsTranspose(bool conjugate)
    {
        if (Rows != Columns) return false;

        // Going through the columns in order meets the mirror images of each column's entries in order too.
        int[] starts = Pattern.Starts, indices = Pattern.Indices, next = [.. starts];
        for (int j = 0; j < Columns; j++)
        {
            for (int p = starts[j]; p < starts[j + 1]; p++)
            {
                int i = indices[p], mirror = next[i]++;
                if (mirror == starts[i + 1] || indices[mirror] != j) return false;
                if (Entries[mirror] != (conjugate ? Scalar.Conjugate(Entries[p]) : Entries[p])) return false;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Optimize)]
    private SparseMatrix<T> Transposed(bool conjugate)
    {
        int[] starts = Pattern.RowStarts(), next = [.. starts], indices = ResultArrays.Uninitialized<int>(NonZeros);
        var values = ResultArrays.Uninitialized<T>(NonZeros);
        for (int j = 0; j < Columns; j++)
        {
            Cancellation.Poll(j);
            for (int p = Pattern.Starts[j]; p < Pattern.Starts[j + 1]; p++)
            {
                int place = next[Pattern.Indices[p]]++;
                indices[place] = j;
                values[place] = conjugate ? Scalar.Conjugate(Entries[p]) : Entries[p];
            }
        }

        return new(new SparsePattern(Columns, starts, indices), values);
    }
}
