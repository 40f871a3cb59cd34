namespace NumLinAlg;

/// <summary>A = L·Lᵀ in each lane.</summary>
internal static unsafe class LaneCholesky
{
    /// <summary>
    /// Overwrites moderate symmetric matrices with L, zeros included. Returns the lanes that are positive definite and
    /// far from singular for entries of T. <paramref name="spare"/> has room for one column.
    /// </summary>
    /// <remarks>
    /// Scaled to a unit diagonal, A has norm at most n, and its inverse at most ‖L⁻¹·D‖² for D = √diag(A). A solve with
    /// L in which nothing cancels bounds the rows of L⁻¹·D (Higham 2002, section 8.3).
    /// </remarks>
    [MethodImpl(Jit.Optimize)]
    public static Vector<long> Factor<T>(Vector<double>* a, nint order, Vector<double>* spare)
    {
        Vector<double>* rowBounds = spare;
        Vector<double> inverseNorm = default;
        for (nint j = 0; j < order; j++)
        {
            Vector<double>* column = a + j * order;
            var bound = Vector.SquareRoot(column[j]);
            for (nint k = 0; k < j; k++)
            {
                Vector<double>* earlier = a + k * order;
                Lanes.SubtractScaled(earlier[j], earlier + j, column + j, order - j);
                bound = Vector.MultiplyAddEstimate(Vector.Abs(earlier[j]), rowBounds[k], bound);
                column[k] = Vector<double>.Zero;
            }

            // A pivot that is not positive leaves NaN or ∞ in the bound.
            var root = column[j] = Vector.SquareRoot(column[j]);
            for (nint i = j + 1; i < order; i++) column[i] /= root;
            rowBounds[j] = bound / root;
            inverseNorm += rowBounds[j] * rowBounds[j];
        }

        return Vector.LessThanOrEqual(inverseNorm * order, new Vector<double>(FastPathLimits.Condition<T>((int)order)));
    }
}
