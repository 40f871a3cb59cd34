using System.Numerics.Tensors;

namespace NumLinAlg;

/// <summary>
/// Preconditioners from elimination that drops all fill (Meijerink and van der Vorst 1977). The matrices are square,
/// with finite entries of moderate size.
/// </summary>
internal static class IncompleteFactors
{
    private const double FirstShift = 1e-3;

    /// <summary>Division by the diagonal, with the largest entry of the matrix in place of a zero.</summary>
    public static Preconditioner<T> Diagonal<T>(SparseMatrix<T> a) where T : INumberBase<T>
    {
        double largest = Math.Max(Vectors.MaxPart(a.Values), Scalar.MinNormal<T>());
        T[] inverses = Array.ConvertAll(a.Diagonal(), entry =>
        {
            T inverse = Scalar.Quotient(T.One, entry);
            return T.IsFinite(inverse) ? inverse : Scalar.FromReal<T>(1 / largest);
        });
        return new(a.Rows, (x, result) => TensorPrimitives.Multiply(x, inverses, result));
    }

    /// <summary>
    /// L·L* with the pattern of the lower half of a Hermitian matrix. Dropping fill can make a pivot negative; the
    /// diagonal is then enlarged until none is (Manteuffel 1980).
    /// </summary>
    public static Preconditioner<T> Cholesky<T>(SparseMatrix<T> a) where T : INumberBase<T>
    {
        int failure = Array.FindIndex(a.Diagonal(), static entry => Scalar.Real(entry) <= 0);
        if (failure >= 0) throw SparseCholeskyFactorization<T>.NotDefinite(a, failure);
        var lower = a.LowerTriangle();

        // Adding n times its diagonal makes any definite matrix diagonally dominant, and then no pivot can fail.
        for (double shift = 0; shift <= 4.0 * (a.Rows + 1); shift = Math.Max(4 * shift, FirstShift))
        {
            var factor = new SparseMatrix<T>(lower.Pattern, [.. lower.Entries]);
            if ((failure = EliminateHermitian(factor, shift)) >= 0) continue;
            return new(a.Rows, (x, result) =>
            {
                x.CopyTo(result);
                SparseSubstitution.Solve(factor, Triangle.Lower, adjoint: false, result);
                SparseSubstitution.Solve(factor, Triangle.Lower, adjoint: true, result);
            });
        }

        throw SparseCholeskyFactorization<T>.NotDefinite(a, failure);
    }

    /// <summary>
    /// L·U with the pattern of the matrix, once that is scaled and its rows give a strong diagonal. If solves with the
    /// factors blow up, the diagonal is enlarged until they do not (Chow and Saad 1997).
    /// </summary>
    public static Preconditioner<T> Lu<T>(StrongDiagonal<T> diagonal) where T : INumberBase<T>
    {
        var ((scaled, rows, columns), rowOrder) = diagonal;
        var matched = scaled.Submatrix(rowOrder, Graphs.Identity(scaled.Rows));
        var solve = ShiftedLu(matched, 0);
        for (double shift = 16 * FirstShift; shift <= 4.0 * scaled.Rows && BlowsUp(solve, scaled.Rows); shift *= 4)
            solve = ShiftedLu(matched, shift);
        return new(scaled.Rows, (x, result) =>
        {
            for (int i = 0; i < x.Length; i++)
                result[i] = rows is null ? x[rowOrder[i]] : Scalar.ScaleB(x[rowOrder[i]], -rows[rowOrder[i]]);
            solve(result);
            for (int j = 0; j < columns?.Length; j++) result[j] = Scalar.ScaleB(result[j], -columns[j]);
        });
    }

