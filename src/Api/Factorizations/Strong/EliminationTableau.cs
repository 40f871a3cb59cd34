namespace NumLinAlg;

/// <summary>
/// The tableau of an LU factorization. An exchange at any entry multiplies |det B| by the modulus of that entry: in
/// B⁻¹·C it swaps columns, in D·B⁻¹ rows, in the Schur complement it enlarges B, and in B⁻¹ it shrinks B.
/// </summary>
internal sealed class EliminationTableau<T> : Tableau<T> where T : INumberBase<T>
{
    // An exchange swaps the labels of its row and column. The first k rows of the table are labelled with the chosen
    // columns of A and the rest with its other rows; the columns of the table are labelled the other way about.
    private readonly int[] _down, _across;
    private readonly Matrix<T> _factors;

    /// <summary>The tableau of A/<paramref name="unit"/>.</summary>
    public EliminationTableau(Scratch<T> space, SplitLu<T> lu, double unit, VolumeGoal goal)
        : base(space, lu.Order, goal)
    {
        const Transposition None = Transposition.None;
        int k = lu.Order, steps = Math.Min(Entries.Rows, Entries.Columns);
        (_down, _across) = ([.. lu.Columns[..k], .. lu.Rows[k..]], [.. lu.Rows[..k], .. lu.Columns[k..]]);
        _factors = lu.Factors;
        var lower = Blocks.Triangular<T>(lu.Factors[.., ..steps], Triangle.Lower, unitDiagonal: true);
        var upper = Blocks.Triangular<T>(lu.Factors[..steps, ..], Triangle.Upper);
        Vectors.Divide(upper.Memory.Span, Scalar.FromReal<T>(unit));

        var table = Entries;
        upper.AsReadOnlySpan()[..k, ..].CopyTo(table[..k, ..]);
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Upper, None, false, upper[..k, ..k], table[..k, k..]);
        InvertUpper(table[..k, ..k]);
        lower.AsReadOnlySpan()[k.., ..k].CopyTo(table[k.., ..k]);
        for (int j = 0; j < k; j++) Vectors.Scale(-T.One, table.Column(j)[k..]);
        Kernels.SolveTriangular<T>(Side.Right, Triangle.Lower, None, true, lower[..k, ..k], table[.., ..k]);
        Kernels.Multiply<T>(T.One, lower[k.., k..], None, upper[k.., k..], None, T.Zero, table[k.., k..]);
    }

    /// <summary>The rows of A, the chosen ones first.</summary>
    public int[] Rows => [.. _across[..Order], .. _down[Order..]];

    /// <summary>The columns of A, the chosen ones first.</summary>
    public int[] Columns => [.. _down[..Order], .. _across[Order..]];

    protected override bool Move()
    {
        int k = Order;
        Entry inverse = Largest(..k, ..k), schur = Largest(k.., k..);
        if (IsSpoiled(inverse.Size)) return Moves == 0 && ShrinkAfterOverflow();
        double threshold = Goal.Threshold<T>();
        if (inverse.Size * threshold > RemovalGain) return Shrink(inverse);
        if (k < Goal.MostRank && schur.Size > threshold) return Grow(schur);

        Entry column = Largest(..k, k..), row = Largest(k.., ..k), single = column.Size >= row.Size ? column : row;
        if (single.Size > Goal.Bound) return Pivot(single.Row, single.Column);
        if (inverse.Size == 0 || schur.Size == 0) return false;

        // Swapping a row and a column together gains the determinant of the four entries that they pick out.
        T gain = Entries[inverse.Row, inverse.Column] * Entries[schur.Row, schur.Column]
            - Entries[inverse.Row, schur.Column] * Entries[schur.Row, inverse.Column];
        return Scalar.Abs(gain) > Goal.Bound && Shrink(inverse) && Grow(Largest(Order.., Order..));
    }

    private bool Grow(Entry entry) => PivotAt(Order++, entry);

    private bool Shrink(Entry entry) => PivotAt(--Order, entry);

    // When B⁻¹ is out of range, the null vectors of its two factors still show a column and a row that must go.
    private bool ShrinkAfterOverflow()
    {
        int k = Order;
        var upper = Blocks.Triangular<T>(_factors[..k, ..k], Triangle.Upper);
        var lower = Blocks.Triangular<T>(_factors[..k, ..k], Triangle.Lower, unitDiagonal: true);
        T[] right = new T[k], left = new T[k];
        SingularVectors.Smallest<T>(upper, right, accuracy: 0.01);
        SingularVectors.Smallest<T>(lower.ConjugateTranspose(), left, accuracy: 0.01);
        return Shrink(new(Vectors.IndexOfMaxAbs<T>(right), Vectors.IndexOfMaxAbs<T>(left), double.PositiveInfinity));
    }

    private bool PivotAt(int position, Entry entry)
    {
        var table = Entries;
        Blocks.SwapRows(table, position, entry.Row);
        Vectors.Swap(table.Column(position), table.Column(entry.Column));
        (_down[position], _down[entry.Row]) = (_down[entry.Row], _down[position]);
        (_across[position], _across[entry.Column]) = (_across[entry.Column], _across[position]);
        return Pivot(position, position);
    }

    private bool Pivot(int row, int column)
    {
        Exchange(row, column);
        (_down[row], _across[column]) = (_across[column], _down[row]);
        return true;
    }

    private Entry Largest(Range rows, Range columns)
    {
        var block = Entries[rows, columns];
        var largest = default(Entry);
        for (int j = 0; j < block.Columns && block.Rows > 0 && !double.IsNaN(largest.Size); j++)
        {
            double size = Vectors.MaxAbs<T>(block.Column(j));
            if (size <= largest.Size) continue;
            largest = new(rows.Start.Value + Vectors.IndexOfMaxAbs<T>(block.Column(j)), columns.Start.Value + j, size);
        }

        return largest;
    }

    private readonly record struct Entry(int Row, int Column, double Size);
}
