namespace NumLinAlg;

/// <summary>
/// The pivots of T − x·I for many x at once. Their signs count the eigenvalues below x, and their logarithmic
/// derivatives sum to that of the determinant. T, of norm about 1, is tridiagonal, or is BᵀB for a bidiagonal B; the
/// differential form then keeps the count right for small relative changes in B (Dhillon and Parlett 2004).
/// </summary>
/// <param name="diagonal">The diagonal of T, or the squares of the diagonal of B.</param>
/// <param name="squares">The squares of the off-diagonal, followed by 0.</param>
/// <param name="factored">Whether the entries are those of B.</param>
internal readonly unsafe struct SturmSequence(double[] diagonal, double[] squares, bool factored)
{
    public const int Batch = 64;
    private const double SmallestPivot = 1e-150;

    public int Order => diagonal.Length;

    /// <summary>Each span has <see cref="Batch"/> entries, of which <paramref name="used"/> matter.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Evaluate(ReadOnlySpan<double> points, int used, Span<long> counts, Span<double> logSlopes)
    {
        // Pivot i is diagonal[i] + carried, and the derivative of that in x is slopes.
        Span<double> carried = stackalloc double[Batch], slopes = stackalloc double[Batch];
        for (int k = 0; k < Batch; k++) (carried[k], slopes[k], counts[k], logSlopes[k]) = (-points[k], -1, 0, 0);
        Vector<double> floor = new(SmallestPivot), one = Vector<double>.One;
        bool differential = factored;
        fixed (double* x = points, s = carried, ds = slopes, sum = logSlopes)
        fixed (long* count = counts)
        {
            for (int i = 0; i < diagonal.Length; i++)
            {
                Vector<double> entry = new(diagonal[i]), square = new(squares[i]), weight = differential ? entry : one;
                for (nint k = 0; k < used; k += Vector<double>.Count)
                {
                    Vector<double> before = Vector.Load(s + k), pivot = entry + before;
                    pivot = Vector.ConditionalSelect(Vector.LessThan(Vector.Abs(pivot), floor), -floor, pivot);
                    Vector<double> inverse = one / pivot, ratio = square * inverse;
                    var term = Vector.Load(ds + k) * inverse;

                    // The recurrences for the next pivot and its derivative, and then the two totals.
                    var fromThisRow = differential ? ratio * before : -ratio;
                    (fromThisRow - Vector.Load(x + k)).Store(s + k);
                    (ratio * weight * term - one).Store(ds + k);
                    (Vector.Load(sum + k) + term).Store(sum + k);

                    // A comparison that is true gives −1.
                    (Vector.Load(count + k) - Vector.LessThan(pivot, Vector<double>.Zero)).Store(count + k);
                }
            }
        }
    }
}
