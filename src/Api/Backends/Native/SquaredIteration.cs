namespace NumLinAlg;

/// <summary>
/// Guards LAPACK's iteration for Hermitian eigenvalues without vectors. It works on the squares of the entries, and a
/// square among the subnormals has so few digits that even the largest eigenvalue can be wrong in its first.
/// </summary>
internal static class SquaredIteration
{
    /// <summary>Whether no entry in the lower triangle is nonzero yet too small to be squared.</summary>
    [MethodImpl(Jit.Optimize)]
    public static bool IsSafeFor<T>(ReadOnlyMatrixSpan<T> a) where T : INumberBase<T>
    {
        double least = Math.Sqrt(Scalar.MinNormal<T>()) / Scalar.Eps<T>();
        for (int j = 0; j < a.Columns; j++)
        {
            foreach (T entry in a.Column(j)[j..])
            {
                if (Scalar.Abs1(entry) < least && !T.IsZero(entry)) return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Whether Σλ² = ‖A‖_F² to rounding. Tiny entries can also arise on the way, and a rotation made from them is not
    /// orthogonal, so it changes that sum.
    /// </summary>
    public static bool KeptTheNorm<T>(ReadOnlyMatrixSpan<T> a, ReadOnlySpan<double> values) where T : INumberBase<T>
    {
        double squares = 0;
        for (int j = 0; j < a.Columns; j++)
        {
            var below = a.Column(j)[(j + 1)..];
            squares += Scalar.AbsSquared(Scalar.Real(a[j, j])) + 2 * Scalar.Real(Vectors.Dot(below, below));
        }

        return Math.Abs(Vectors.Dot(values, values) - squares) <= (32 + a.Rows) * Scalar.Eps<T>() * squares;
    }
}