    /// <summary>
    /// The solve, in place, with the factors of a matrix whose diagonal is enlarged by this fraction.
    /// </summary>
    private static Action<Span<T>> ShiftedLu<T>(SparseMatrix<T> a, double shift) where T : INumberBase<T>
    {
        var factors = new SparseMatrix<T>(a.Pattern, [.. a.Entries]);
        Eliminate(factors, shift);
        var lower = factors.LowerTriangle(-1) + SparseMatrix.Identity<T>(a.Rows);
        var upper = factors.UpperTriangle();
        return x =>
        {
            SparseSubstitution.Solve(lower, Triangle.Lower, adjoint: false, x);
            SparseSubstitution.Solve(upper, Triangle.Upper, adjoint: false, x);
        };
    }

    private static bool BlowsUp<T>(Action<Span<T>> solve, int order) where T : INumberBase<T>
    {
        T[] probe = new RandomSource(1).NormalMatrix<T>(order, 1).Column(0);
        solve(probe);
        return !(Vectors.MaxPart<T>(probe) < 0.01 / Scalar.Eps<T>());
    }

    /// <summary>
    /// Overwrites a lower triangle with its factor. Returns the first pivot that is not positive, or −1.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static int EliminateHermitian<T>(SparseMatrix<T> a, double shift) where T : INumberBase<T>
    {
        var (starts, rows, values) = (a.Pattern.Starts, a.Pattern.Indices, a.Entries);
        for (int k = 0; k < a.Columns; k++) values[starts[k]] = Scalar.Multiply(values[starts[k]], 1 + shift);
        for (int k = 0; k < a.Columns; k++)
        {
            Cancellation.Poll(k);
            double pivot = Scalar.Real(values[starts[k]]);
            if (!(pivot > 0)) return k;
            values[starts[k]] = Scalar.FromReal<T>(pivot);
            ShortVectors.Divide(values.AsSpan(starts[k]..starts[k + 1]), Scalar.FromReal<T>(Math.Sqrt(pivot)));
            for (int p = starts[k] + 1; p < starts[k + 1]; p++)
            {
                int j = rows[p];
                SubtractWhereStored(a, Scalar.Conjugate(values[p]), p..starts[k + 1], starts[j]..starts[j + 1]);
            }
        }

        return -1;
    }

    /// <summary>
    /// Overwrites a matrix that stores all of its diagonal with L and U. A zero pivot leaves ∞ or NaN.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static void Eliminate<T>(SparseMatrix<T> a, double shift) where T : INumberBase<T>
    {
        var (starts, rows, values) = (a.Pattern.Starts, a.Pattern.Indices, a.Entries);
        int[] diagonals = new int[a.Columns];
        for (int j = 0; j < a.Columns; j++)
        {
            Cancellation.Poll(j);
            int diagonal = diagonals[j] = starts[j] + a.Pattern.Column(j).BinarySearch(j), end = starts[j + 1];
            values[diagonal] = Scalar.Multiply(values[diagonal], 1 + shift);
            for (int p = starts[j]; p < diagonal; p++)
                SubtractWhereStored(a, values[p], (diagonals[rows[p]] + 1)..starts[rows[p] + 1], (p + 1)..end);
            ShortVectors.Divide(values.AsSpan((diagonal + 1)..end), values[diagonal]);
        }
    }

    /// <summary>
    /// Subtracts a multiple of part of one column from part of another, in the rows that both store. The shorter part
    /// is looked up in the longer, so that a dense column does not make the work quadratic.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static void SubtractWhereStored<T>(SparseMatrix<T> a, T weight, Range source, Range target)
        where T : INumberBase<T>
    {
        ReadOnlySpan<int> sourceRows = a.Pattern.Indices.AsSpan(source), targetRows = a.Pattern.Indices.AsSpan(target);
        Span<T> from = a.Entries.AsSpan(source), to = a.Entries.AsSpan(target);
        bool fewerInSource = from.Length <= to.Length;
        for (int k = 0; k < Math.Min(from.Length, to.Length); k++)
        {
            int s = fewerInSource ? k : sourceRows.BinarySearch(targetRows[k]);
            int t = fewerInSource ? targetRows.BinarySearch(sourceRows[k]) : k;
            if (s >= 0 && t >= 0) to[t] -= from[s] * weight;
        }
    }
}
