namespace NumLinAlg;

/// <summary>
/// Substitution for one right-hand side and a small triangle, where latency counts for more than work.
/// </summary>
internal static unsafe class VectorSolver
{
    /// <summary>
    /// Solves x·U = b as <see cref="TriangularSystem.AsForward"/> describes it, two unknowns at a time.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static void Solve<T>(TriangularSystem system, T* a, nint stride, int order, T* b) where T : INumberBase<T>
    {
        bool conjugate = Scalar.IsComplex<T>() && system.Form == Transposition.ConjugateTranspose;
        T* column = system.AsForward(a, order, stride, out nint earlier, out nint later);
        nint direction = system.IsForward ? 1 : -1;
        T* first = system.IsForward ? b : b + order - 1, x = first;

        // An odd order starts with a single unknown.
        if (order % 2 == 1)
        {
            if (!system.UnitDiagonal) *x = Scalar.Quotient(*x, Entry(column, conjugate));
            x += direction;
            column += later;
        }

        for (int pairs = order / 2; pairs > 0; pairs--, column += 2 * later, x += 2 * direction)
        {
            // Two independent sums share each load of a known value.
            T sum = *x, next = x[direction];
            T* entry = column;
            for (T* known = first; known != x; known += direction, entry += earlier)
            {
                sum -= Entry(entry, conjugate) * *known;
                next -= Entry(entry + later, conjugate) * *known;
            }

            *x = sum = system.UnitDiagonal ? sum : Scalar.Quotient(sum, Entry(entry, conjugate));
            next -= Entry(entry + later, conjugate) * sum;
            x[direction] = system.UnitDiagonal
                ? next
                : Scalar.Quotient(next, Entry(entry + later + earlier, conjugate));
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Entry<T>(T* entry, bool conjugate) where T : INumberBase<T> =>
        conjugate ? Scalar.Conjugate(*entry) : *entry;
}
