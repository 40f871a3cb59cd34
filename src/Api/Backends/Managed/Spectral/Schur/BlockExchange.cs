using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Reorders the diagonal blocks of a Schur form T by unitary similarities that exchange neighbours (Bai and Demmel
/// 1993). T is overwritten, and so are the Schur vectors Z unless they are empty.
/// </summary>
internal static class BlockExchange
{
    /// <summary>An exchange may leave this many times eps·‖blocks‖ below the diagonal, which is then dropped.</summary>
    private const int Tolerance = 10;

    /// <inheritdoc cref="Kernels.ReorderSchur"/>
    public static bool Reorder<T>(MatrixSpan<T> t, MatrixSpan<T> z, ReadOnlySpan<bool> selected)
        where T : INumberBase<T>
    {
        for (int k = 0, placed = 0, order; k < t.Rows; k += order)
        {
            Cancellation.ThrowIfRequested();
            order = SchurBlock.OrderFrom<T>(t, k);
            if (!selected[k] && !selected[k + order - 1]) continue;
            if (MoveUp(t, k, order, placed, z) != placed) return false;
            placed += order;
        }

        SchurBlock.Standardize(t, z);
        return true;
    }

    /// <summary>Moves the block at k towards the target row, and returns the row that it could stably reach.</summary>
    public static int MoveUp<T>(MatrixSpan<T> t, int k, int order, int target, MatrixSpan<T> z) where T : INumberBase<T>
    {
        while (k > target)
        {
            int above = SchurBlock.OrderUpTo<T>(t, k - 1);
            if (above + order == 2) ExchangeEntries(t, k - 1, z);
            else if (!TryExchange(t, k - above, above, order, z)) break;
            k -= above;
        }

        return k;
    }

    /// <summary>
    /// Finds the p·q rotations that make the (p + q)×q basis upper triangular, which overwrites it. Each comes with the
    /// first of the two rows that it mixes.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static void TriangularizeBasis(MatrixSpan<double> basis, Span<(Givens<double> Rotation, int Row)> rotations)
    {
        int q = basis.Columns, p = basis.Rows - q, count = 0;
        for (int j = 0; j < q; j++)
        {
            for (int i = j + p - 1; i >= j; i--)
            {
                var (cosine, sine) = PlaneRotation.Zeroing(basis[i, j], basis[i + 1, j], out _);
                rotations[count++] = (new(cosine, sine), i);
                SchurBlock.RotateRows(new(cosine, sine), basis.Slice(i, j, 2, q - j));
            }
        }
    }

    /// <summary>Copies a real block to double precision, and returns its largest modulus.</summary>
    [MethodImpl(Jit.Optimize)]
    public static double Widen<T>(ReadOnlyMatrixSpan<T> source, MatrixSpan<double> copy) where T : INumberBase<T>
    {
        double largest = 0;
        for (int j = 0; j < copy.Columns; j++)
        {
            for (int i = 0; i < copy.Rows; i++)
            {
                copy[i, j] = Scalar.Real(source[i, j]);
                largest = double.MaxNative(largest, Math.Abs(copy[i, j]));
            }
        }

        return largest;
    }

    /// <summary>
    /// Writes [X; I], with the p×q matrix X read by columns from the solution, starting at an offset.
    /// </summary>
    public static void ReadBasis(BlockSystem system, int offset, MatrixSpan<double> basis)
    {
        int q = basis.Columns, p = basis.Rows - q;
        for (int j = 0; j < q; j++)
        {
            for (int i = 0; i < p; i++) basis[i, j] = system.Value(offset + i + p * j);
            for (int i = 0; i < q; i++) basis[p + i, j] = i == j ? 1 : 0;
        }
    }

    private static void ExchangeEntries<T>(MatrixSpan<T> t, int k, MatrixSpan<T> z) where T : INumberBase<T>
    {
        T upper = t[k, k], lower = t[k + 1, k + 1];
        SchurBlock.Rotate(Givens<T>.Zeroing(t[k, k + 1], lower - upper, out _), t, k, k, k + 2, z);
        (t[k, k], t[k + 1, k], t[k + 1, k + 1]) = (lower, T.Zero, upper);
    }

    /// <summary>
    /// Exchanges the real block of order p at k with the one of order q after it. Returns false, with nothing changed,
    /// if their eigenvalues are so close that this would not be backward stable.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static bool TryExchange<T>(MatrixSpan<T> t, int k, int p, int q, MatrixSpan<T> z) where T : INumberBase<T>
    {
        Debug.Assert(!Scalar.IsComplex<T>() && p <= 2 && q <= 2);
        int order = p + q;
        var pair = new MatrixSpan<double>(stackalloc double[16], order, order);
        var basis = new MatrixSpan<double>(stackalloc double[8], order, q);
        Span<(Givens<double> Rotation, int Row)> rotations = stackalloc (Givens<double>, int)[4];
        rotations = rotations[..(p * q)];
        double largest = Widen<T>(t.Slice(k, k, order, order), pair);
        InvariantSubspace(pair, largest, basis);
        TriangularizeBasis(basis, rotations);

        // The exchange is tried on the copy first.
        foreach (var (rotation, row) in rotations) SchurBlock.Rotate(rotation, pair, row, 0, order, default);
        if (!(Norms.MaxPart<double>(pair[q.., ..q]) <= Tolerance * Scalar.Eps<T>() * largest)) return false;

        foreach (var (rotation, row) in rotations)
            SchurBlock.Rotate(new(rotation.C, Scalar.FromReal<T>(rotation.S)), t, k + row, k, k + order, z);
        t.Slice(k + q, k, p, q).Fill(T.Zero);
        return true;
    }

    /// <summary>For [A C; 0 B], the basis [X; I] of the subspace that belongs to B: A·X − X·B = −C.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void InvariantSubspace(ReadOnlyMatrixSpan<double> pair, double largest, MatrixSpan<double> basis)
    {
        int q = basis.Columns, p = basis.Rows - q;
        var system = new BlockSystem(stackalloc double[BlockSystem.Storage], p * q);
        for (int j = 0; j < q; j++)
        {
            for (int i = 0; i < p; i++)
            {
                int equation = i + p * j;
                for (int l = 0; l < p; l++) system[equation, l + p * j] += pair[i, l];
                for (int l = 0; l < q; l++) system[equation, i + p * l] -= pair[p + l, p + j];
                system.Value(equation) = -pair[i, p + j];
            }
        }

        system.Solve(floor: Scalar.Eps<double>() * largest);
        ReadBasis(system, 0, basis);
    }
}
