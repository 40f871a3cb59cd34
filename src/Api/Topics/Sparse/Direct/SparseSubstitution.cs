namespace NumLinAlg;

/// <summary>
/// Solves with a square triangular sparse matrix that stores all of its diagonal, in two operations an entry.
/// </summary>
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

    /// <summary>
    /// X ← A⁻¹·B, unless that is out of range or cannot be found accurately. Substitution is often far more accurate
    /// than the condition number allows (Higham 1989), so each column is judged by refinement in doubled precision
    /// instead.
    /// </summary>
    public static bool TrySolveAccurately<T>(
        SparseMatrix<T> a, Triangle triangle, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x)
        where T : INumberBase<T>
    {
        b.CopyTo(x);
        for (int c = 0; c < x.Columns; c++)
        {
            Cancellation.ThrowIfRequested();
            var solution = x.Column(c);
            Solve(a, triangle, adjoint: false, solution);
            var residual = Array.ConvertAll(b.Column(c).ToArray(), static entry => (Doubled<T>)entry);
            foreach (var (i, j, value) in a.EnumerateEntries()) residual[i] -= (Doubled<T>)value * solution[j];
            T[] correction = Array.ConvertAll(residual, static entry => entry.High);
            Solve<T>(a, triangle, adjoint: false, correction);
            double allowed = Math.Sqrt(Scalar.Eps<T>()) * Vectors.MaxPart<T>(solution);
            if (!(double.IsFinite(allowed) && Vectors.MaxPart<T>(correction) <= allowed)) return false;
            Vectors.AddScaled<T>(T.One, correction, solution);
        }

        return true;
    }
}
