using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Eigenvalues and singular values in each lane by Jacobi's cyclic methods. They take the same steps for every matrix,
/// need no reduction first, and are at least as accurate as the QR algorithm (Demmel and Veselić 1992).
/// </summary>
internal static unsafe class LaneJacobi
{
    // Convergence is quadratic, and takes about 4 sweeps at order 3 and 8 at order 12.
    private const int MostSweeps = 20;

    // The squared length of a column, as a share of ‖A‖_F², below which it may be rounding noise with no direction.
    private const double NoiseShare = 1e-36;

    /// <summary>
    /// A = V·diag(values)·Vᵀ, with ascending values, for symmetric matrices that are then destroyed. Works on the lanes
    /// of <paramref name="valid"/>, which must be moderate, and returns those that converged.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static Vector<long> Eigen(
        Vector<double>* a, nint order, Vector<long> valid, Vector<double>* values, Vector<double>* v)
    {
        Lanes.SetIdentity(v, order);
        for (nint k = 0; k < order; k++) values[k] = a[k + k * order];
        var moving = valid;
        for (int sweep = 0; sweep < MostSweeps && Lanes.Any(moving); sweep++)
            moving = SweepSymmetric(a, order, moving, values, v);

        for (nint end = order - 1; end > 0; end--)
        {
            for (nint k = 0; k < end; k++)
            {
                var misplaced = Vector.GreaterThan(values[k], values[k + 1]);
                Lanes.Swap(misplaced, values + k, values + k + 1, 1);
                Lanes.Swap(misplaced, v + k * order, v + (k + 1) * order, order);
            }
        }

        return valid & ~moving;
    }

    /// <summary>
    /// A = U·diag(values)·Vᵀ, with descending values, by rotating the columns of A until they are orthogonal (Hestenes
    /// 1958). U overwrites A. Returns the lanes that are moderate, converged and have no vanishing column.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static Vector<long> Svd(
        Vector<double>* a, nint rows, nint columns, Vector<double>* values, Vector<double>* v)
    {
        Debug.Assert(rows >= columns && columns > 0);
        var valid = Lanes.AreModerate(a, rows * columns);
        var noise = SumOfSquares(a, rows * columns) * NoiseShare;
        Lanes.SetIdentity(v, columns);
        var moving = valid;
        for (int sweep = 0; sweep < MostSweeps && Lanes.Any(moving); sweep++)
            moving = SweepColumns(a, rows, columns, moving, noise, v);

        for (nint j = 0; j < columns; j++)
        {
            Vector<double>* column = a + j * rows;
            var squares = SumOfSquares(column, rows);
            valid &= Vector.GreaterThan(squares, noise);
            values[j] = Vector.SquareRoot(squares);
            for (nint i = 0; i < rows; i++) column[i] /= values[j];
        }

        for (nint end = columns - 1; end > 0; end--)
        {
            for (nint k = 0; k < end; k++)
            {
                var misplaced = Vector.LessThan(values[k], values[k + 1]);
                Lanes.Swap(misplaced, values + k, values + k + 1, 1);
                Lanes.Swap(misplaced, a + k * rows, a + (k + 1) * rows, rows);
                Lanes.Swap(misplaced, v + k * columns, v + (k + 1) * columns, columns);
            }
        }

        return valid & ~moving;
    }

    /// <summary>
    /// Rotates away each entry off the diagonal in turn, and returns the lanes that had any. The diagonal is kept
    /// apart, and the one in A is not used.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static Vector<long> SweepSymmetric(
        Vector<double>* a, nint order, Vector<long> moving, Vector<double>* diagonal, Vector<double>* v)
    {
        Vector<long> rotated = default;
        for (nint p = 0; p < order - 1; p++)
        {
            for (nint q = p + 1; q < order; q++)
            {
                Vector<double>* left = a + p * order, right = a + q * order;
                var entry = left[q];
                var active = moving & LaneRotation.IsNeeded(diagonal[p], diagonal[q], entry, Scalar.Eps<double>() / 2);
                if (!Lanes.Any(active)) continue;

                rotated |= active;
                var rotation = new LaneRotation(diagonal[p], diagonal[q], entry, active);
                diagonal[p] -= rotation.Tangent * entry;
                diagonal[q] += rotation.Tangent * entry;
                rotation.Apply(left, right, order);
                left[q] = right[p] = Vector.ConditionalSelect(active, Vector<double>.Zero, entry);
                for (nint k = 0; k < order; k++) (a[p + k * order], a[q + k * order]) = (left[k], right[k]);
                rotation.Apply(v + p * order, v + q * order, order);
            }
        }

        return rotated;
    }

    /// <summary>Makes each pair of columns orthogonal in turn, and returns the lanes in which any was not.</summary>
    [MethodImpl(Jit.Optimize)]
    private static Vector<long> SweepColumns(
        Vector<double>* a, nint rows, nint columns, Vector<long> moving, Vector<double> noise, Vector<double>* v)
    {
        // The rounding error of an inner product of unit vectors.
        double tolerance = Math.Sqrt(rows) * Scalar.Eps<double>();
        Vector<long> rotated = default;
        for (nint p = 0; p < columns - 1; p++)
        {
            for (nint q = p + 1; q < columns; q++)
            {
                Vector<double>* left = a + p * rows, right = a + q * rows;
                Vector<double> leftSquares = default, rightSquares = default, product = default;
                for (nint i = 0; i < rows; i++)
                {
                    leftSquares = Vector.MultiplyAddEstimate(left[i], left[i], leftSquares);
                    rightSquares = Vector.MultiplyAddEstimate(right[i], right[i], rightSquares);
                    product = Vector.MultiplyAddEstimate(left[i], right[i], product);
                }

                var active = moving & LaneRotation.IsNeeded(leftSquares, rightSquares, product, tolerance)
                    & Vector.GreaterThan(Vector.MinNative(leftSquares, rightSquares), noise);
                if (!Lanes.Any(active)) continue;

                rotated |= active;
                var rotation = new LaneRotation(leftSquares, rightSquares, product, active);
                rotation.Apply(left, right, rows);
                rotation.Apply(v + p * columns, v + q * columns, columns);
            }
        }

        return rotated;
    }

    [MethodImpl(Jit.Inline)]
    private static Vector<double> SumOfSquares(Vector<double>* x, nint length)
    {
        Vector<double> sum = default;
        for (nint i = 0; i < length; i++) sum = Vector.MultiplyAddEstimate(x[i], x[i], sum);
        return sum;
    }
}
