namespace NumLinAlg;

/// <summary>
/// The tableau [R₁₁⁻¹ W; 0 R₂₂] of a QR factorization. With ωᵢ the norm of row i of R₁₁⁻¹ and γⱼ that of column j of
/// R₂₂, swapping the two columns multiplies |det R₁₁| by √(|Wᵢⱼ|² + ωᵢ²·γⱼ²) (Gu and Eisenstat 1996).
/// </summary>
internal sealed class ColumnTableau<T> : Tableau<T> where T : INumberBase<T>
{
    private readonly Matrix<T> _factors;

    /// <summary>The tableau of R/<paramref name="unit"/>.</summary>
    public ColumnTableau(Scratch<T> space, PivotedQrWork<T> work, int order, double unit, VolumeGoal goal)
        : base(space, order, goal)
    {
        (_factors, Columns) = (work.Factors, [.. work.Order]);
        var table = Entries;
        work.CopyReduced(table);
        Vectors.Divide(space.Span, Scalar.FromReal<T>(unit));
        var leading = table[..order, ..order];
        Kernels.SolveTriangular<T>(
            Side.Left, Triangle.Upper, Transposition.None, false, leading, table[..order, order..]);
        InvertUpper(leading);
    }

    /// <summary>The columns of A, the chosen ones first.</summary>
    public int[] Columns { get; }

    /// <summary>The largest ωᵢ when a move was last sought.</summary>
    public double LargestInverseRow { get; private set; }

    protected override bool Move()
    {
        double[] inverseRows = InverseRowNorms(), residuals = ResidualNorms();
        LargestInverseRow = Vectors.MaxPart<double>(inverseRows);
        if (IsSpoiled(LargestInverseRow)) return RemoveAfterOverflow();
        double threshold = Goal.Threshold<T>();
        if (LargestInverseRow * threshold > RemovalGain)
        {
            Remove(Vectors.IndexOfMaxAbs<double>(inverseRows));
            return true;
        }

        if (Order == Goal.MostRank || Vectors.MaxPart<double>(residuals) <= threshold)
        {
            int weakest = BestToSwap(inverseRows, residuals);
            if (weakest < 0) return false;
            Remove(weakest);
            residuals = ResidualNorms();
        }

        Add(Order + Vectors.IndexOfMaxAbs<double>(residuals));
        return true;
    }

    private double[] InverseRowNorms()
    {
        var squares = new double[Order];
        RowSquares.Add<T>(Entries[..Order, ..Order], 1, 1, squares);
        return Array.ConvertAll(squares, Math.Sqrt);
    }

    private double[] ResidualNorms()
    {
        var residual = Entries[Order.., Order..];
        var norms = new double[residual.Columns];
        for (int j = 0; j < norms.Length; j++) norms[j] = Vectors.Norm2<T>(residual.Column(j));
        return norms;
    }

    /// <summary>The chosen column in the swap that gains most, or −1 if none gains more than the bound.</summary>
    [MethodImpl(Jit.Optimize)]
    private int BestToSwap(double[] inverseRows, double[] residuals)
    {
        var coefficients = Entries[..Order, Order..];
        var (best, most) = (-1, Goal.Bound * Goal.Bound);
        for (int j = 0; j < residuals.Length; j++)
        {
            var column = coefficients.Column(j);
            if (Scalar.Hypot(Vectors.MaxAbs<T>(column), LargestInverseRow * residuals[j]) <= Goal.Bound) continue;
            for (int i = 0; i < column.Length; i++)
            {
                double outside = inverseRows[i] * residuals[j], gain = Scalar.AbsSquared(column[i]) + outside * outside;
                if (gain > most) (best, most) = (i, gain);
            }
        }

        return best;
    }

    private void Add(int column)
    {
        var table = Entries;
        int k = Order++;
        Vectors.Swap(table.Column(k), table.Column(column));
        (Columns[k], Columns[column]) = (Columns[column], Columns[k]);
        var tail = table.Column(k)[(k + 1)..];
        T tau = Kernels.MakeReflector(ref table[k, k], tail);
        Kernels.ReflectLeft<T>(Scalar.Conjugate(tau), tail, table[k.., (k + 1)..]);
        tail.Clear();
        Exchange(k, k);
    }

    // Reflecting the basis of the chosen span leaves this column alone with a part along the last basis vector.
    private void Remove(int column)
    {
        var table = Entries;
        int last = --Order;
        Blocks.SwapRows(table, column, last);
        (Columns[last], Columns[column]) = (Columns[column], Columns[last]);
        var row = new T[last + 1];
        for (int j = 0; j <= last; j++) (row[j], table[last, j]) = (Scalar.Conjugate(table[last, j]), T.Zero);
        T tau = Kernels.MakeReflector(ref row[0], row.AsSpan(1));
        Kernels.ReflectRight<T>(tau, row.AsSpan(1), table[..last, ..(last + 1)]);
        Vectors.Swap(table.Column(0)[..last], table.Column(last)[..last]);
        table[last, last] = row[0];
        Exchange(last, last);
    }

    // When the inverse of the untouched block is out of range, its null vector still shows a column that must go.
    private bool RemoveAfterOverflow()
    {
        if (Moves > 0 || double.IsFinite(LargestInverseRow)) return false;
        var vector = new T[Order];
        SingularVectors.Smallest<T>(_factors[..Order, ..Order], vector, accuracy: 0.01);
        int peak = Vectors.IndexOfMaxAbs<T>(vector), last = --Order;
        (Columns[last], Columns[peak]) = (Columns[peak], Columns[last]);
        return true;
    }
}
