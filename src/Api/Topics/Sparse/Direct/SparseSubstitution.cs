namespace NumLinAlg;

/// <summary>Solves with a square triangular sparse matrix that stores all of its diagonal, in two operations an entry.</summary>
internal static class SparseSubstitution
{
    /// <summary>x ← A⁻¹·x, or A⁻*·x.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void Solve<T>(SparseMatrix<T> a, Triangle triangle, bool adjoint, Span<T> x) where T : INumberBase<T>
    {
        int[] starts = a.Pattern.Starts, rows = a.Pattern.Indices;
        T[] values = a.Entries;
        bool lower = triangle == Triangle.Lower;
        for (int step = 0; step < x.Length; step++)
        {
            int j = lower != adjoint ? step : x.Length - 1 - step, start = starts[j], end = starts[j + 1];
            T diagonal = values[lower ? start++ : --end], unknown = x[j];
            if (adjoint)
            {
                for (int p = start; p < end; p++) unknown -= Scalar.Conjugate(values[p]) * x[rows[p]];
                x[j] = Scalar.Quotient(unknown, Scalar.Conjugate(diagonal));
            }
            else
            {
                x[j] = unknown = Scalar.Quotient(unknown, diagonal);
                for (int p = start; p < end; p++) x[rows[p]] -= values[p] * unknown;
            }
        }
    }
}
