namespace NumLinAlg;

/// <summary>
/// Exchanges neighbouring diagonal blocks of a Schur form by a unitary similarity (Bai and Demmel 1993).
/// </summary>
internal static class BlockExchange
{
    /// <summary>
    /// Exchanges the block of order p at k with the one of order q after it, and updates the Schur vectors. Returns
    /// false, with nothing changed, if their eigenvalues are so close that this would not be backward stable.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static bool TryExchange<T>(MatrixSpan<T> t, int k, int p, int q, MatrixSpan<T> z) where T : INumberBase<T>
    {
        int order = p + q;
        if (order == 2)
        {
            T upper = t[k, k], lower = t[k + 1, k + 1];
            SchurBlock.Rotate(Givens<T>.Zeroing(t[k, k + 1], lower - upper, out _), t, k, k, k + 2, z);
            (t[k, k], t[k + 1, k], t[k + 1, k + 1]) = (lower, T.Zero, upper);
            return true;
        }

        // Only real forms have larger blocks. The exchange is rehearsed on a copy, in double precision.
        var pair = new MatrixSpan<double>(stackalloc double[16], order, order);
        double largest = 0;
        for (int j = 0; j < order; j++)
        {
            for (int i = 0; i < order; i++)
                largest = Math.Max(largest, Math.Abs(pair[i, j] = Scalar.Real(t[k + i, k + j])));
        }

        var basis = new MatrixSpan<double>(stackalloc double[8], order, q);
        InvariantSubspace(pair, p, largest, basis);
        Span<PlaneRotation> rotations = stackalloc PlaneRotation[4];
        for (int j = 0, count = 0; j < q; j++)
        {
            for (int i = j + p - 1; i >= j; i--)
            {
                var rotation = rotations[count++] = PlaneRotation.Zeroing(basis[i, j], basis[i + 1, j], out _);
                for (int column = j; column < q; column++)
                    Turn(rotation, ref basis[i, column], ref basis[i + 1, column]);
                for (int column = 0; column < order; column++)
                    Turn(rotation, ref pair[i, column], ref pair[i + 1, column]);
                for (int row = 0; row < order; row++) Turn(rotation, ref pair[row, i], ref pair[row, i + 1]);
            }
        }

        for (int j = 0; j < q; j++)
        {
            for (int i = q; i < order; i++)
            {
                if (!(Math.Abs(pair[i, j]) <= 4 * Scalar.Eps<T>() * largest)) return false;
            }
        }

        for (int j = 0, count = 0; j < q; j++)
        {
            for (int i = j + p - 1; i >= j; i--, count++)
            {
                var (cosine, sine) = rotations[count];
                SchurBlock.Rotate(new(cosine, Scalar.FromReal<T>(sine)), t, k + i, k, k + order, z);
            }
        }

        t.Slice(k + q, k, p, q).Fill(T.Zero);
        return true;
    }

    [MethodImpl(Jit.Inline)]
    private static void Turn(PlaneRotation rotation, ref double x, ref double y) =>
        (x, y) = (rotation.C * x + rotation.S * y, rotation.C * y - rotation.S * x);

    /// <summary>For [A C; 0 B], the basis [X; I] of the subspace that belongs to B: A·X − X·B = −C.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void InvariantSubspace(
        ReadOnlyMatrixSpan<double> pair, int p, double largest, MatrixSpan<double> basis)
    {
        int q = pair.Rows - p, unknowns = p * q;
        Span<double> system = stackalloc double[4 * 5];
        system.Clear();
        for (int j = 0; j < q; j++)
        {
            for (int i = 0; i < p; i++)
            {
                var equation = system.Slice(5 * (i + p * j), 5);
                for (int l = 0; l < p; l++) equation[l + p * j] += pair[i, l];
                for (int l = 0; l < q; l++) equation[i + p * l] -= pair[p + l, p + j];
                equation[4] = -pair[i, p + j];
            }
        }

        Eliminate(system, unknowns, Scalar.Eps<double>() * largest);
        for (int j = 0; j < q; j++)
        {
            for (int i = 0; i < p + q; i++) basis[i, j] = i < p ? system[5 * (i + p * j) + 4] : i - p == j ? 1 : 0;
        }
    }

    /// <summary>
    /// Solves rows of four coefficients and a right-hand side in place, raising any pivot below the floor.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static void Eliminate(Span<double> system, int n, double floor)
    {
        for (int k = 0; k < n; k++)
        {
            int pivot = k;
            for (int i = k + 1; i < n; i++)
                pivot = Math.Abs(system[5 * i + k]) > Math.Abs(system[5 * pivot + k]) ? i : pivot;
            for (int j = k; j < 5; j++)
                (system[5 * k + j], system[5 * pivot + j]) = (system[5 * pivot + j], system[5 * k + j]);
            if (Math.Abs(system[6 * k]) < floor) system[6 * k] = floor;
            for (int i = k + 1; i < n; i++)
            {
                double factor = system[5 * i + k] / system[6 * k];
                for (int j = k + 1; j < 5; j++) system[5 * i + j] -= factor * system[5 * k + j];
            }
        }

        for (int k = n - 1; k >= 0; k--)
        {
            system[5 * k + 4] /= system[6 * k];
            for (int i = 0; i < k; i++) system[5 * i + 4] -= system[5 * i + k] * system[5 * k + 4];
        }
    }
}
