namespace NumLinAlg;

/// <summary>
/// P·A·Pᵀ = L·L* for a sparse Hermitian positive definite matrix, with P chosen to keep L sparse. A solve takes about
/// four operations for each entry of L.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class SparseCholeskyFactorization<T> : Factorization<T> where T : INumberBase<T>
{
    private readonly MultifrontalCholesky<T> _factor;
    private readonly SparsePattern _givenPattern;
    private readonly Triangle? _triangle;

    private SparseCholeskyFactorization(
        MultifrontalCholesky<T> factor, InputScale scale, SparsePattern givenPattern, Triangle? triangle)
        : base(givenPattern.Rows, givenPattern.Columns, scale) =>
        (_factor, _givenPattern, _triangle) = (factor, givenPattern, triangle);

    /// <summary>
    /// The number of entries in L, the diagonal included. Zeros that are stored only to make dense blocks do not count.
    /// </summary>
    public long FactorNonZeros => Tree.NonZeros;

    /// <summary>The order of elimination: <c>(L * L*)[i, j] == a[Permutation[i], Permutation[j]]</c>.</summary>
    public Permutation Permutation => field ??= new Permutation(Tree.Order);

    /// <summary>The lower triangular factor, whose diagonal is real and positive. It is copied on first use.</summary>
    public SparseMatrix<T> L => field ??= FormLower();

    private AssemblyTree Tree => _factor.Structure.Tree;

    /// <summary>
    /// The factorization of another matrix with the same pattern, without the cost of ordering and analysing it again.
    /// This one is not changed.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The pattern differs, or the matrix is not Hermitian or not finite.
    /// </exception>
    /// <exception cref="NotPositiveDefiniteException">A pivot is not positive.</exception>
    public SparseCholeskyFactorization<T> Refactor(SparseMatrix<T> a, CancellationToken cancellationToken = default)
    {
        SparseInput.RequirePattern(a, _givenPattern);
        using var scope = Cancellation.Enter(cancellationToken);
        return TryRefactor(a, out int failure) ?? throw NotDefinite(a, failure);
    }

    /// <summary>The factorization, or null and the column at which it failed.</summary>
    internal static SparseCholeskyFactorization<T>? TryFactor(
        SparseMatrix<T> a, Triangle? triangle, SparseOrdering ordering, out int failure) =>
        TryFactor(a, triangle, pattern => Analyze(pattern, ordering), out failure);

    /// <summary>The same for a matrix that is known to have the pattern of this one.</summary>
    internal SparseCholeskyFactorization<T>? TryRefactor(SparseMatrix<T> a, out int failure) =>
        TryFactor(a, _triangle, _ => _factor.Structure, out failure);

    internal static NotPositiveDefiniteException NotDefinite(SparseMatrix<T> a, int index) => new(
        $"The matrix is not positive definite: the pivot at index {index} is not positive. " +
        (a.Pattern.Length(index) == 0 ? $"Column {index} is empty." : "Use Lu for an indefinite matrix."), index);

    private protected override void SolveScaled(ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x, bool adjoint) =>
        ColumnBlocks<T>.Solve(b, x, _factor.Solve);

    private protected override ScaledProduct<T> ScaledDeterminant()
    {
        var root = ScaledProduct<T>.One;
        for (int front = 0; front < Tree.Count; front++) root *= ScaledProduct<T>.OfDiagonal(_factor.Panel(front));
        return root * root;
    }

    private protected override Matrix<T> Finish(Matrix<T> inverse)
    {
        Blocks.MakeHermitian<T>(inverse, Triangle.Lower);
        return inverse;
    }

    private static SparseCholeskyFactorization<T>? TryFactor(
        SparseMatrix<T> a, Triangle? triangle, Func<SparsePattern, CholeskyStructure> analyze, out int failure)
    {
        var hermitian = SparseInput.Hermitian(a, triangle);
        T[] diagonal = hermitian.Diagonal();
        failure = Array.FindIndex(diagonal, static entry => Scalar.Real(entry) <= 0);
        if (failure >= 0) return null;

        // No entry of a definite matrix exceeds its diagonal, so that alone decides the scaling.
        int[]? exponents = SparseScaling.RootExponents<T>(diagonal, SafeRange.Moderate<T>());
        var scaled = SparseScaling.Divide(hermitian, exponents, exponents);
        if (SparseInput.FindNotFinite(scaled) is var (row, column))
        {
            failure = Math.Max(row, column);
            return null;
        }

        var factor = new MultifrontalCholesky<T>(scaled, analyze(hermitian.Pattern));
        failure = factor.Failure >= 0 ? factor.Failure : HiddenZeroPivot(factor, scaled);
        if (failure >= 0) return null;
        return new(factor, SparseScaling.Record(hermitian, exponents, exponents), a.Pattern, triangle);
    }

    /// <summary>
    /// The column whose pivot is only what rounding has left of a zero, or −1. That takes a solve to tell, so it is
    /// asked only once a pivot has lost a third of its digits. The matrix is judged as if scaled to a unit diagonal.
    /// </summary>
    private static int HiddenZeroPivot(MultifrontalCholesky<T> factor, SparseMatrix<T> a)
    {
        double[] roots = Array.ConvertAll(a.Diagonal(), static entry => Math.Sqrt(Scalar.Real(entry)));
        var (column, fraction) = factor.WeakestPivot(roots);
        if (fraction >= Math.Cbrt(Scalar.Eps<T>())) return -1;

        // The sums in a sparse factor are short, so its rounding errors do not grow with the order as a dense one's do.
        double size = 4 * Scalar.Eps<T>() / SingularityRule.Noise<T>(a.Rows);
        var weighted = new T[a.Rows];
        bool singular = SingularityRule.IsInDoubt<T>(a.Rows, size, (b, x, _) =>
        {
            for (int i = 0; i < roots.Length; i++) weighted[i] = Scalar.Multiply(b[i], roots[i]);
            factor.Solve(ReadOnlyMatrixSpan<T>.OfColumn(weighted), MatrixSpan<T>.OfColumn(x));
            for (int i = 0; i < roots.Length; i++) x[i] = Scalar.Multiply(x[i], roots[i]);
        });
        return singular ? column : -1;
    }

    private static CholeskyStructure Analyze(SparsePattern pattern, SparseOrdering ordering)
    {
        var tree = new AssemblyTree(FillReducingOrder.Choose(Graphs.Of(pattern), ordering));
        FrontMemory<T>.RequireRoom(tree.PanelEntries, largestArray: tree.PanelEntries, tree.LargestSize);
        return new CholeskyStructure(pattern, tree);
    }

    private SparseMatrix<T> FormLower()
    {
        var builder = new SparseBuilder<T>(Rows, Rows, (int)FactorNonZeros);
        for (int front = 0; front < Tree.Count; front++)
        {
            var rows = _factor.Structure.Rows.Column(front);
            var panel = _factor.Panel(front);
            for (int k = 0; k < panel.Columns; k++)
            {
                for (int i = k; i < rows.Length; i++)
                {
                    if (T.IsZero(panel[i, k])) continue;
                    builder.Add(rows[i], Scalar.ScaleB(panel[i, k], Scale.Rows?[Tree.Order[rows[i]]] ?? 0));
                }

                builder.EndColumn();
            }
        }

        return builder.ToMatrix();
    }
}
