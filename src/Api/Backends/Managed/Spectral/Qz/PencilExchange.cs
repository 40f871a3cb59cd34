using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Reorders the diagonal blocks of a generalized Schur form, in place, by unitary transformations that exchange
/// neighbours (Van Dooren 1981; Kågström 1993).
/// </summary>
internal static class PencilExchange
{
    /// <summary>An exchange may leave this many times eps·‖blocks‖ below the diagonal, which is then dropped.</summary>
    private const int Tolerance = 40;

    /// <inheritdoc cref="Kernels.ReorderGeneralizedSchur"/>
    public static bool Reorder<T>(Pencil<T> pencil, ReadOnlySpan<bool> selected) where T : INumberBase<T>
    {
        for (int k = 0, placed = 0, order; k < pencil.Order; k += order)
        {
            Cancellation.ThrowIfRequested();
            order = SchurBlock.OrderFrom<T>(pencil.A, k);
            if (!selected[k] && !selected[k + order - 1]) continue;
            if (MoveUp(pencil, k, order, placed) != placed) return false;
            placed += order;
        }

        return DoubleShiftQz<T>.For(pencil).SplitBlocks(pencil);
    }

    /// <inheritdoc cref="BlockExchange.MoveUp"/>
    public static int MoveUp<T>(Pencil<T> pencil, int k, int order, int target) where T : INumberBase<T>
    {
        while (k > target)
        {
            int above = SchurBlock.OrderUpTo<T>(pencil.A, k - 1), start = k - above;
            bool upperIsInfinite = above == 1 && T.IsZero(pencil.B[start, start]);
            bool lowerIsInfinite = order == 1 && T.IsZero(pencil.B[k, k]);
            if (above + order == 2) ExchangeEntries(pencil, start);
            else if (!TryExchange(pencil, start, above, order)) break;

            // An infinite eigenvalue stays exactly so.
            if (upperIsInfinite) pencil.B[start + order, start + order] = T.Zero;
            if (lowerIsInfinite) pencil.B[start, start] = T.Zero;
            k = start;
        }

        return k;
    }

    /// <summary>Two 1×1 blocks: the first column becomes the eigenvector of the lower one.</summary>
    private static void ExchangeEntries<T>(Pencil<T> pencil, int k) where T : INumberBase<T>
    {
        MatrixSpan<T> a = pencil.A, b = pencil.B;
        T alpha = a[k + 1, k + 1], beta = b[k + 1, k + 1];

        // The rows are rotated by the matrix in which the eigenvalue that moves up is relatively larger.
        bool byA = Scalar.Abs(alpha) * Scalar.Abs(b[k, k]) >= Scalar.Abs(a[k, k]) * Scalar.Abs(beta);
        T first = beta * a[k, k] - alpha * b[k, k], second = beta * a[k, k + 1] - alpha * b[k, k + 1];
        pencil.RotateColumns(Pencil<T>.ZeroingFirst(first, second), k, k + 2);
        pencil.ZeroByRows(byA ? a : b, k, k, k);
        a[k + 1, k] = b[k + 1, k] = T.Zero;
    }

    /// <summary>
    /// Exchanges the real block of order p at k with the one of order q after it. Returns false, with nothing changed,
    /// if that would not be backward stable.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static bool TryExchange<T>(Pencil<T> pencil, int k, int p, int q) where T : INumberBase<T>
    {
        Debug.Assert(!Scalar.IsComplex<T>() && p <= 2 && q <= 2);
        int order = p + q, count = p * q;
        MatrixSpan<double> a = new(stackalloc double[16], order, order), b = new(stackalloc double[16], order, order);
        double sizeA = BlockExchange.Widen<T>(pencil.A.Slice(k, k, order, order), a);
        double sizeB = BlockExchange.Widen<T>(pencil.B.Slice(k, k, order, order), b);

        // The subspaces [R; I] and [L; I] of the lower block solve M₁₁·R − L·M₂₂ = −M₁₂, for M = A and for M = B.
        var system = new BlockSystem(stackalloc double[BlockSystem.Storage], 2 * count);
        AddEquations(system, 0, a, p, 1 / sizeA);
        AddEquations(system, count, b, p, 1 / sizeB);
        system.Solve(floor: Scalar.Eps<double>() * Scalar.Eps<double>());
        Span<(Givens<double> Rotation, int Row)> rotations = stackalloc (Givens<double>, int)[8];
        var right = rotations[..count];
        var left = rotations.Slice(count, count);
        var basis = new MatrixSpan<double>(stackalloc double[8], order, q);
        BlockExchange.ReadBasis(system, 0, basis);
        BlockExchange.TriangularizeBasis(basis, right);
        BlockExchange.ReadBasis(system, count, basis);
        BlockExchange.TriangularizeBasis(basis, left);

        double tolerance = Tolerance * Scalar.Eps<T>();
        if (!(Leftover(a, q, left, right) <= tolerance * sizeA && Leftover(b, q, left, right) <= tolerance * sizeB))
            return false;
        foreach (var (rotation, row) in left) pencil.RotateRows(Narrow(rotation), k + row, k);
        foreach (var (rotation, row) in right) pencil.RotateColumns(Narrow(rotation), k + row, k + order);
        pencil.A.Slice(k + q, k, p, q).Fill(T.Zero);
        pencil.B.Slice(k + q, k, p, q).Fill(T.Zero);
        if (q == 2) pencil.ZeroByColumns(pencil.B, k + 1, k, k + 2);
        if (p == 2) pencil.ZeroByColumns(pencil.B, k + q + 1, k + q, k + order);
        return true;

        static Givens<T> Narrow(Givens<double> rotation) => new(rotation.C, Scalar.FromReal<T>(rotation.S));
    }

    /// <summary>
    /// Writes the equations of one matrix, times a weight. The unknowns are R and then L, by columns.
    /// </summary>
    private static void AddEquations(BlockSystem system, int offset, ReadOnlyMatrixSpan<double> m, int p, double weight)
    {
        int q = m.Rows - p;
        for (int j = 0; j < q; j++)
        {
            for (int i = 0; i < p; i++)
            {
                int equation = offset + i + p * j;
                for (int l = 0; l < p; l++) system[equation, l + p * j] = weight * m[i, l];
                for (int l = 0; l < q; l++) system[equation, p * q + i + p * l] = -weight * m[p + l, p + j];
                system.Value(equation) = -weight * m[i, p + j];
            }
        }
    }

    /// <summary>Tries the exchange on a copy, and returns the largest entry that it leaves below the blocks.</summary>
    private static double Leftover(
        MatrixSpan<double> copy, int q, scoped ReadOnlySpan<(Givens<double>, int)> left,
        scoped ReadOnlySpan<(Givens<double>, int)> right)
    {
        foreach (var (rotation, row) in right) rotation.Apply(copy.Column(row), copy.Column(row + 1));
        foreach (var (rotation, row) in left) SchurBlock.RotateRows(rotation, copy.Slice(row, 0, 2, q));
        return Norms.MaxPart<double>(copy[q.., ..q]);
    }
}
